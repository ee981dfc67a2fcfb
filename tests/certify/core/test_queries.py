"""The exported text of a step's SMT query."""

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.queries import Shape, format_query


def test_query_has_comment_before_each_assertion():
    premises = ((1, 1, ()), (0, 2, (1,)))
    shape = Shape(2, 2, premises, relations=(("joined", (0, 1)),), conclusion=(0, 2, (1,)))
    two_on_0, two_on_1 = (f"(>= (+ (ite x{x}_0 1 0) (ite x{x}_1 1 0)) 2)" for x in (0, 1))
    assert format_query(shape, Deadline(60)).splitlines()[5:] == [
        "; Set 0 is not empty, so it uses a color.",
        "(assert (or x0_0 x0_1))",
        "; Set 1 is not empty, so it uses a color.",
        "(assert (or x1_0 x1_1))",
        "; Premise: set 1 uses at least 1 of the colors.",
        "(assert (or x1_0 x1_1))",
        "; Premise: set 0 uses at least 2 of the colors, unless a set in [1] is monochromatic.",
        f"(assert (or {two_on_0} (not {two_on_1})))",
        "; Relation: joined [0, 1].",
        "(assert (not (or (and x0_0 x1_0) (and x0_1 x1_1))))",
        "; Negated conclusion: set 0 uses fewer than 2 colors, numbered from 0.",
        "(assert (not x0_1))",
        "; Negated conclusion: set 1 is not monochromatic.",
        f"(assert {two_on_1})",
    ]
