"""The table of the sizes from which the color bounds fall below n is what the bounds give.

Each real input that the page names is certified with its account.
"""

from itertools import count

import pytest
from accounts import assert_instance_followed
from support import ROOT, build_crown

from chromacert import color
from chromacert.reference import NoDense
from chromacert.spec import PAPER
from chromacert.spec.bounds.baselines import compute_factorial_exponent
from chromacert.spec.bounds.color_bounds import color_bound
from chromacert.spec.bounds.exponents import col_basic_exponent, loc_exponent
from chromacert.spec.certificate.certificate import Algorithm, Run
from chromacert.spec.graph.graph import create_unchecked_graph

PAGE = (ROOT / "docs/reach.md").read_text()
HORIZON = 100
"""A bound counts as lasting once it has stayed below n over this factor of sizes."""
EXPONENTS = {
    Algorithm.LOC: loc_exponent,
    Algorithm.COL_BASIC: col_basic_exponent,
    Algorithm.KIERSTEAD: compute_factorial_exponent,
}
ROWS = [(Algorithm.LOC, 2), *((algorithm, k) for algorithm in EXPONENTS for k in (3, 4))]


def find_sublinear_sizes(run, ends):
    """Exact, for a bound that is constant up to each of the ``ends``, but for its cap of n."""
    first = lasting = None
    start = 1
    for end in ends:
        bound = color_bound(run, end)
        if bound >= start:
            lasting = None
        if bound < end and lasting is None:
            lasting = max(start, bound + 1)
            first = first or lasting
        if lasting and end >= HORIZON * lasting:
            return first, lasting
        start = end + 1
    raise AssertionError("the bound does not stay below n")


def list_epoch_ends(exponents):
    ends = set()
    for exponent in exponents:
        end = 0
        for epoch in count():
            end += PAPER.epoch_size(epoch, exponent)
            ends.add(end)
            if end > 10**35:
                break
    return sorted(ends)


def find_round_sublinear_sizes(run):
    """The same among the n of two digits and zeros, near the first power of ten that is enough."""
    power = next(e for e in count() if color_bound(run, 10**e) < 10**e)
    scales = range(max(0, power - 3), power + 3)
    sizes = sorted({digits * 10**scale for scale in scales for digits in range(10, 100)})
    is_below = [color_bound(run, n) < n for n in sizes]
    lasting = sizes[len(sizes) - is_below[::-1].index(False)]
    assert sizes[-1] >= HORIZON * lasting
    return sizes[is_below.index(True)], lasting


def format_size(n):
    """In full, or with its first two digits."""
    digits = str(n)
    if n < 10**11:
        return f"{n:,}"
    return f"{digits[0]}.{digits[1]} × 10<sup>{len(digits) - 1}</sup>"


def format_row(title, *sizes):
    return f"| {title} | {' | '.join(map(format_size, sizes))} |"


@pytest.mark.heavy
@pytest.mark.parametrize(("algorithm", "k"), ROWS)
def test_the_row_of_an_algorithm(algorithm, k):
    known = find_round_sublinear_sizes(Run(algorithm, k=k, known_n=True))
    unknown = find_sublinear_sizes(Run(algorithm, k=k), list_epoch_ends([EXPONENTS[algorithm](k)]))
    assert format_row(f"`{algorithm}`, k = {k}", *known, *unknown) in PAGE


@pytest.mark.heavy
@pytest.mark.parametrize("rung", [2, 3, 4])
def test_the_row_of_a_rung(rung):
    ends = list_epoch_ends(map(loc_exponent, range(2, rung + 1)))
    sizes = find_sublinear_sizes(Run(Algorithm.LADDER, rung=rung), ends)
    assert format_row(f"`ladder`, up to rung {rung} | |", *sizes) in PAGE


def test_the_row_of_lst():
    sizes = find_sublinear_sizes(Run(Algorithm.COL, k=2), count(1))
    assert format_row("`col` and `col-basic`, k = 2", *sizes, *sizes) in PAGE


def test_the_ends_of_the_epochs_give_what_trying_every_n_gives():
    run = Run(Algorithm.LOC, k=2)
    below = [n for n in range(1, 2000) if color_bound(run, n) < n]
    lasting = max(set(range(1, 2000)) - set(below)) + 1
    assert find_sublinear_sizes(run, list_epoch_ends([loc_exponent(2)])) == (below[0], lasting)


@pytest.mark.heavy
def test_the_two_sizes_given_for_four_colors():
    run = Run(Algorithm.COL, k=4, known_n=True)
    assert color_bound(run, 10**44) == 10**44
    assert color_bound(run, 10**45) < 10**45


def build_complete_graph(n):
    return create_unchecked_graph(list(map(str, range(n))), [list(range(v)) for v in range(n)])


@pytest.mark.parametrize(
    ("algorithm", "k", "family", "n", "outcome"),
    [
        ("loc", 2, build_complete_graph, 10, "refuted"),
        ("loc", 3, build_complete_graph, 100, "refuted"),
        ("col", 3, build_complete_graph, 30, "refuted"),
        ("loc", 2, build_crown, 60, "colored"),
        pytest.param("loc", 4, build_complete_graph, 3000, "refuted", marks=pytest.mark.heavy),
        pytest.param(
            "col-basic", 4, build_complete_graph, 1000, "refuted", marks=pytest.mark.heavy
        ),
        pytest.param("col", 4, build_complete_graph, 2000, "refuted", marks=pytest.mark.heavy),
        pytest.param("col", 4, build_crown, 3000, "colored", marks=pytest.mark.heavy),
    ],
)
def test_a_real_input_is_certified_with_its_account(algorithm, k, family, n, outcome):
    result = color(family(n), k, algorithm=algorithm, account=True, timeout=600)
    assert result.verdict.followed, result.verdict.reason
    assert result.outcome == outcome
    assert any(part.coloring for part in result.instance.parts), "it stayed in First-Fit"


@pytest.mark.heavy
def test_algorithm_2_driven_directly_is_certified_with_its_account():
    instance = NoDense(range(4096))
    for vertex in count(4096):
        instance.add(vertex, range(vertex))
        if instance.terminated:
            break
    assert_instance_followed(instance)
