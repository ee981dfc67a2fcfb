"""Runs whose results a release fixes: colors, witnesses, traces and journals.

The graphs draw only on ``Random.random``, whose sequence Python promises to keep.
"""

import json
import random
import tempfile
import zlib
from functools import cache
from itertools import combinations
from pathlib import Path

from hard_graphs import build_clique, build_crown, build_from_rows, concatenate_graphs
from in_process import invoke_command
from released_surface import compute_digest, format_dimacs, to_released_json

from chromacert import OnlineColorer, color, reference, spec


def build_planted(n, k, chance):
    """A random graph in which the vertices of each of k hidden classes are not adjacent."""
    draw = random.Random(n).random
    hidden = [int(draw() * k) for _ in range(n)]
    pairs = [(u, v) for u, v in combinations(range(n), 2) if hidden[u] != hidden[v]]
    return spec.Graph.numbered(n, [pair for pair in pairs if draw() < chance])


def build_sparse(n):
    """Each vertex has up to three random earlier neighbors."""
    draw = random.Random(n).random
    return build_from_rows([sorted({int(draw() * v) for _ in range(min(v, 3))}) for v in range(n)])


def _write_dimacs(full_graph, directory):
    edges = [(u, v) for v, row in enumerate(full_graph.earlier) for u in row]
    path = Path(directory, "graph.col")
    path.write_text(format_dimacs(len(full_graph.names), edges))
    return path


def read_large_graph(*graphs):
    """These graphs in turn, read from a file, since only then are they kept in flat arrays."""
    with tempfile.TemporaryDirectory() as directory:
        return spec.read_graph(_write_dimacs(concatenate_graphs(*graphs), directory))


_BUILDERS = {
    "clique": lambda: build_clique(12),
    "crown-2": lambda: build_crown(20, 2),
    "crown-3": lambda: build_crown(30, 3),
    "planted-2": lambda: build_planted(90, 2, 0.06),
    "planted-3": lambda: build_planted(200, 3, 0.15),
    "planted-4": lambda: build_planted(100, 4, 0.5),
    "dense": lambda: build_planted(60, 60, 0.7),
    "tight-3": lambda: reference.generate("tight", k=3),
    "tight-4": lambda: reference.generate("tight", k=4),
    "large": lambda: read_large_graph(build_sparse(16_000)),
    "large, then a crown": lambda: read_large_graph(build_sparse(16_000), build_crown(40, 3)),
    "a crown, then large": lambda: read_large_graph(build_crown(20, 2), build_sparse(16_000)),
}
LARGE = [name for name in _BUILDERS if "large" in name]
SMALL = [name for name in _BUILDERS if name not in LARGE]


@cache
def get_graph(name):
    return _BUILDERS[name]()


THRESHOLDS = spec.Thresholds(
    first_fit_colors=3,
    stages=(spec.StageThresholds(2, 3, 2), spec.StageThresholds(4, 2, 1)),
    no_dense_degree=2,
    second_colors=2,
    session_size=12,
    session_rounds=2,
    good_degree=2,
    cand_degree=1,
    child_size=2,
    child_degree=1,
)
NO_GROUPS = spec.Thresholds(
    first_fit_colors=2,
    stages=(spec.StageThresholds(1000, 1000, 1),),
    no_dense_degree=1,
    second_colors=1,
    session_size=20,
    session_rounds=2,
    good_degree=1,
    cand_degree=1,
    child_size=1,
    child_degree=1,
)
SETTINGS = {
    "paper": {},
    "doubling": {"unknown_n": True},
    "eager": {"schedule": "eager"},
    "eager, all witnesses": {"schedule": "eager", "all_witnesses": True},
    "fixed": {"schedule": spec.FixedSchedule(2, 2, THRESHOLDS), "all_witnesses": True},
    "no groups": {"schedule": spec.FixedSchedule(2, 1, NO_GROUPS), "all_witnesses": True},
}


