"""The text and HTML formats of a verdict."""

from chromacert.certify import Established, Status, Verdict
from chromacert.certify.verdict import WitnessReport


def format_lines(*reports, **fields):
    verdict = Verdict(Status.CERTIFIED, witnesses=reports, established=Established(3), **fields)
    return str(verdict).split("\n  ")


def test_verdict_text_lists_largest_witness_per_group():
    reports = [
        *(WitnessReport("one", "LOC", size, 217823, route="direct") for size in (3, 5, 4)),
        *(WitnessReport("two", "LOC", size, "over 10^18") for size in (7, 6)),
        WitnessReport("three", "CAND", 8, candidates="2 sets", route="direct+derivation"),
        WitnessReport("four", "mine", 1),
    ]
    assert format_lines(*reports)[2:] == [
        "witness 1 from LOC: one, 5 vertices (Table 2 allows 217,823), by a direct z3 query; "
        "largest of 3 similar witnesses",
        "witness 3 from LOC: two, 7 vertices (Table 2 allows over 10^18), by its derivation; "
        "largest of 2 similar witnesses",
        "witness 5 from CAND: three, 8 vertices, 2 sets, by a direct z3 query and its derivation",
        "witness 6: four, 1 vertex, by its derivation",
    ]


def test_verdict_text_without_witness_reports_none():
    assert format_lines() == [
        "certified",
        "The graph needs at least 3 colors.",
        "witnesses: none, which says nothing about the chromatic number",
    ]


def test_verdict_text_witness_only_is_conditional():
    assert Verdict(Status.CERTIFIED).witness_only is False
    report = WitnessReport("a claim", None, 3)
    sentence = format_lines(report, report, witness_only=True)[1]
    assert sentence == "Any graph that contains the witnesses needs at least 3 colors."


def test_rejection_text_has_counter_coloring_and_escapes_controls():
    verdict = Verdict(Status.REJECTED, "é\x1b", counter_coloring={"ü": 0})
    assert str(verdict) == 'rejected: é\\x1b\n  counter-coloring: {"ü": 0}'


def test_rejection_html_omits_conclusion():
    assert "established" in Verdict(Status.CERTIFIED)._repr_html_()
    assert "established" not in Verdict(Status.REJECTED, "a reason")._repr_html_()
