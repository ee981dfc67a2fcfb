"""Counting lemmas, proved by induction: Table 2, and Lemmas 3.8, 4.3 and 4.10 of the paper.

f(k) bounds the size of a *witness* of the subroutine LOC(k): a subgraph with no k-coloring. g(k, l)
bounds that of SP(k, l), which has no k-coloring with at most l colors on a given vertex set S. l is
the *level*. The *density* μ gives the subsets of S the minimum size |S|/μ. *Hints* are premises.
"""

from collections.abc import Iterator

import z3
from z3 import And, Implies, IsSubset, SetIntersect, SetUnion, ToReal

from chromacert.certify.proofs.lemmas.whole import axioms
from chromacert.certify.proofs.lemmas.whole.argument import Premise, ProofBuilder, WholeProof
from chromacert.certify.proofs.lemmas.whole.axioms import size_of_a_subset, size_of_a_union
from chromacert.certify.proofs.lemmas.whole.terms import Kind, Term, Universal, power, size
from chromacert.spec.bounds import schedules, sizes
from chromacert.spec.definitions.published import TABLE_2_F, TABLE_2_G

_INT, _INT_PAIR = [Kind.INTEGER], [Kind.INTEGER] * 2


def iter_proofs() -> Iterator[WholeProof]:
    """Yield each proof, with parameter values that satisfy its hypotheses."""
    m, mu = z3.Int("m"), z3.Real("mu")
    yield WholeProof("witness-sizes", ("Table 2",), prove_table_2)
    lemmas = ("Lemma 3.8", "Lemma 3.9")
    yield WholeProof("few-sets", lemmas, prove_lemma_3_8, 1, lambda: [m == 1, mu == 1])
    lemmas = ("Lemma 4.3", "Lemma 4.10")
    yield WholeProof("disjoint-rounds", lemmas, prove_round_count, 1, lambda: [m == 1])


def compute_loc_limit(k: Term) -> Term:
    """Return 2^(2^k), the strict bound on the size of a LOC(k) witness (Definition 3.3)."""
    return power(2, power(2, k))


def compute_sp_limit(k: Term, l: Term) -> Term:
    """Return the strict bound on the size of an SP(k, l) witness (Definition 3.5)."""
    return power(2, power(2, k) - power(2, k - l) + 1)


def _apply_power_law(a: ProofBuilder, first: Term, second: Term) -> Premise:
    return a.apply_axiom(axioms.power_of_a_sum, z3.RealVal(2), first, second)


def prove_first_level_limit(a: ProofBuilder, k: Term) -> list[Premise]:
    """Prove that the size limit of SP(k, 1) is twice that of LOC(k - 1)."""
    laws = [_apply_power_law(a, k - 1, 1), _apply_power_law(a, power(2, k - 1), 1)]
    is_double = Universal([], lambda: compute_sp_limit(k, 1) == 2 * compute_loc_limit(k - 1))
    return [a.prove_step(is_double, lambda: laws).at()]


def prove_next_level_limit(a: ProofBuilder, k: Term, l: Term, g: Term, f: Term) -> list[Premise]:
    """Prove that (g + 1)f is below SP(k, l)'s limit: SP(k, l - 1)'s times LOC(k - l)'s."""
    g_limit, f_limit = compute_sp_limit(k, l - 1), compute_loc_limit(k - l)
    laws = [
        _apply_power_law(a, k - l, 1),
        _apply_power_law(a, power(2, k) - power(2, k - (l - 1)) + 1, power(2, k - l)),
    ]
    identity = Universal([], lambda: compute_sp_limit(k, l) == g_limit * f_limit)
    is_product = a.prove_step(identity, lambda: laws)

    def is_product_bounded(g: Term, f: Term, g_limit: Term, f_limit: Term) -> Term:
        total = sizes.compute_next_level_size(g, f)
        are_small = And(g >= 0, g <= g_limit - 1, f >= 0, f <= f_limit - 1)
        return Implies(are_small, And(total >= 0, total <= g_limit * f_limit - 1))

    is_bounded = a.prove_step(Universal([Kind.REAL] * 4, is_product_bounded))
    return [is_product.at(), is_bounded.at(g, f, g_limit, f_limit)]