def _summarize_run(name, algorithm, k, **settings):
    """Return the color count, the fallbacks, and digests of the coloring and the certificate."""
    result = color(get_graph(name), k, algorithm=algorithm, audit=False, **settings)
    coloring = compute_digest(json.dumps(list(result.coloring.items())))
    certificate = compute_digest(to_released_json(result.certificate))
    return f"{result.colors} {result.fallbacks} {coloring} {certificate}"


def _summarize_runs(algorithm, ks, labels, names=SMALL, **settings):
    return {
        f"{name}; {k}; {label}": _summarize_run(name, algorithm, k, **SETTINGS[label], **settings)
        for name in names
        for k in ks
        for label in labels
    }


def run_auto():
    return _summarize_runs("auto", [None, 2, 4], ["paper", "eager", "fixed"])


def run_auto_on_large_graphs():
    return _summarize_runs("auto", [None], ["paper", "eager"], LARGE)


def run_section_4():
    return _summarize_runs("col", [4, 5], ["eager, all witnesses", "fixed", "no groups"])


def run_kierstead():
    return _summarize_runs(
        "kierstead", [3, 4], ["paper", "doubling", "eager, all witnesses", "fixed"]
    )


def run_random_split():
    return _summarize_runs("random-split", [2, 4], ["paper", "doubling", "eager", "fixed"], seed=7)


def run_randomized_lst():
    return _summarize_runs("randomized-lst", [2], ["paper"], seed=7)


def run_random_order():
    return _summarize_runs("first-fit", [None], ["paper"], order="random", seed=7)


def _run_instance(instance, full_graph, given):
    """Feed an instance each later vertex with four neighbors in S, the first ``given`` vertices."""
    present = set(range(given))
    for vertex in range(given, len(full_graph.names)):
        neighbors = [u for u in full_graph.earlier[vertex] if u in present]
        if not instance.terminated and sum(u < given for u in neighbors) >= 4:
            instance.add(vertex, neighbors)
            present.add(vertex)
    names = [part.name for part in instance.walk()]
    certificate = to_released_json(instance.certificate(all_witnesses=True))
    return (
        f"{len(present) - given} {compute_digest(json.dumps(names))} {compute_digest(certificate)}"
    )


def run_instances():
    """S-T instances that are driven by hand: their arrivals, their parts and their certificate."""
    s, fixed = range(12), SETTINGS["fixed"]["schedule"]
    builders = {
        "ST": lambda: reference.ST(3, s, 3),
        "ST+": lambda: reference.STPlus(4, s, 3),
        "SP": lambda: reference.SP(4, 2, s, 3),
        "SP+": lambda: reference.SPPlus(4, 3, s, 3),
        "CAND": lambda: reference.CAND(4, s, 3),
        "CANDSP": lambda: reference.CANDSP(4, 3, s, 3),
        "Division": lambda: reference.Division(s, THRESHOLDS, schedule=fixed),
    }
    return {
        f"{name}; {problem}": _run_instance(build(), get_graph(name), len(s))
        for name in ("crown-3", "planted-4", "dense")
        for problem, build in builders.items()
    }


def _summarize_traces(*runs):
    """The number of lines that ``--trace`` writes, and their digest."""
    results = {}
    with tempfile.TemporaryDirectory() as directory:
        trace = Path(directory, "trace.jsonl")
        for name, options in runs:
            path = _write_dimacs(get_graph(name), directory)
            invoke_command("color", path, *options.split(), "--no-audit", "--trace", trace)
            lines = [json.loads(line) for line in trace.read_text("utf-8").splitlines()]
            results[f"{name}; {options}"] = f"{len(lines)} {compute_digest(json.dumps(lines))}"
            trace.unlink()
    return results


