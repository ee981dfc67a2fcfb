"""Describes what a release offers, through its public names and its commands alone."""

import enum
import hashlib
import importlib
import inspect
import json
import random
import re
import subprocess
import sys
import tempfile
from itertools import combinations
from pathlib import Path

from msgspec.structs import replace

import chromacert
from chromacert import reference, spec

MODULES = ["reference", "certify", "certify.proofs", "spec"]
COMMANDS = [
    "",
    *("color", "stream", "audit", "tighten", "explain", "draw", "bounds", "generate", "compare"),
    *("replay", "solve", "inspect"),
    *("prove rules", "prove upper-bound", "prove lower-bound"),
    *("prove lemmas", "prove optimal", "prove randomized-lst"),
    "checker",
]


def describe_parameters(function):
    """Each parameter's name, kind and default. None where Python cannot tell them."""
    try:
        signature = inspect.signature(function)
    except TypeError, ValueError:
        return None
    return [[p.name, p.kind.name, _describe_default(p)] for p in signature.parameters.values()]


def _describe_default(parameter):
    if parameter.default is parameter.empty:
        return None
    if parameter.default is spec.PAPER:
        return "PAPER"
    return repr(parameter.default)


def _describe_members(cls):
    """The public members that our own classes define, with the parameters of the methods."""
    own_bases = [base for base in cls.__mro__ if base.__module__.startswith("chromacert")]
    names = {name for base in own_bases for name in vars(base) if not name.startswith("_")}
    members = {name: getattr(cls, name, None) for name in sorted(names)}
    return {
        name: describe_parameters(member) if inspect.isroutine(member) else None
        for name, member in members.items()
    }


def describe_value(value, public):
    """What a program can rely on in one exported value."""
    if isinstance(value, enum.EnumType):
        return {"values": {member.name: member.value for member in value}}
    if inspect.isclass(value):
        bases = [b for b in value.__mro__[1:] if b in public or b.__module__ == "builtins"]
        return {
            "parameters": describe_parameters(value),
            "members": _describe_members(value),
            "bases": sorted(base.__name__ for base in bases),
        }
    return {"parameters": describe_parameters(value) if callable(value) else None}


def describe_names():
    """Every exported name of the package and of its four public modules."""
    modules = {name: importlib.import_module(f"chromacert.{name}") for name in MODULES}
    exported = {
        f"{prefix}.{name}": getattr(module, name)
        for prefix, module in modules.items()
        for name in module.__all__
    }
    exported |= {name: getattr(chromacert, name) for name in chromacert.__all__}
    public = [value for value in exported.values() if inspect.isclass(value)]
    return {name: describe_value(value, public) for name, value in exported.items()}


def run(line, directory=None, stdin=""):
    """Run a command line. One that starts with ``checker`` is the checker's own command."""
    words = line.split()
    if words[:1] == ["checker"]:
        command = [sys.executable, "-m", "chromacert.certify", *words[1:]]
    else:
        command = [str(Path(sys.executable).with_name("chromacert")), *words]
    options = {"capture_output": True, "encoding": "utf-8", "check": False}
    return subprocess.run(command, cwd=directory, input=stdin, **options)


def list_options(command):
    """The flags that a command's help lists."""
    listing = run(f"{command} --help").stdout.partition("Options:")[2]
    heads = re.findall(r"^  (-[\w-]+(?:(?:,| /) -[\w-]+)*)", listing, re.MULTILINE)
    return sorted({flag for head in heads for flag in re.findall(r"-[\w-]+", head)})


def format_dimacs(n, edges):
    lines = [f"e {u + 1} {v + 1}\n" for u, v in edges]
    return f"p edge {n} {len(lines)}\n" + "".join(lines)


FILES = {
    "k10.col": format_dimacs(10, combinations(range(10), 2)),
    "path.col": format_dimacs(10, [(v, v + 1) for v in range(9)]),
    "bad.col": "p edge 3 1\ne 1 7\n",
    "edges.csv": "Source,Target\na,b\nb,c\nc,a\n",
    "two.g6": "A_\nC~\n",
    "colors.csv": "vertex,color\na,0\nb,1\nc,2\n",
}
ARRIVALS = '{"vertex": "a", "neighbors": []}\n{"vertex": "b", "neighbors": ["a"]}\n'
SCRIPT = [
    "color k10.col -k 2 --algorithm loc -o refuted.json --json",
    "color edges.csv --format csv --order sorted --csv out.csv --jsonl out.jsonl -o c.json --json",
    "color two.g6 --index 1 --algorithm ladder --unknown-n --all-witnesses --no-audit --json",
    "color k10.col -k 2 --timeout 1e-9",
    "color bad.col",
    "color k10.col --algorithm nothing",
    "audit refuted.json --graph k10.col --json",
    "audit refuted.json --graph path.col --json",
    "checker refuted.json --witness-only --witness 0 --export-cnf a --export-smtlib b --json",
    "audit refuted.json",
    "tighten c.json --graph edges.csv --timeout 5 -o c.json",
    "explain refuted.json --witness 0 --full",
    "draw refuted.json -o witness.svg",
    "stream -o streamed.json",
    "stream -k 1 --algorithm loc --schedule eager --seed 1",
    "bounds -k 3 -n 1000",
    "generate adversary --height 3 --algorithm first-fit -o tree.col",
    "compare planted -n 16 -k 2 -p 0.5 --trials 2 --algorithm first-fit --csv points.csv",
    "prove rules",
    "prove upper-bound --layers 1 --plain --claim 1.01 --json",
    "prove lower-bound --potential phi1 --json",
    "color k10.col -k 3 --algorithm kierstead --trace trace.jsonl --json",
    "replay k10.col -k 3 -o replay.html --json",
    "solve k10.col -o solved.json --csv solved.csv --json",
    "solve k10.col -k 3 --json",
    "inspect edges.csv --strict --json",
    "audit solved.json --graph k10.col --at-least 10 --at-most 10 --json",
    "audit solved.json --graph k10.col --at-most 9 --json",
    "audit colors.csv --graph edges.csv --json",
    "audit refuted.json --witness-only --export-steps steps --json",
    "stream --constrained --journal journal.jsonl --sync",
    "stream --constrained --journal journal.jsonl --keep-colors",
    "stream --algorithm ladder --journal journal.jsonl",
    "compare path.col --algorithm auto --optimum --json",
    "prove lemmas --timeout 1e-9 --json",
    "prove optimal --json",
]


