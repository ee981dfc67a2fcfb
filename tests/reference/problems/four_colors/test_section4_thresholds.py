"""Section 4's thresholds and exponents, against the paper's formulas written out again."""

from fractions import Fraction

import networkx as nx
import pytest
from attrs import asdict, evolve
from attrs.exceptions import FrozenInstanceError
from support import send_arrivals

from chromacert.reference import (
    COL4,
    BranchFramework,
    COL4Prime,
    Division,
    ImprovedCOL,
    ImprovedCOLPrime,
    NoDense,
    color,
)
from chromacert.spec import EAGER, InputError, StageThresholds, Thresholds, paper_thresholds

# Each n with ⌈log₂ n⌉, which is never taken below 2.
LOGS = {1: 2, 2: 2, 4: 2, 5: 3, 1000: 10, 2**17: 17, 2**17 + 1: 18, 10**9: 30}


def assert_is_root_rounded_up(value, power, degree):
    """Assert that ``value`` is the least integer with ``value ** degree >= power``."""
    assert (value - 1) ** degree < power <= value**degree


@pytest.mark.parametrize("n", [*LOGS, 2**51, 10**18])
def test_thresholds_equal_paper_formulas_rounded_up(n):
    limits = paper_thresholds(n)
    for value, factor, seventeenths in [
        (limits.first_fit_colors, 2, 14),
        (limits.no_dense_degree, 1, 14),
        (limits.second_colors, 1, 13),
        (limits.session_size, 1, 16),
        (limits.session_rounds, 1, 1),
        (limits.good_degree, Fraction(1, 2), 14),
        (limits.cand_degree, Fraction(1, 2), 13),
        (limits.child_size, Fraction(1, 64), 15),
        (limits.child_degree, Fraction(1, 6400), 12),
    ]:
        assert_is_root_rounded_up(value, factor**17 * n**seventeenths, 17)


@pytest.mark.parametrize(("n", "delta"), LOGS.items())
def test_stages_match_lemma_4_8(n, delta):
    """Everything is raised to the power 17Δ, which leaves only fractions."""
    stages = paper_thresholds(n).stages
    assert len(stages) == delta + 1
    degree = 17 * delta
    step = Fraction(n**2 * delta**34)  # n^((2/17 + K)/Δ), where n^K = Δ²
    for i, stage in enumerate(stages):
        n_to_alpha = n ** (8 * delta) / step ** (delta - i)
        n_to_beta = n ** (14 * delta) / step**i
        child_degree = n_to_beta / n ** (3 * delta) / (8 * delta) ** degree
        assert_is_root_rounded_up(stage.group_size, n_to_alpha, degree)
        assert_is_root_rounded_up(stage.common, n_to_beta, degree)
        assert_is_root_rounded_up(stage.child_degree, child_degree, degree)


def test_eager_thresholds_are_1_and_never_refresh():
    values = asdict(EAGER.section4, recurse=False)
    assert values.pop("stages") == (StageThresholds(1, 1, 1),)
    assert values.pop("session_size") == values.pop("session_rounds") == 2**62
    assert set(values.values()) == {1}


def test_thresholds_are_positive_keyword_only_and_frozen():
    values = asdict(EAGER.section4, recurse=False)
    for limits in (EAGER.section4, StageThresholds(1, 1, 1)):
        for name in asdict(limits).keys() - {"stages"}:
            with pytest.raises(InputError, match=name):
                evolve(limits, **{name: 0})
            with pytest.raises(FrozenInstanceError):
                setattr(limits, name, 2)
    with pytest.raises(TypeError, match="positional"):
        Thresholds(*values.values())
    with pytest.raises(InputError, match=r"\bn\b"):
        paper_thresholds(0)