def run_traces():
    return _summarize_traces(
        ("crown-3", "--algorithm auto"),
        ("crown-2", "--algorithm auto --schedule eager"),
        ("planted-4", "--algorithm auto -k 3"),
        ("dense", "--algorithm first-fit"),
        ("dense", "--algorithm ladder"),
        ("tight-3", "--algorithm loc -k 3 --schedule eager"),
        ("crown-2", "--algorithm loc -k 2 --unknown-n"),
        ("crown-3", "--algorithm col-basic -k 3"),
        ("planted-3", "--algorithm col-basic -k 3 --schedule eager"),
        ("planted-4", "--algorithm col -k 4 --schedule eager"),
        ("dense", "--algorithm col -k 5 --schedule eager"),
        ("crown-3", "--algorithm kierstead -k 3"),
        ("planted-4", "--algorithm kierstead -k 4 --schedule eager"),
    )


def run_seeded_traces():
    return _summarize_traces(
        ("planted-2", "--algorithm randomized-lst --seed 7"),
        ("crown-3", "--algorithm random-split -k 3 --seed 7"),
    )


DETERMINISTIC = {
    "auto": run_auto,
    "auto_on_large_graphs": run_auto_on_large_graphs,
    "section_4": run_section_4,
    "kierstead": run_kierstead,
    "instances": run_instances,
    "traces": run_traces,
}
SEEDED = {
    "random_split": run_random_split,
    "randomized_lst": run_randomized_lst,
    "random_order": run_random_order,
    "seeded_traces": run_seeded_traces,
}

JOURNALS = {
    "auto": {"schedule": "eager"},
    "auto-k": {"k": 3},
    "first-fit": {"algorithm": "first-fit"},
    "ladder": {"algorithm": "ladder"},
    "loc": {"algorithm": "loc", "k": 3, "schedule": "eager"},
    "col-basic": {"algorithm": "col-basic", "k": 3, "schedule": "eager"},
    "col": {"algorithm": "col", "k": 4, "schedule": "eager"},
    "kierstead": {"algorithm": "kierstead", "k": 3, "schedule": "eager"},
    "random-split": {"algorithm": "random-split", "k": 3, "seed": 7},
    "randomized-lst": {"algorithm": "randomized-lst", "seed": 7},
    "constrained": {},
    "kept-colors": {},
}
_CONSTRAINTS = {0: {"fixed": 5}, 3: {"forbidden": [0, 1]}, 8: {"forbidden": [2]}}


def list_arrivals(name):
    """What the journal of this name is fed: each vertex, its neighbors and its constraints."""
    rows = concatenate_graphs(build_crown(7, 2), build_planted(16, 2, 0.3)).earlier
    constraints = _CONSTRAINTS if name == "constrained" else {}
    return [(vertex, row, constraints.get(vertex, {})) for vertex, row in enumerate(rows)]


def add_to_journal(path, name, new_arrivals, **options):
    """Open the journal, add these arrivals, and return the digest of the certificate."""
    with OnlineColorer(journal=path, **JOURNALS[name], **options) as colorer:
        for vertex, neighbors, constraints in new_arrivals:
            colorer.add(vertex, neighbors, **constraints)
        return compute_digest(colorer.certificate().to_json())


def write_journal(path, name):
    """Write the journal of this name, and return the digest of its certificate."""
    if name != "kept-colors":
        return add_to_journal(path, name, list_arrivals(name))
    add_to_journal(path, name, list_arrivals(name)[:9])
    _shift_colors(path)
    return add_to_journal(path, name, list_arrivals(name)[9:], keep_colors=True)


def _shift_colors(path):
    """Raise each color by one, so that no replay gives them, and mend the checksums."""
    checksum, lines = 0, []
    for record in map(json.loads, path.read_text().splitlines()):
        del record["check"]
        if "color" in record:
            record["color"] += 1
        body = json.dumps(record, separators=(",", ":")).removesuffix("}")
        checksum = zlib.crc32(body.encode(), checksum)
        lines.append(f'{body},"check":{checksum}}}\n')
    path.write_text("".join(lines))