def prove_table_2(a: ProofBuilder) -> None:
    """Prove the size bounds of Table 2, by an induction on l inside an induction on k."""
    f = z3.Function("f", z3.IntSort(), z3.RealSort())
    g = z3.Function("g", z3.IntSort(), z3.IntSort(), z3.RealSort())

    def define_first_level(k: Term) -> Term:
        return Implies(k >= 1, g(k, 1) == sizes.compute_first_level_size(f(k - 1)))

    def define_next_level(k: Term, l: Term) -> Term:
        next_size = sizes.compute_next_level_size(g(k, l - 1), f(k - l))
        return Implies(And(l >= 2, l <= k), g(k, l) == next_size)

    start = a.assume("f(0) = 1", f(0) == sizes.f(0))
    first = a.assume("g(k, 1) = 2f(k - 1)", Universal(_INT, define_first_level))
    recurrence = Universal(_INT_PAIR, define_next_level)
    following = a.assume("g(k, l) = (g(k, l - 1) + 1) f(k - l)", recurrence)
    top = a.assume("f(k) = g(k, k)", Universal(_INT, lambda k: Implies(k >= 1, f(k) == g(k, k))))

    # This step is first: z3 refutes a wrong recurrence here, but may time out on the inductions.
    cells = [(k, l, n) for k, row in enumerate(TABLE_2_G, 2) for l, n in enumerate(row, 1)]
    entries = [And(g(k, l) == n, g(k, l) == sizes.g(k, l)) for k, l, n in cells]
    entries += [And(f(k) == n, f(k) == sizes.f(k)) for k, n in enumerate(TABLE_2_F)]
    facts = [fact for k, l, _ in cells for fact in (first.at(k), following.at(k, l), top.at(k))]
    description = "Up to k = 5, the recurrences and the checker give the paper's printed values."
    a.conclude_formula(description, And(*entries), start, first.at(1), top.at(1), *facts)

    def is_f_bounded(k: Term) -> Term:
        return And(f(k) >= 0, f(k) <= compute_loc_limit(k) - 1)

    def is_f_bounded_below(k: Term) -> Term:
        j = z3.Int("j")
        return z3.ForAll(j, Implies(And(j >= 0, j < k), is_f_bounded(j)), patterns=[f(j)])

    def is_g_bounded(k: Term, l: Term) -> Term:
        is_in_range = And(g(k, l) >= 0, g(k, l) <= compute_sp_limit(k, l) - 1)
        return Implies(And(l >= 1, l <= k), is_in_range)

    def list_level_hints(l: Term, k: Term) -> list[Premise]:
        product_fits = prove_next_level_limit(a, k, l, g(k, l - 1), f(k - l))
        return [first.at(k), following.at(k, l), *prove_first_level_limit(a, k), *product_fits]

    by_level = Universal(_INT_PAIR, lambda l, k: Implies(is_f_bounded_below(k), is_g_bounded(k, l)))
    levels = a.prove_induction(by_level, list_level_hints)

    def list_k_hints(k: Term) -> list[Premise]:
        return [start, top.at(k - 1), levels.at(k - 1, k - 1), _apply_power_law(a, 0, 0)]

    below = a.prove_induction(Universal(_INT, is_f_bounded_below), list_k_hints)
    for_f = Universal(_INT, lambda k: Implies(k >= 0, is_f_bounded(k)))
    a.conclude("f(k) < 2^(2^k).", for_f, lambda k: [below.at(k + 1)])
    for_g = Universal(_INT_PAIR, is_g_bounded)
    description = "g(k, l) < 2^(2^k - 2^(k-l) + 1)."
    a.conclude(description, for_g, lambda k, l: [below.at(k), levels.at(l, k)])


