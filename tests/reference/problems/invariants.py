"""The counting lemmas, as invariants that are checked after each arrival."""

from chromacert.reference import CANDSP, SP, CommonAndSimplify, NoDense, SPPlus
from chromacert.spec import PAPER


def check_counting_lemmas(instance, vertex, neighbors):
    if isinstance(instance, SP | SPPlus | CANDSP) and instance.schedule == PAPER:
        assert len(instance.rounds) < 2 * instance.mu, "Lemma 3.9"
    if isinstance(instance, NoDense):
        assert check_round_count(instance), "Lemma 4.3"
    if isinstance(instance, CommonAndSimplify):
        assert len(instance.rounds) * instance.stage.common <= len(instance.s), "Lemma 4.10"
        assert check_deleted_edge_count(instance, vertex, neighbors), "Lemma 4.11"


def check_round_count(instance):
    """Assert that the rounds fit disjointly into S. A fallback reduces the size of a round."""
    smallest = [min(len(child.s) for child in round_.children) for round_ in instance.rounds]
    return sum(smallest) <= len(instance.s)


def check_deleted_edge_count(stage, vertex, neighbors):
    """Assert Lemma 4.11: each child that rejected ``vertex`` deletes under min_degree edges."""
    if vertex not in stage.t_a:
        return True
    had = sum(neighbor in stage.s for neighbor in neighbors)
    deleted = had - len(stage.t_a[vertex])
    return deleted <= 4 * len(stage.rounds) * (stage.stage.child_degree - 1)