def test_densities_at_n_2_to_the_17_match_paper():
    n = 2**17
    whole = COL4Prime(n)
    (branch,) = whole.parts
    (cand,) = branch.no_dense.parts
    assert (whole.name, whole.budget, whole.n) == ("COL'(4)", 2 * 2**14, n)
    for part in (branch, branch.division, BranchFramework((), size=n), Division((), size=n)):
        assert (part.size, part.mu, part.min_degree) == (n, 2**3 // 2, 2 * 2**14)
    for part in (branch.no_dense, NoDense((), size=n)):
        assert (part.size, part.mu, part.min_degree) == (n, 2**3, 2**14)
    assert (cand.name, cand.size, cand.mu, cand.min_degree) == ("CAND(4)", 2**16, 2 * 2**3, 2**12)
    assert [part.stage for part in branch.division.stages] == list(paper_thresholds(n).stages)
    assert {(part.size, part.mu, part.min_degree) for part in branch.division.stages} == {(n, n, 0)}


def test_outer_first_fit_uses_exactly_its_budget():
    """For n = 60, 2n^(14/17) is 58.3."""
    instance = send_arrivals(COL4Prime(60), nx.complete_graph(60))
    (branch,) = instance.parts
    assert (list(branch.s), list(branch.coloring)) == (list(range(59)), [59])


@pytest.mark.parametrize(("k", "top", "bottom"), [(5, 26, 29), (6, 41, 44), (7, 59, 62)])
def test_col_exponent_matches_corollary_4_15(k, top, bottom):
    assert Fraction(top, bottom) == 1 - 1 / (Fraction(k * (k - 1), 2) - Fraction(1, 3))
    instance = ImprovedCOLPrime(k, 2**bottom)
    (rest,) = instance.parts
    assert instance.budget == 2**top
    assert (rest.name, rest.size, rest.mu, rest.min_degree) == (f"ST+({k})", 2**bottom, 8, 2**top)
    assert ImprovedCOLPrime(k, 2**bottom + 1).budget == 2**top + 1


@pytest.mark.parametrize(("k", "top", "bottom"), [(4, 14, 17), (5, 26, 29), (6, 41, 44)])
def test_epoch_i_has_max_size_for_2_to_the_i_colors(k, top, bottom):
    instance = send_arrivals(COL4() if k == 4 else ImprovedCOL(k), nx.empty_graph(130))
    assert len(instance.parts) >= 6
    for i, epoch in enumerate(instance.parts[:-1]):
        n = len(epoch.coloring)
        assert n**top <= 2 ** (i * bottom) < (n + 1) ** top
        assert (epoch.name, epoch.n) == (f"COL'({k})", n)


@pytest.mark.parametrize(("k", "inner"), [(5, COL4), (6, ImprovedCOL)])
def test_corollary_4_15_colors_level_1_with_best_col(k, inner):
    instance = ImprovedCOLPrime(k, 1000, schedule=EAGER)
    while not any(part.name == f"COL({k - 1})" for part in instance.walk()):
        instance.add(vertex := len(instance.coloring), range(vertex))
    (part,) = instance.parts
    for l in range(k - 1, 0, -1):
        assert part.parts[0].name == f"LOC({k - l - 1})"
        part = part.rounds[0].children[0]
        assert (part.name, part.schedule) == (f"SP+({k}, {l})", EAGER)
    (col,) = part.parts
    assert (type(col), col.schedule) == (inner, EAGER)
    assert col.parts[0].parts[0].schedule == EAGER


@pytest.mark.parametrize("hide", [False, True])
@pytest.mark.parametrize("k", [3, 4, 5])
def test_col_uses_section_4_from_k_4(k, hide):
    run = color(nx.path_graph(3), k, algorithm="col", unknown_n=hide, schedule=EAGER, audit=False)
    kinds = {COL4: 4, ImprovedCOL: 5} if hide else {COL4Prime: 4, ImprovedCOLPrime: 5}
    assert kinds.get(type(run.instance), 3) == k
    assert run.instance.name == (f"COL({k})" if hide else f"COL'({k})")
    assert {getattr(part, "schedule", EAGER) for part in run.instance.walk()} == {EAGER}


def test_k_or_n_below_minimum_raises():
    assert COL4Prime(1).n == ImprovedCOLPrime(5, 1).n == 1
    for attempt, name in [
        (lambda: COL4Prime(0), "n"),
        (lambda: ImprovedCOLPrime(5, 0), "n"),
        (lambda: ImprovedCOLPrime(4, 9), "k"),
        (lambda: ImprovedCOL(4), "k"),
    ]:
        with pytest.raises(InputError, match=rf"\b{name}\b"):
            attempt()
