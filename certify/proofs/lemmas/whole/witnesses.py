"""What each coloring subroutine proves if it gives up, from what its recursive calls prove.

Its output, the *witness*, is a vertex set X. For LOC(k), X has no k-coloring. For SP(k, l) and SP+,
no k-coloring of X has at most l colors on a given set S: S is never an *l-color set*. Each q in the
set Q has a recursive call, its *child*, on N_S(q), the neighbors of q in S. CANDSP outputs
*candidates*: vertex sets, of which one is monochromatic. *Hints* are the premises of a proof step.
"""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import z3
from z3 import And, If, Implies, Or

from chromacert.certify.proofs.lemmas.whole import axioms, counts, terms
from chromacert.certify.proofs.lemmas.whole.argument import Premise, ProofBuilder, WholeProof
from chromacert.certify.proofs.lemmas.whole.axioms import choice, renaming
from chromacert.certify.proofs.lemmas.whole.terms import Function, Kind, Term, Universal
from chromacert.spec.bounds import schedules, sizes


def iter_proofs() -> Iterator[WholeProof]:
    """Yield each proof, with parameter values that satisfy its hypotheses."""
    k, l = z3.Ints("k l")
    example = [k == 2, l == 2]
    yield WholeProof("level-1-output", ("Lemma 3.6",), prove_lemma_3_6, 2, lambda: [k == 1])
    yield WholeProof("algorithm-1-output", ("Lemma 3.7",), prove_lemma_3_7, 3, lambda: example)
    yield WholeProof("loc-output", ("Lemma 3.11",), prove_lemma_3_11, 2, lambda: [k == 1])
    yield WholeProof("sp-plus-output", ("Lemma 3.15",), prove_lemma_3_15, 3, lambda: example)
    yield WholeProof("candidates", ("Lemma 4.1",), prove_lemma_4_1, 2, lambda: example)
    yield WholeProof("four-children", ("Lemma 4.9",), prove_lemma_4_9, 5)


def prove_lemma_3_6(a: ProofBuilder) -> None:
    """Prove SP(k, 1)'s output: the witness X_T of LOC(k - 1), and a neighbor up(t) of each t."""
    g, (k, f) = a.graph, z3.Ints("k f")
    s, q, up = g.declare_relation("S"), g.declare_relation("Q"), a.declare_vertex_function()
    loc = a.assume("G[X_T] has no (k - 1)-coloring", g.is_uncolorable(q, k - 1))
    is_up = g.for_all(lambda t: Implies(q(t), And(s(up(t)), g.is_edge(t, up(t)))))
    ups = a.assume("each t in X_T has a neighbor up(t) in S", is_up)
    number, small = a.assume_exists("X_T has at most f vertices", g.has_at_most(q, f))
    limit = a.assume("f < 2^(2^(k-1))", f <= counts.compute_loc_limit(k - 1) - 1)

    def is_in_x(v: Term) -> Term:
        return Or(q(v), g.exists(lambda t: And(q(t), up(t) == v)))

    def list_hints(c: Function, group: Function) -> list[Premise]:
        low, renamed = a.skolemize(renaming, c, group, is_in_x, s, k, 1)
        return [renamed, ups, loc.at(lambda v: low(v) - 1)]

    claim = "X ∩ S is a 1-color set in no k-coloring of G[X]."
    a.conclude(claim, g.is_not_color_set(is_in_x, s, k, 1), list_hints)
    down, chosen = a.skolemize(choice, lambda t, v: And(q(t), up(t) == v))
    total = sizes.compute_first_level_size(f)

    def get_index(v: Term) -> Term:
        return If(q(v), number(v), f + number(down(v)))

    size_bound = g.has_at_most(is_in_x, total)
    a.conclude_exists("X has at most 2f vertices.", size_bound, get_index, small, chosen)
    fits = total <= counts.compute_sp_limit(k, 1) - 1
    facts = [limit, *counts.prove_first_level_limit(a, k)]
    a.conclude_formula("That is below 2^(2^(k-1) + 1).", fits, *facts)


def _create_round_hints(
    a: ProofBuilder, loc: Premise, children: Premise, is_in_x: Function, k: Term, l: Term
) -> Function:
    """Return the hints of Lemma 3.7.

    Rename the colors so that S uses the lowest l. Some vertex q of Q has one of those. Its
    neighbors in S avoid that color, so the S of its child uses at most l - 1.
    """

    def list_hints(c: Function, group: Function) -> list[Premise]:
        low, renamed = a.skolemize(renaming, c, group, is_in_x, a.graph.declare_relation("S"), k, l)

        def create_groups(q: Term) -> Function:
            return lambda v: If(low(v) < low(q), low(v), low(v) - 1)

        return [renamed, loc.at(lambda v: low(v) - l), children.at(lambda _: c, create_groups)]

    return list_hints