def run_session():
    """The exit status and the JSON keys of each line of the script, and what it wrote."""
    results = {}
    with tempfile.TemporaryDirectory() as directory:
        for name, text in FILES.items():
            Path(directory, name).write_text(text)
        for line in SCRIPT:
            done = run(line, directory, ARRIVALS)
            is_json = done.stdout.startswith("{")
            printed = json.loads(done.stdout.splitlines()[0]) if is_json else {}
            results[line] = {"status": done.returncode, "keys": _list_keys(printed)}
        for name in ("out.csv", "points.csv"):
            header = Path(directory, name).read_text().splitlines()[0]
            results[name] = {"status": None, "keys": header.split(",")}
        for name in ("out.jsonl", "trace.jsonl"):
            first_line = Path(directory, name).read_text("utf-8").splitlines()[0]
            results[name] = {"status": None, "keys": _list_keys(json.loads(first_line))}
    return results


def _list_keys(fields):
    keys = set(fields)
    for name, value in fields.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            keys |= {f"{name}.{inner}" for inner in value[0]}
    return sorted(keys)


def _build_random_graph(n, percent, seed):
    rng = random.Random(seed)
    pairs = [pair for pair in combinations(range(n), 2) if rng.random() * 100 < percent]
    return spec.Graph.numbered(n, pairs)


GRAPHS = {
    "complete": lambda: reference.generate("complete", n=110),
    "crown": lambda: reference.generate("crown", n=90, k=3),
    "tight": lambda: reference.generate("tight", k=3),
    "grade": lambda: reference.generate("grade", height=4, seed=1),
    "dense": lambda: _build_random_graph(70, 80, 1),
    "sparse": lambda: _build_random_graph(80, 15, 2),
}
ALGORITHMS = [
    ("first-fit", None),
    ("ladder", None),
    ("ladder", 2),
    ("randomized-lst", 2),
    *(("loc", k) for k in (1, 2, 3, 4)),
    *(("col-basic", k) for k in (2, 3, 4)),
    *(("col", k) for k in (4, 5)),
]
SETTINGS = {
    "paper": {},
    "doubling": {"unknown_n": True, "order": "random", "seed": 5},
    "eager": {"schedule": "eager", "all_witnesses": True},
    "fixed": {"schedule": spec.FixedSchedule(2, 2), "order": "reverse", "all_witnesses": True},
}


def to_released_json(certificate):
    """Return the JSON without the field ``schedule``, which the recorded releases do not write."""
    if certificate.version == 4:
        version = 2 if certificate.run is None else certificate.run.algorithm.version
        certificate = replace(certificate, schedule=None, version=version)
    return certificate.to_json()


def compute_digest(text):
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def summarize_colorings(name):
    """For each run on a graph: its number of colors, and digests of coloring and certificate."""
    graph, results = GRAPHS[name](), {}
    for algorithm, k in ALGORITHMS:
        for label, settings in SETTINGS.items():
            result = reference.color(graph, k, algorithm=algorithm, audit=False, **settings)
            coloring = compute_digest(json.dumps(list(result.coloring.items())))
            certificate = compute_digest(to_released_json(result.certificate))
            results[f"{algorithm} {k} {label}"] = f"{result.colors} {coloring} {certificate}"
    return results


def build_certificates():
    """Whole certificates of each kind, each with the name of its graph."""
    runs = [
        ("sparse", {}),
        ("crown", {"k": 3}),
        ("dense", {"k": 3}),
        ("sparse", {"algorithm": "ladder"}),
        ("grade", {"algorithm": "randomized-lst"}),
        ("tight", {"k": 3, "algorithm": "loc", **SETTINGS["eager"]}),
        ("complete", {"k": 3, "algorithm": "col-basic"}),
        ("complete", {"k": 4, "algorithm": "col", "schedule": "eager"}),
    ]
    return [
        [name, reference.color(GRAPHS[name](), **settings).certificate.to_json()]
        for name, settings in runs
    ]


def compute_color_bounds():
    """The function from a run to its color bound, which is part of the format."""
    algorithm, runs = spec.Algorithm, []
    for k in range(1, 7):
        runs += [spec.Run(algorithm.LADDER, rung=k), spec.Run(algorithm.AUTO, rung=k)]
        for named in (algorithm.LOC, algorithm.COL_BASIC, algorithm.COL, algorithm.AUTO):
            runs += [spec.Run(named, k, known_n=known) for known in (True, False)]
    return {
        f"{run.algorithm} {run.k} {run.rung} {run.known_n}": " ".join(
            str(spec.color_bound(run, 10**digits)) for digits in (0, 2, 4, 6, 9, 18)
        )
        for run in runs
    }
