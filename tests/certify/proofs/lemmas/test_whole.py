"""Mutated lemmas are not proved, and the z3 terms and axioms agree with brute force."""

import inspect
from fractions import Fraction
from itertools import combinations, permutations, product

import pytest
import z3

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import UndecidedError
from chromacert.certify.proofs.lemmas.proof import ProofStatus, check_proof
from chromacert.certify.proofs.lemmas.whole import axioms, counts, witnesses
from chromacert.certify.proofs.lemmas.whole.argument import WholeProof
from chromacert.certify.proofs.lemmas.whole.terms import (
    Kind,
    SymbolicGraph,
    Universal,
    is_any_vertex,
    power,
    size,
)
from chromacert.spec.bounds import sizes
from chromacert.spec.definitions.claims import is_color_set, iter_colorings


def find_proof(name, *modules):
    [proof] = (p for module in modules for p in module["iter_proofs"]() if p.name == name)
    return proof


def is_proved(proof):
    """Return whether ``proof`` is valid. z3 may time out instead of finding a counterexample."""
    try:
        return proof.is_valid(Deadline(10))
    except UndecidedError:
        return False


@pytest.mark.parametrize(
    ("module", "name", "original", "replacement"),
    [
        (witnesses, "level-1-output", "uncolorable(q, k - 1)", "uncolorable(q, k - 2)"),
        (witnesses, "algorithm-1-output", "uncolorable(q, k - l)", "uncolorable(q, k - l - 1)"),
        (witnesses, "algorithm-1-output", "terms.intersect_sets(s, g.get_neighbors(t))", "s"),
        (witnesses, "loc-output", "k >= 1", "k >= 0"),
        (witnesses, "sp-plus-output", "uncolorable(q, k - l)", "uncolorable(q, k - l - 1)"),
        (witnesses, "candidates", "terms.intersect_sets(s, g.get_neighbors(t))", "s"),
        (witnesses, "candidates", "f * max_size, rows", "f * max_size - 1, rows"),
        (witnesses, "candidates", "(ell, mu) >= s_size", "(ell, mu) >= s_size + 1"),
        (witnesses, "candidates", "Implies(is_candidate(name), ", "Implies(True, "),
        (witnesses, "candidates", "t = owner(name)", "t = name"),
        (witnesses, "four-children", "g.is_edge(path[0], path[-1])", "path[0] != path[-1]"),
        (witnesses, "four-children", "And(g.is_edge(u, w), g.is_edge(v, w))", "g.is_edge(u, w)"),
        (counts, "few-sets", "m < 2 * mu", "m < 2 * mu - 1"),
        (counts, "few-sets", "And(i >= 0, i < j, j < m)", "And(i >= 1, i < j, j < m)"),
        (counts, "witness-sizes", "f(0) == sizes.f(0)", "f(0) == sizes.f(0) + 1"),
        (counts, "disjoint-rounds", "* c <= size(s)", "* c < size(s)"),
    ],
)
@pytest.mark.heavy
def test_mutated_lemma_is_not_proved(module, name, original, replacement):
    source, mutant = inspect.getsource(module), {}
    assert original in source
    exec(source.replace(original, replacement), mutant)
    assert is_proved(find_proof(name, vars(module)))
    assert not is_proved(find_proof(name, mutant))


def test_lemmas_never_construct_premises_directly():
    assert "Premise(" not in inspect.getsource(witnesses) + inspect.getsource(counts)


@pytest.mark.parametrize(
    ("name", "size_name", "replacement"),
    [
        ("level-1-output", "compute_first_level_size", lambda q: 2 * q - 1),
        ("witness-sizes", "compute_first_level_size", lambda q: 2 * q + 2),
        ("algorithm-1-output", "compute_next_level_size", lambda child, q: (child + 1) * q - 1),
        ("witness-sizes", "compute_next_level_size", lambda child, q: (child + 1) * (q + 1)),
    ],
)
@pytest.mark.heavy
def test_mutated_witness_size_is_not_proved(monkeypatch, name, size_name, replacement):
    monkeypatch.setattr(sizes, size_name, replacement)
    proof = find_proof(name, vars(witnesses), vars(counts))
    assert not is_proved(proof)


def check_lemma(write):
    return check_proof(WholeProof("small", ("Lemma 0.0",), write), Deadline(30))


def test_contradictory_or_unused_hypothesis_is_vacuous():
    x, y = z3.Ints("x y")

    def check_hypotheses(*hypotheses):
        return check_lemma(
            lambda a: a.conclude_formula("", x > 0, *(a.assume(str(h), h) for h in hypotheses))
        )

    assert check_hypotheses(x > y, y > 0) is ProofStatus.PROVED
    assert check_hypotheses(y > 0, y < 0) is ProofStatus.VACUOUS
    assert check_hypotheses(x > 1, y > 0) is ProofStatus.VACUOUS


@pytest.mark.parametrize(
    ("holds", "status"),
    [(lambda n: n >= 0, "proved"), (lambda n: n >= 1, "refuted"), (lambda n: n <= 5, "refuted")],
)
def test_induction_requires_base_case_and_step(holds, status):
    assert (
        check_lemma(lambda a: a.prove_induction(Universal([Kind.INTEGER], holds), lambda n: []))
        == status
    )


def list_subsets(items):
    items = list(items)
    return [part for count in range(len(items) + 1) for part in combinations(items, count)]


def create_set(members):
    return lambda v: z3.Or(*(v == is_member for is_member in members))