def _assume_sp_round(a: ProofBuilder, k: Term, l: Term) -> tuple[Premise, Premise]:
    """Assume the postconditions of LOC(k - l) and of the children, whose S are the N_S(q)."""
    g = a.graph
    s, q, x_of = g.declare_relation("S"), g.declare_relation("Q"), g.declare_relation("X", 2)

    def build_postcondition(t: Term) -> Universal:
        child_s = terms.intersect_sets(s, g.get_neighbors(t))
        return g.is_not_color_set(lambda v: x_of(t, v), child_s, k, l - 1)

    loc = a.assume("G[Q] has no (k - l)-coloring", g.is_uncolorable(q, k - l))
    description = "for each q in Q, N_S(q) ∩ X_q is an (l - 1)-color set in no k-coloring of G[X_q]"
    return loc, a.assume(description, g.for_each_child(q, build_postcondition))


def prove_lemma_3_7(a: ProofBuilder) -> None:
    """Prove Algorithm 1's output X, which is the union of Q and each child's output X_q."""
    g, (k, l, f, max_size) = a.graph, z3.Ints("k l f g")
    s, q, x_of = g.declare_relation("S"), g.declare_relation("Q"), g.declare_relation("X", 2)
    loc, children = _assume_sp_round(a, k, l)
    number, small = a.assume_exists("Q has at most f vertices", g.has_at_most(q, f))
    child_bound = g.has_children_at_most(q, x_of, max_size)
    numbers, all_small = a.assume_exists("each X_q has at most g", child_bound)
    f_limit = a.assume("0 ≤ f < 2^(2^(k-l))", And(f >= 0, f <= counts.compute_loc_limit(k - l) - 1))
    g_limit = And(max_size >= 0, max_size <= counts.compute_sp_limit(k, l - 1) - 1)
    g_limit = a.assume("0 ≤ g < 2^(2^k - 2^(k-l+1) + 1)", g_limit)

    def is_in_x(v: Term) -> Term:
        return Or(q(v), g.exists(lambda t: And(q(t), x_of(t, v))))

    claim = "X ∩ S is an l-color set in no k-coloring of G[X]."
    hints = _create_round_hints(a, loc, children, is_in_x, k, l)
    a.conclude(claim, g.is_not_color_set(is_in_x, s, k, l), hints)

    owner, chosen = a.skolemize(choice, lambda t, v: And(q(t), x_of(t, v)))
    rows = (lambda v: number(If(q(v), v, owner(v))), f)
    columns = (lambda v: If(q(v), max_size, numbers(owner(v))(v)), max_size + 1)
    total = sizes.compute_next_level_size(max_size, f)
    facts = [small, all_small, chosen, g_limit]
    _count_by_grid(a, "X has at most (g + 1)f vertices.", is_in_x, total, rows, columns, facts)
    fits = total <= counts.compute_sp_limit(k, l) - 1
    facts = counts.prove_next_level_limit(a, k, l, z3.ToReal(max_size), z3.ToReal(f))
    a.conclude_formula("That is below 2^(2^k - 2^(k-l) + 1).", fits, f_limit, g_limit, *facts)


def _count_by_grid(
    a: ProofBuilder,
    description: str,
    is_in_x: Function,
    total: Term,
    rows: tuple[Function, Term],
    columns: tuple[Function, Term],
    facts: list[Premise],
) -> None:
    """Conclude |x| ≤ ``total``, by mapping ``x`` injectively to a grid with ``total`` cells."""
    g, (row, height), (column, width) = a.graph, rows, columns

    def is_on_grid(i: Term, j: Term) -> Term:
        return And(i >= 0, i < height, j >= 0, j < width)

    def has_unique_number(i: Term, j: Term, other_i: Term, other_j: Term) -> Term:
        here, there = i * width + j, other_i * width + other_j
        is_unique = Implies(here == there, And(i == other_i, j == other_j))
        are_cells = And(is_on_grid(i, j), is_on_grid(other_i, other_j))
        return Implies(are_cells, And(here >= 0, here < total, is_unique))

    def has_unique_cell(u: Term, v: Term) -> Term:
        is_unique = Implies(And(row(u) == row(v), column(u) == column(v)), u == v)
        return Implies(And(is_in_x(u), is_in_x(v)), And(is_on_grid(row(u), column(u)), is_unique))

    def get_cell_number(v: Term) -> Term:
        return row(v) * width + column(v)

    def is_numbered(u: Term, v: Term) -> Term:
        index = get_cell_number(u)
        is_unique = Implies(index == get_cell_number(v), u == v)
        return Implies(And(is_in_x(u), is_in_x(v)), And(index >= 0, index < total, is_unique))

    def iter_hints(u: Term, v: Term) -> Iterator[Premise]:
        yield from (unique_cells.at(u, v), unique_cells.at(v, u))
        yield grid.at(row(u), column(u), row(v), column(v))

    grid = a.prove_step(Universal([Kind.INTEGER] * 4, has_unique_number))
    unique_cells = a.prove_step(Universal([Kind.VERTEX] * 2, has_unique_cell), lambda *_: facts)
    numbered = a.prove_step(Universal([Kind.VERTEX] * 2, is_numbered), iter_hints)
    size_bound = g.has_at_most(is_in_x, total)
    a.conclude_exists(description, size_bound, get_cell_number, numbered.as_formula(g))


