"""The parameters that the section 4 algorithms pass to their children."""

from chromacert.reference import CANDSP, NoDense
from chromacert.reference.problems.four_colors.beyond_four import ImprovedSTPlus
from chromacert.spec import EAGER


def test_select_first_vertices_follows_order_of_s():
    assert NoDense("zbya")._select_first_vertices({"a", "b", "y"}, 2) == ["b", "y"]


def test_improved_st_child_has_double_density():
    instance = ImprovedSTPlus(5, range(12), 3)
    instance.add("t", range(12))
    assert instance.rounds[0].children[0].mu == 6


def test_candsp_children_inherit_schedule():
    instance = CANDSP(3, 3, "wxyz", schedule=EAGER)
    instance.add("a", "wx")
    assert [child.schedule for child in instance.rounds[0].children] == [EAGER]
