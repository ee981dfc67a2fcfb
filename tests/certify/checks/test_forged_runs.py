"""Audits of colorings that the paper's algorithms cannot produce, and of mutated accounts."""

import json
import random
import re
from functools import cache, partial
from itertools import count

import msgspec
import pytest
from accounts import assert_followed
from msgspec.structs import replace

from chromacert import color, reference
from chromacert.certify import audit
from chromacert.spec import Graph, InputError
from chromacert.spec.certificate.account import Account
from chromacert.spec.certificate.certificate import load_certificate

PAIRS = 12
ROUNDS = 30
UNLUCKY_SEED = 2
RUNS = [
    ("first-fit", None, True),
    ("ladder", None, True),
    ("randomized-lst", None, True),
    *(
        (name, k, n)
        for name in ("loc", "col-basic", "col")
        for k in (2, 3, 4, 5)
        for n in (True, False)
    ),
]
ONLINE = {
    "LOC": partial(reference.LOC, 3),
    "COL": partial(reference.COL, 3),
    "COL4": reference.COL4,
}
GIVEN_S = {
    "ST": partial(reference.ST, 3, mu=2),
    "SP": partial(reference.SP, 4, 2, mu=2),
    "SP+": partial(reference.SPPlus, 4, 2, mu=2),
    "CAND": partial(reference.CAND, 4, mu=2),
    "CANDSP": partial(reference.CANDSP, 4, 2, mu=2),
    "Division": reference.Division,
    "NoDense": reference.NoDense,
}
SUBJECTS = [
    (kind, schedule) for kind in [*RUNS, *ONLINE, *GIVEN_S] for schedule in ("paper", "eager")
]
OVER_BOUND = {"color_bound_exceeded", "too_many_colors"}
AT_A_LINE = r"the account fails at arrival \d+, .*: (Lemma|Theorem|Algorithm|First-Fit|The problem)"


def build_true_run(kind, schedule, rows):
    """The certificate and the graph, for arrivals with these earlier neighbors."""
    if kind in RUNS:
        algorithm, k, known_n = kind
        graph = Graph.numbered(len(rows), [(u, v) for v, row in enumerate(rows) for u in row])
        options = {"schedule": schedule, "unknown_n": not known_n, "audit": False}
        if algorithm == "randomized-lst":
            options["seed"] = UNLUCKY_SEED
        return color(graph, k, algorithm=algorithm, account=True, **options).certificate, graph
    s = [] if kind in ONLINE else [f"s{index}" for index in range(60)]
    instance = GIVEN_S[kind](s, schedule=schedule) if s else ONLINE[kind](schedule=schedule)
    for vertex, row in enumerate(rows):
        if not instance.terminated:
            instance.add(vertex, [*s, *row])
    return instance.certificate(account=True), instance.graph()


@cache
def build_crown_run(kind, schedule):
    """A vertex's parity is an optimum. Each algorithm uses more colors, and yet repeats one."""
    rows = [[u for u in range(v - v % 2) if (u + v) % 2] for v in range(2 * PAIRS)]
    return build_true_run(kind, schedule, rows + [[]] * 8)


def replace_colors(certificate, colors):
    names = [name for name, _ in certificate.coloring]
    return replace(certificate, coloring=tuple(zip(names, colors, strict=False)))


def assign_new_colors(account, true, forged):
    """A forger's account. Each new color goes to the owner of its first vertex's true color."""
    old_color = {}
    for (_, old), (_, new) in zip(true.coloring, forged.coloring, strict=True):
        old_color.setdefault(new, old)
    colors = tuple(new for new, old in old_color.items() if old in account.colors)
    parts = tuple(assign_new_colors(part, true, forged) for part in account.parts)
    return replace(account, colors=colors, parts=parts)


def assert_each_forger_fails(true, forged, graph):
    """The account is kept, or its colors are listed anew, or the root claims them all."""
    all_colors = tuple(dict.fromkeys(color for _, color in forged.coloring))
    at_the_root = Account(colors=all_colors, t_a_places=true.account.t_a_places)
    for account, reason in [
        (true.account, "the account fails at arrival"),
        (assign_new_colors(true.account, true, forged), AT_A_LINE),
        (at_the_root, AT_A_LINE),
    ]:
        verdict = audit(replace(forged, account=account), graph)
        assert verdict.status == "rejected"
        assert verdict.code in OVER_BOUND or re.search(reason, verdict.reason), verdict.reason