def prove_lemma_3_11(a: ProofBuilder) -> None:
    """Prove that a witness in I, a subgraph of G plus isolated placeholders, is one in G."""
    g, (k, f) = a.graph, z3.Ints("k f")
    x_i, is_real = g.declare_relation("X_I"), g.declare_relation("real")
    edge_of_i = g.declare_relation("edge_of_I", 2)
    st = a.assume("G(I)[X_I] has no k-coloring", g.is_uncolorable(x_i, k, edge_of_i))
    is_part = g.for_all(
        lambda u, v: Implies(edge_of_i(u, v), And(is_real(u), is_real(v), g.is_edge(u, v))), 2
    )
    part = a.assume("each edge of I is an edge of G, and touches no placeholder", is_part)
    has_a_color = a.assume("k ≥ 1", k >= 1)
    number, small = a.assume_exists("X_I has at most f vertices", g.has_at_most(x_i, f))

    def list_hints(c: Function) -> list[Premise]:
        return [part, has_a_color, st.at(lambda v: If(is_real(v), c(v), 0))]

    is_in_x = terms.intersect_sets(x_i, is_real)
    claim = "Without its placeholders, X_I has no k-coloring in G."
    a.conclude(claim, g.is_uncolorable(is_in_x, k), list_hints)
    a.conclude_exists("It has at most f vertices.", g.has_at_most(is_in_x, f), number, small)


def prove_lemma_3_15(a: ProofBuilder) -> None:
    """Prove Lemma 3.7 for SP+, where X_q is the child's whole graph."""
    g, (k, l) = a.graph, z3.Ints("k l")
    loc, children = _assume_sp_round(a, k, l)
    claim = g.is_not_color_set(terms.is_any_vertex, g.declare_relation("S"), k, l)
    hints = _create_round_hints(a, loc, children, terms.is_any_vertex, k, l)
    a.conclude("S is an l-color set in no k-coloring of G.", claim, hints)