def _declare_subsets(a: ProofBuilder) -> tuple[Term, Term, Term, Term, Premise, Premise]:
    """Declare subsets A_0 to A_(m-1) of S, and the union U_j of the first j of them."""
    m, sort = z3.Int("m"), z3.SetSort(a.graph.sort)
    s = z3.Const("S", sort)
    sets, union = z3.Function("A", z3.IntSort(), sort), z3.Function("U", z3.IntSort(), sort)

    def is_union(j: Term) -> Term:
        grown = z3.If(j <= 0, z3.EmptySet(a.graph.sort), SetUnion(union(j - 1), sets(j - 1)))
        return Implies(j <= m, union(j) == grown)

    is_inside = Universal(_INT, lambda i: Implies(And(i >= 0, i < m), IsSubset(sets(i), s)))
    inside = a.assume("each of the m sets A_i lies in S", is_inside)
    unions = a.assume("U_j names the union of the first j of them", Universal(_INT, is_union))
    return m, s, sets, union, inside, unions


def prove_lemma_3_8(a: ProofBuilder) -> None:
    """Prove m < 2μ: otherwise the first t = ⌈2μ⌉ sets would cover more than S."""
    m, s, sets, union, inside, unions = _declare_subsets(a)
    mu, n = z3.Real("mu"), size(s)
    density = schedules.PAPER.child_density(mu)
    slack = z3.Function("slack", z3.IntSort(), z3.RealSort())
    t = -z3.ToInt(-2 * mu)

    def has_small_overlap(i: Term, j: Term) -> Term:
        shared = size(SetIntersect(sets(i), sets(j)))
        return Implies(And(i >= 0, i < j, j < m), shared <= size(sets(i)) / density)

    def is_slack(j: Term) -> Term:
        partial_sum = z3.If(j <= 0, 0, slack(j - 1) + size(sets(j - 1)) / density)
        return Implies(j <= m, slack(j) == partial_sum)

    is_density = a.assume("μ ≥ 1", mu >= 1)
    not_empty = a.assume("S is not empty", n > 0)
    is_large = Universal(_INT, lambda i: Implies(And(i >= 0, i < m), size(sets(i)) >= n / mu))
    large = a.assume("|A_i| ≥ |S|/μ", is_large)
    overlap_bound, slack_sum = Universal(_INT_PAIR, has_small_overlap), Universal(_INT, is_slack)
    overlap = a.assume("|A_i ∩ A_j| ≤ |A_i|/(2μ) for i < j", overlap_bound)
    slacks = a.assume("s_j names the sum of the first j of the |A_i|/(2μ)", slack_sum)

    def is_union_bound(i: Term, j: Term) -> Term:
        return Implies(And(i <= j, j < m), size(SetIntersect(union(i), sets(j))) <= slack(i))

    def iter_union_hints(i: Term, j: Term) -> Iterator[Premise]:
        old, new = SetIntersect(union(i - 1), sets(j)), SetIntersect(sets(i - 1), sets(j))
        yield from (unions.at(i), slacks.at(i), overlap.at(i - 1, j))
        yield a.apply_axiom(size_of_a_union, old, new)
        yield a.apply_axiom(size_of_a_subset, SetIntersect(old, new), old)
        yield a.apply_axiom(size_of_a_subset, SetIntersect(union(i), sets(j)), SetUnion(old, new))

    union_bound = a.prove_induction(Universal(_INT_PAIR, is_union_bound), iter_union_hints)

    def compute_min_union(j: Term, total_slack: Term, t: Term, n: Term) -> Term:
        """Return a lower bound on the union of j sets, allowing for overlaps up to set t."""
        return (t - j) * total_slack + (j - (j * t - j * (j + 1) / 2) / density) * n / mu

    def is_ceiling(t: Term) -> Term:
        return And(2 * mu <= t, t < 2 * mu + 1)

    def has_bounded_growth(
        i: Term, j: Term, before: Term, after: Term, added: Term, t: Term, n: Term
    ) -> Term:
        is_next = And(i >= 0, j == i + 1, after == before + added / density, added >= n / mu)
        available = compute_min_union(i, before, t, n) + added - before
        gains = compute_min_union(j, after, t, n) <= available
        return Implies(And(is_ceiling(t), is_next), gains)

    def has_endpoints(j: Term, total_slack: Term, t: Term, n: Term) -> Term:
        min_union = compute_min_union(j, total_slack, t, n)
        starts_at_zero = Implies(And(j == 0, total_slack == 0), min_union == 0)
        return And(starts_at_zero, Implies(And(j == t, is_ceiling(t), n > 0), min_union > n))

    growth = a.prove_step(Universal([Kind.REAL] * 7, has_bounded_growth), lambda *_: [is_density])
    endpoints = a.prove_step(Universal([Kind.REAL] * 4, has_endpoints), lambda *_: [is_density])

    def is_union_large(j: Term) -> Term:
        is_above_bound = size(union(j)) >= compute_min_union(ToReal(j), slack(j), ToReal(t), n)
        return Implies(And(j <= t, t <= m), And(IsSubset(union(j), s), is_above_bound))

    def iter_cover_hints(j: Term) -> Iterator[Premise]:
        yield from (is_density, unions.at(j), slacks.at(j), inside.at(j - 1), large.at(j - 1))
        yield union_bound.at(j - 1, j - 1)
        added = size(sets(j - 1))
        yield growth.at(ToReal(j - 1), ToReal(j), slack(j - 1), slack(j), added, ToReal(t), n)
        yield endpoints.at(ToReal(j), slack(j), ToReal(t), n)
        yield a.apply_axiom(size_of_a_union, union(j - 1), sets(j - 1))
        yield a.apply_axiom(size_of_a_subset, union(j), s)

    covered = a.prove_induction(Universal(_INT, is_union_large), iter_cover_hints).at(t)
    facts = [is_density, not_empty, covered, endpoints.at(ToReal(t), slack(t), ToReal(t), n)]
    a.conclude_formula("m < 2μ.", m < 2 * mu, *facts, a.apply_axiom(size_of_a_subset, union(t), s))