def create_lookup(values):
    return lambda v: z3.IntVal(values[v.as_long()])


def declare_function(name):
    return z3.Function(name, z3.IntSort(), z3.IntSort())


def can_hold(*formulas):
    solver = z3.SimpleSolver()
    solver.add(*formulas)
    answer = solver.check()
    assert answer != z3.unknown
    return answer == z3.sat


def list_graphs(n):
    """Return one edge list for each isomorphism class of graphs on ``n`` vertices."""
    shapes = set()
    for edges in list_subsets(combinations(range(n), 2)):
        orders = permutations(range(n))
        shapes.add(
            min(tuple(sorted(tuple(sorted((p[u], p[v]))) for u, v in edges)) for p in orders)
        )
    return sorted(shapes)


@pytest.mark.parametrize("edges", list_graphs(4))
def test_postconditions_agree_with_brute_force(edges):
    g, c, group = SymbolicGraph(4, edges), declare_function("c"), declare_function("group")
    for k, x in product([1, 2, 3], [(0, 1, 2, 3), (1, 2, 3)]):
        is_colorable = any(True for _ in iter_colorings(x, edges, k))
        assert can_hold(z3.Not(g.is_uncolorable(create_set(x), k).body(c))) == is_colorable
        for s, l in [((0, 1), 1), ((0, 2, 3), 1), ((0, 1, 2, 3), 2)]:
            postcondition = g.is_not_color_set(create_set(x), create_set(s), k, l).body(c, group)
            assert can_hold(z3.Not(postcondition)) == is_color_set(x, edges, s, k, l)


@pytest.mark.parametrize("edges", list_graphs(4))
def test_candidate_postcondition_agrees_with_brute_force(edges):
    g, sets, s = SymbolicGraph(4, edges), [(0, 1), (1, 2)], (0, 1, 2)

    def is_member(a, v):
        return z3.Or(
            *(z3.And(a == name, create_set(members)(v)) for name, members in enumerate(sets))
        )

    for l in (1, 2, 3):
        postcondition = g.has_monochromatic_candidate(
            create_set([0, 1]), is_member, create_set(s), 3, l
        )
        colorings = [c for c in iter_colorings(range(4), edges, 3) if len({c[v] for v in s}) <= l]
        is_broken = any(all(c[u] != c[v] for u, v in sets) for c in colorings)
        assert (
            can_hold(z3.Not(postcondition.body(declare_function("c"), declare_function("group"))))
            == is_broken
        )


def test_sizes_and_single_colors_agree_with_counting():
    g = SymbolicGraph(3)
    for members in list_subsets(range(3)):
        assert z3.simplify(g.count_members(create_set(members))).as_long() == len(members)
        for max_size in range(4):
            numbering = g.has_at_most(create_set(members), max_size).body(
                declare_function("number")
            )
            assert can_hold(numbering) == (len(members) <= max_size)
        for colors in product(range(2), repeat=3):
            is_single = len({colors[v] for v in members}) == 1
            assert (
                can_hold(g.is_monochromatic(create_lookup(colors), create_set(members)))
                == is_single
            )


def test_renaming_holds_of_every_small_coloring():
    g = SymbolicGraph(3, [(0, 1)])
    for colors, s, l in product(product(range(3), repeat=3), [(0, 1), (1, 2)], [1, 2]):
        shown = sorted({colors[v] for v in s})
        groups = [shown.index(color) if color in shown else 0 for color in colors]
        axiom = axioms.renaming(
            g, create_lookup(colors), create_lookup(groups), is_any_vertex, create_set(s), 3, l
        )
        assert can_hold(axiom(declare_function("renamed")))
    swapped = axioms.renaming(
        g, create_lookup([2, 1, 1]), create_lookup([0, 0, 0]), is_any_vertex, create_set([0]), 3, 1
    )
    assert not can_hold(swapped(create_lookup([2, 1, 1])))


def test_choice_holds_of_every_small_relation():
    for pairs in list_subsets(product(range(2), repeat=2)):

        def is_related(u, v, pairs=pairs):
            return z3.Or(*(z3.And(u == a, v == b) for a, b in pairs))

        assert can_hold(axioms.choice(SymbolicGraph(2), is_related)(declare_function("pick")))


def test_laws_of_size_hold_of_small_sets():
    def as_term(members):
        return z3.SetAdd(as_term(members[1:]), members[0]) if members else z3.EmptySet(z3.IntSort())

    true_sizes = [size(as_term(part)) == len(part) for part in list_subsets(range(3))]
    pairs = list(product(map(as_term, list_subsets(range(3))), repeat=2))
    laws = [
        law(*pair) for law in (axioms.size_of_a_union, axioms.size_of_a_subset) for pair in pairs
    ]
    assert can_hold(*true_sizes)
    assert not can_hold(*true_sizes, z3.Not(z3.And(*laws)))


def test_laws_of_powers_hold_of_small_numbers():
    bases, exponents = [Fraction(1, 2), Fraction(1), Fraction(3)], range(-1, 3)
    products = {x * y for x in bases for y in bases}
    values = [power(z3.RealVal(x), a) == z3.RealVal(x**a) for x in products for a in range(-2, 5)]
    terms = list(map(z3.RealVal, bases))
    laws = [axioms.power_of_a_sum(*case) for case in product(terms, exponents, exponents)]
    laws += [axioms.power_of_a_product(*case) for case in product(terms, terms, exponents)]
    assert can_hold(*values)
    assert not can_hold(*values, z3.Not(z3.And(*laws)))