def prove_lemma_4_1(a: ProofBuilder) -> None:
    """Prove the output of CANDSP(k, l), which is all the candidates of its children."""
    # Vertices serve as names of candidates. Isolated ones, which change nothing, can supply more.
    g, (k, l, f, max_size) = a.graph, z3.Ints("k l f m")
    s, q = g.declare_relation("S"), g.declare_relation("Q")
    outputs, member = g.declare_relation("outputs", 2), g.declare_relation("member", 2)

    def build_postcondition(t: Term) -> Universal:
        child_s = terms.intersect_sets(s, g.get_neighbors(t))
        return g.has_monochromatic_candidate(partial(outputs, t), member, child_s, k, l - 1)

    def is_candidate(set_: Term) -> Term:
        return g.exists(lambda t: And(q(t), outputs(t, set_)))

    loc = a.assume("G[Q] has no (k - l)-coloring", g.is_uncolorable(q, k - l))
    text = "for each q in Q, a k-coloring with l - 1 colors on N_S(q) has one on a candidate of q"
    children = a.assume(text, g.for_each_child(q, build_postcondition))
    claim = "In a k-coloring with at most l colors on S, some candidate is monochromatic."
    hints = _create_round_hints(a, loc, children, terms.is_any_vertex, k, l)
    a.conclude(claim, g.has_monochromatic_candidate(is_candidate, member, s, k, l), hints)

    def is_in_neighborhood(t: Term, set_: Term, v: Term) -> Term:
        return Implies(And(q(t), outputs(t, set_), member(set_, v)), And(s(v), g.is_edge(t, v)))

    inside = a.assume("the candidates of q lie in N_S(q)", g.for_all(is_in_neighborhood, 3))
    in_s = g.for_all(lambda set_, v: Implies(And(is_candidate(set_), member(set_, v)), s(v)), 2)
    a.conclude_formula("The candidates lie in S.", in_s, inside)

    number, small = a.assume_exists("Q has at most f vertices", g.has_at_most(q, f))
    child_bound = g.has_children_at_most(q, outputs, max_size)
    numbers, all_small = a.assume_exists("each child has at most m candidates", child_bound)
    owner, chosen = a.skolemize(choice, lambda t, set_: And(q(t), outputs(t, set_)))
    rows = (lambda set_: number(owner(set_)), f)
    columns = (lambda set_: numbers(owner(set_))(set_), max_size)
    description, facts = "There are at most fm candidates.", [small, all_small, chosen]
    _count_by_grid(a, description, is_candidate, f * max_size, rows, columns, facts)

    # Condition (ii), for an arbitrary candidate A and the vertex t whose child outputs it.
    mu, ell, name = z3.Real("mu"), z3.ToReal(l), a.declare_vertex("A")
    t = owner(name)
    is_output = And(q(t), outputs(t, name))
    s_size, a_size = g.count_members(s), g.count_members(partial(member, name))
    child_s_size = g.count_members(terms.intersect_sets(s, g.get_neighbors(t)))

    def compute_divisor(level: Term, density: Term) -> Term:
        return terms.power(2, (level - 1) * (level - 2) / 2) * terms.power(density, level - 1)

    is_density = a.assume("μ ≥ 1", mu >= 1)
    description = "|N_S(q)| ≥ |S|/μ for a q in Q that outputs the candidate A"
    degree = a.assume(description, Implies(is_output, child_s_size * mu >= s_size))
    child_divisor = compute_divisor(ell - 1, schedules.PAPER.child_density(mu))
    is_large = Implies(is_output, a_size * child_divisor >= child_s_size)
    large = a.assume("|A| ≥ |N_S(q)| / (2^((l-2)(l-3)/2) (2μ)^(l-2)) for that q", is_large)
    laws = [
        a.apply_axiom(axioms.power_of_a_product, z3.RealVal(2), mu, ell - 2),
        a.apply_axiom(axioms.power_of_a_sum, z3.RealVal(2), (ell - 2) * (ell - 3) / 2, ell - 2),
        a.apply_axiom(axioms.power_of_a_sum, mu, ell - 2, 1),
    ]
    identity = Universal([], lambda: compute_divisor(ell, mu) == child_divisor * mu)
    same = a.prove_step(identity, lambda: [is_density, *laws]).at()
    is_large = Implies(is_candidate(name), a_size * compute_divisor(ell, mu) >= s_size)
    description = "Any one, A, has at least |S| / (2^((l-1)(l-2)/2) μ^(l-1)) vertices."
    a.conclude_formula(description, is_large, is_density, chosen, degree, large, same)


def prove_lemma_4_9(a: ProofBuilder) -> None:
    """Prove that G has no 4-coloring, from one child for each consecutive pair of the path."""
    g = a.graph
    names = ["u₁", "w₁", "x", "w₂", "u₂"]
    path = [a.declare_vertex(f"path_{index}") for index in range(5)]
    facts = [a.assume("u₁ and u₂ are adjacent", g.is_edge(path[0], path[-1]))]
    postconditions = []
    for index, (u, v) in enumerate(pairwise(path)):
        s, is_in_x = g.declare_relation(f"S_{index}"), g.declare_relation(f"X_{index}")
        is_common = g.for_all(
            lambda w, s=s, u=u, v=v: Implies(s(w), And(g.is_edge(u, w), g.is_edge(v, w)))
        )
        child = f"the S of child {index + 1}"
        description = f"{child} is adjacent to {names[index]} and {names[index + 1]}"
        facts.append(a.assume(description, is_common))
        description = f"{child} is a 2-color set in no 4-coloring of that child's graph"
        postconditions.append(a.assume(description, g.is_not_color_set(is_in_x, s, 4, 2)))

    def iter_hints(c: Function) -> Iterator[Premise]:
        """Yield the hints: two colors on a pair leave two for its common neighbors."""
        yield from facts
        for postcondition, (u, v) in zip(postconditions, pairwise(path), strict=True):
            yield postcondition.at(
                c, lambda w, u=u, v=v: c(w) - If(c(u) < c(w), 1, 0) - If(c(v) < c(w), 1, 0)
            )

    a.conclude("G has no 4-coloring.", g.is_uncolorable(terms.is_any_vertex, 4), iter_hints)
