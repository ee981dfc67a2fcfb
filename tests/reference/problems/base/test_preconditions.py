"""Invalid constructor arguments and invalid arrivals raise errors that name the value."""

import networkx as nx
import pytest
from support import send_arrivals

from chromacert.reference import (
    LOC,
    LOC0,
    SP,
    ST,
    COLPrime,
    ImprovedCOL,
    ImprovedCOLPrime,
    Ladder,
    LOCPrime,
)
from chromacert.spec import (
    InputError,
    PreconditionError,
    RepeatedVertexError,
    TerminatedError,
    TooFewNeighborsError,
    TooManyVerticesError,
    UnknownNeighborError,
)


@pytest.mark.parametrize(
    ("build", "name", "minimum", "maximum"),
    [
        (lambda k: SP(k, 1, "s"), "k", 1, 1000),
        (lambda l: SP(3, l, "s"), "l", 1, 3),
        (lambda size: SP(3, 1, "st", size=size), r"\|S\|", 2, None),
        (lambda size: SP(3, 1, "", size=size), r"\|S\|", 1, None),
        (lambda mu: SP(3, 1, "s", mu), "mu", 1, None),
        (lambda k: LOCPrime(k, 2), "k", 2, 1000),
        (lambda n: LOCPrime(2, n), "n", 1, None),
        (lambda k: COLPrime(k, 2), "k", 3, 1000),
        (lambda n: COLPrime(3, n), "n", 1, None),
        (LOC, "k", 0, 1000),
        (Ladder, "k", 0, 1000),
    ],
)
def test_argument_outside_range_raises(build, name, minimum, maximum):
    for inside, step in [(minimum, -1), (maximum, 1)]:
        if inside is not None:
            assert not build(inside).terminated
            with pytest.raises(InputError, match=rf"(^| ){name} .* {inside + step}$"):
                build(inside + step)


@pytest.mark.parametrize(
    "create",
    [
        lambda k: LOCPrime(k, 9),
        lambda k: COLPrime(k, 9),
        lambda k: ImprovedCOLPrime(k, 9),
        ImprovedCOL,
    ],
)
def test_k_above_1000_raises(create):
    with pytest.raises(InputError, match=r"\b[235]\b.*1000.*1001"):
        create(1001)


def test_invalid_arrival_raises_error_naming_vertex():
    instance = LOCPrime(2, 2)
    instance.add("ab")
    with pytest.raises(RepeatedVertexError, match="'ab'"):
        instance.add("ab")
    with pytest.raises(UnknownNeighborError, match=r"'c'.*'d'"):
        instance.add("c", "d")
    with pytest.raises(UnknownNeighborError, match=r"'c'.*'d'"):
        instance.add("c", "de")
    with pytest.raises(PreconditionError, match="neighbors='ab'"):
        instance.add("c", "ab")
    instance.add("c", ["ab"])
    with pytest.raises(TooManyVerticesError, match="n = 2"):
        instance.add("d")
    with pytest.raises(TerminatedError, match=r"\b1\b"):
        send_arrivals(LOC0(), nx.empty_graph(1)).add(1)


def test_arrival_below_min_degree_raises_error_naming_vertex():
    with pytest.raises(TooFewNeighborsError, match=r"'lonely'.*\b0\b"):
        ST(2, "wx").add("lonely")