@pytest.mark.parametrize(("kind", "schedule"), SUBJECTS, ids=str)
def test_forged_coloring_is_rejected(kind, schedule):
    true, graph = build_crown_run(kind, schedule)
    assert_followed(true, graph)
    assert 2 < true.colors < len(true.coloring)
    assert_each_forger_fails(true, replace_colors(true, count()), graph)
    optimum = [int(name) % 2 for name, _ in true.coloring]
    if kind == RUNS[2]:  # Lucky coins give any 2-coloring, so RandomizedLST allows this one.
        assert_followed(
            replace(replace_colors(true, optimum), account=Account(colors=(1, 0))), graph
        )
    else:
        assert_each_forger_fails(true, replace_colors(true, optimum), graph)


@pytest.mark.parametrize(("kind", "schedule"), SUBJECTS, ids=str)
def test_changed_arrival_order_is_rejected(kind, schedule):
    """Each vertex keeps its color. One side of the crown now comes first, and has no edge."""
    true, graph = build_crown_run(kind, schedule)
    coloring = sorted(true.coloring, key=lambda entry: int(entry[0]) % 2)
    forged = replace(true, coloring=tuple(coloring))
    assert_each_forger_fails(forged, forged, graph)


def test_certificate_chosen_order_is_reported():
    """First-Fit is optimal in some order of any graph, so a verdict must say whose order it is."""
    true, graph = build_crown_run(RUNS[0], "paper")
    sides = [(name, int(name) % 2 * (int(name) <= 2 * PAIRS)) for name in graph.names]
    coloring = tuple(sorted(sides, key=lambda entry: entry[1]))
    verdict = audit(replace(true, coloring=coloring, account=Account(colors=(0, 1))), graph)
    assert any("an order chosen by the certificate" in note for note in verdict.notes)


def remove_witnesses(account):
    return replace(account, witness=None, parts=tuple(map(remove_witnesses, account.parts)))


def mutate_document(document, names, rng):
    """Change one field of one instance of the account, of a witness, or of the settings."""
    nodes = [document["account"]]
    for node in nodes:
        nodes += node.get("parts", [])
    node, other = rng.choice(nodes), json.loads(json.dumps(rng.choice(nodes)))
    some = partial(rng.choices, [*names, "stranger"])
    values = {
        "parts": [other] * rng.randint(0, 2),
        "colors": rng.sample(range(30), rng.randint(0, 3)),
        "witness": rng.choice([None, -1, 2**62, *range(len(document.get("witnesses", [])) + 1)]),
        "groups": some(k=rng.randint(0, 2)),
        "paths": [[*some(k=4), path[-1]] for path in node.get("paths", [some(k=1)])],
        "t_a_places": rng.sample(range(40), rng.randint(0, 2)),
    }
    if document.get("witnesses") and rng.random() < 0.4:
        node = rng.choice(document["witnesses"])
        values = {
            "vertices": rng.choice([[], some(k=2), node["vertices"][:1] * 2]),
            "sets": rng.choice([None, [], [[]], [some(k=2)]]),
            "s": rng.choice([None, [], some(k=2)]),
            "k": rng.randint(0, 5),
            "l": rng.choice([None, 0, 1, 2, 9]),
            "claim": rng.choice(document["witnesses"])["claim"],
        }
    elif rng.random() < 0.3:
        node = document.get("run") or document["instance"]
        values = {"k": rng.choice([None, 0, 1, 2, 4, 30]), "schedule": "paper"}
        if "problem" in node:
            values["problem"] = rng.choice([*ONLINE, *GIVEN_S])
            values["l"] = rng.choice([None, 0, 1, 2, 30])
            values["s_size"] = rng.choice([1, 61, 2**63 - 1])
            values["mu"] = rng.choice([[1, 2], [2**63 - 1, 1]])
        else:
            values["algorithm"] = rng.choice(["auto", "first-fit", "loc", "col", "kierstead"])
            values["known_n"] = True
    field = rng.choice(list(values))
    node[field] = values[field]


@pytest.mark.parametrize("kind", [RUNS[1], RUNS[2], *ONLINE, *GIVEN_S], ids=str)
def test_mutated_account_gives_verdict_or_input_error(kind):
    rng = random.Random(str(kind))
    rows = [[u for u in range(v) if rng.random() < 0.5] for v in range(24)]
    true, graph = build_true_run(kind, "eager", rows)
    text, shape = msgspec.json.encode(true), remove_witnesses(true.account)
    rejected = 0
    for _ in range(ROUNDS):
        mutate_document(document := json.loads(text), graph.names[-24:], rng)
        try:
            verdict = audit(document, graph)
        except InputError:
            continue
        assert verdict.status != "undecided"
        if verdict:  # An instance may name another witness, if that fits it too.
            assert remove_witnesses(load_certificate(document).account) == shape
        rejected += verdict.status == "rejected"
    assert rejected > ROUNDS / 3
