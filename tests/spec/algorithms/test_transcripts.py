"""Snapshots of the step validators' output, which pin the thresholds that the messages quote.

For each scenario, ``transcripts.txt`` has the verdict on the valid run, and the rejections when one
vertex gets an invalid color. Run this file to regenerate it, and review the diff against the paper.
"""

import re
from fractions import Fraction
from pathlib import Path

import pytest
from scenarios import make_clique, make_schedule, run_algorithm, run_instance

from chromacert.reference import CAND, CANDSP, COL, COL4, LOC, SP, ST, Division, NoDense, SPPlus
from chromacert.spec import EAGER, PAPER, FixedSchedule, StageThresholds

PATH = Path(__file__).with_name("transcripts.txt")
PATHS_JOINED = "a b:a c d:c e:ad f g:f h i:h j:fi k:ej"
WIDE_STAGE = make_schedule(stages=[StageThresholds(group_size=2, common=2, child_degree=2)])
LOSES_AN_EDGE = "a:012 b:012 c:012 d:01 e:01d f:034 g:34 h:345 i:56 j:56 k:56"

SCENARIOS = {
    "first-fit": lambda: run_algorithm("first-fit", None, PAPER, "a b:a c:b d:abc"),
    "loc 1": lambda: run_algorithm("loc", 1, PAPER, "a b c:a"),
    "loc 2": lambda: run_algorithm("loc", 2, PAPER, make_clique(12)),
    "loc 2, one vertex": lambda: run_algorithm("loc", 2, PAPER, "a"),
    "loc 2, n unknown": lambda: run_algorithm("loc", 2, PAPER, make_clique(14), known_n=False),
    "loc 3, eager": lambda: run_algorithm("loc", 3, EAGER, make_clique(20)),
    "loc 2, a degree above the budget": lambda: run_algorithm(
        "loc", 2, FixedSchedule(1, 2), make_clique(4)
    ),
    "col 1": lambda: run_algorithm("col", 1, PAPER, "a b:a"),
    "col 2": lambda: run_algorithm("col", 2, PAPER, PATHS_JOINED),
    "col 2, odd cycle": lambda: run_algorithm("col", 2, PAPER, "a b:a c:ab"),
    "col 3": lambda: run_algorithm("col", 3, PAPER, make_clique(18)),
    "col 4": lambda: run_algorithm("col", 4, PAPER, make_clique(6)),
    "col 4, past First-Fit": lambda: run_algorithm("col", 4, PAPER, make_clique(64)),
    "col 4, eager": lambda: run_algorithm("col", 4, EAGER, make_clique(20)),
    "col 5": lambda: run_algorithm("col", 5, PAPER, make_clique(20)),
    "col 5, n unknown": lambda: run_algorithm("col", 5, PAPER, make_clique(18), known_n=False),
    "col 5, eager": lambda: run_algorithm("col", 5, EAGER, make_clique(12)),
    "col-basic 4": lambda: run_algorithm("col-basic", 4, PAPER, make_clique(20)),
    "col 4, too few edges kept": lambda: run_algorithm(
        "col", 4, make_schedule(no_dense_degree=2), "a b:a"
    ),
    "ladder": lambda: run_algorithm("ladder", None, EAGER, make_clique(10)),
    "ladder 1": lambda: run_algorithm("ladder", 1, PAPER, "a b:a"),
    "ladder 2": lambda: run_algorithm("ladder", 2, EAGER, make_clique(12)),
    "randomized-lst": lambda: run_algorithm("randomized-lst", 2, PAPER, PATHS_JOINED, seed=1),
    "randomized-lst, odd cycle": lambda: run_algorithm("randomized-lst", 2, PAPER, make_clique(3)),
    "LOC(0)": lambda: run_instance(LOC(0), "a"),
    "LOC(2)": lambda: run_instance(LOC(2, schedule=EAGER), make_clique(5)),
    "COL(3)": lambda: run_instance(COL(3), make_clique(7)),
    "COL(4)": lambda: run_instance(COL(4), make_clique(7)),
    "COL4": lambda: run_instance(COL4(), make_clique(7)),
    "ST(2)": lambda: run_instance(ST(2, "01", 2), "a:0 b:1 c:0 d:0c"),
    "SP(2, 1)": lambda: run_instance(SP(2, 1, "01", 2), "a:0 b:1a"),
    "SP(3, 2), two of a kind": lambda: run_instance(SP(3, 2, "012", 3), "a:0 b:1a c:2 d:2c e:0"),
    "SP(3, 3), a dense S": lambda: run_instance(
        SP(3, 3, "01234567", 2), "a:0123 b:0456 c:0145 d:0123"
    ),
    "SP(2, 2), a huge μ": lambda: run_instance(SP(2, 2, "0", Fraction(10**18 + 1, 2)), "a:0"),
    "SP+(3, 2)": lambda: run_instance(SPPlus(3, 2, "0", 1), make_clique(12, "0")),
    "CAND(2)": lambda: run_instance(CAND(2, "01", 2), "a:0"),
    "CANDSP(2, 1)": lambda: run_instance(CANDSP(2, 1, "01", 2), ""),
    "Division": lambda: run_instance(Division("0", schedule=EAGER), make_clique(20, "0")),
    "Division, a lost edge": lambda: run_instance(
        Division("0123456", schedule=WIDE_STAGE), LOSES_AN_EDGE
    ),
    "NoDense": lambda: run_instance(NoDense("0", schedule=EAGER), make_clique(14, "0")),
    "NoDense, paper": lambda: run_instance(
        NoDense("0123456789", size=12), make_clique(9, "0123456789")
    ),
    "NoDense, too few for CAND": lambda: run_instance(
        NoDense("0", schedule=make_schedule(cand_degree=2)), "a:0 b:0a c:0ab"
    ),
    "NoDense, a small child": lambda: run_instance(
        NoDense("01", schedule=make_schedule(child_size=2)), make_clique(13, "0")
    ),
    "NoDense, a child of full size": lambda: run_instance(
        NoDense("01234", schedule=make_schedule(child_size=2)), make_clique(13, "01")
    ),
}


def format_transcript(name):
    """Return the verdict, and the first and the last rejection with each code."""
    scenario = SCENARIOS[name]()
    by_code = {}
    for vertex, _ in scenario.certificate.coloring:
        error = scenario.with_invalid_color(vertex).get_rejection()
        by_code.setdefault(error.code, []).append(f"[{error.code}] {error}")
    shown = dict.fromkeys(found[end] for found in by_code.values() for end in (0, -1))
    return "\n".join([f"# {name}", *scenario.verify_account(), *shown])


@pytest.mark.parametrize("name", SCENARIOS)
def test_verdict_and_rejections_match_snapshot(name):
    blocks = PATH.read_text(encoding="utf-8").strip().split("\n\n")
    recorded = {re.match("# (.*)", block)[1]: block for block in blocks}
    assert format_transcript(name) == recorded[name]


if __name__ == "__main__":
    PATH.write_text("\n\n".join(map(format_transcript, SCENARIOS)) + "\n", encoding="utf-8")