def prove_round_count(a: ProofBuilder) -> None:
    """Prove mc ≤ |S| for m disjoint subsets A_i of size c, one for each round of recursion."""
    m, s, sets, union, inside, unions = _declare_subsets(a)
    c = z3.Real("c")

    def is_new(i: Term) -> Term:
        is_disjoint = SetIntersect(union(i), sets(i)) == z3.EmptySet(a.graph.sort)
        return Implies(And(i >= 0, i < m), is_disjoint)

    new = a.assume("each A_i avoids those before it", Universal(_INT, is_new))
    is_sized = Universal(_INT, lambda i: Implies(And(i >= 0, i < m), size(sets(i)) == c))
    sized = a.assume("each has c vertices", is_sized)
    is_count = a.assume("m ≥ 0", m >= 0)

    def is_union_large(j: Term) -> Term:
        return Implies(j <= m, And(IsSubset(union(j), s), size(union(j)) == ToReal(j) * c))

    def iter_hints(j: Term) -> Iterator[Premise]:
        yield from (unions.at(j), inside.at(j - 1), new.at(j - 1), sized.at(j - 1))
        yield a.apply_axiom(size_of_a_union, union(j - 1), sets(j - 1))
        yield a.apply_axiom(size_of_a_subset, union(j), s)

    covered = a.prove_induction(Universal(_INT, is_union_large), iter_hints).at(m)
    facts = [is_count, covered, a.apply_axiom(size_of_a_subset, union(m), s)]
    a.conclude_formula("mc ≤ |S|.", ToReal(m) * c <= size(s), *facts)
