"""The rules by which a certificate argues that a graph needs many colors, each proved by z3.

A formula is the rule's premises with its negated conclusion, so the rule is valid if the formula is
unsatisfiable. Its variables are the sizes of the regions in a Venn diagram of color sets, so it is
linear arithmetic for any number of colors. The checker does not rely on these proofs.
"""

from itertools import product

from attrs import frozen

from chromacert.spec.certificate.witness import Rule


@frozen
class Lemma:
    title: str
    constants: dict[str, str]
    """The sort of each constant, by name."""
    premises: dict[str, str]
    """The formula of each premise, by description."""
    negated_goal: str
    regions: tuple[str, ...] = ()
    """Additional nonnegative integer constants: the sizes of the Venn regions."""

    def to_smtlib(self) -> str:
        """Return the SMT-LIB text, which is unsatisfiable if the lemma holds."""
        sorts = self.constants | _declare_integers(*self.regions)
        sizes = [f"(>= {region} 0)" for region in self.regions]
        formulas = [*sizes, *self.premises.values(), self.negated_goal]
        lines = [f"(declare-const {name} {sort})" for name, sort in sorts.items()]
        lines += [f"(assert {formula})" for formula in formulas]
        return "\n".join(lines)


def _declare_integers(*names: str) -> dict[str, str]:
    return dict.fromkeys(names, "Int")


class _VennDiagram:
    """SMT-LIB terms about color sets. Region ``A&~B`` is the colors in A and not in B."""

    def __init__(self, *sets: str) -> None:
        sides = product(*([name, f"~{name}"] for name in sets))
        self.regions = tuple("&".join(region) for region in sides)

    def count_colors(self, *sets: str) -> str:
        """Return the size of the intersection of ``sets``, where ~A is the complement of A."""
        inside = [region for region in self.regions if set(sets) <= set(region.split("&"))]
        return f"(+ 0 {' '.join(inside)})"

    def has_k_colors(self) -> str:
        return f"(= {self.count_colors()} k)"

    def has_at_least(self, count: str, colors: str) -> str:
        return f"(>= {self.count_colors(colors)} {count})"

    def is_singleton(self, colors: str) -> str:
        return f"(= {self.count_colors(colors)} 1)"

    def are_disjoint(self, first: str, second: str) -> str:
        return f"(= {self.count_colors(first, second)} 0)"

    def are_intersecting(self, first: str, second: str) -> str:
        return f"(not {self.are_disjoint(first, second)})"

    def is_subset(self, part: str, whole: str) -> str:
        return self.are_disjoint(part, f"~{whole}")


def _build_clique_lemma() -> Lemma:
    """Build the induction step. A is the colors of a clique's first i vertices, V of the next."""
    venn = _VennDiagram("A", "V")
    premises = {
        "the first i vertices use i colors": venn.has_at_least("i", "A"),
        "the next vertex has a color": venn.is_singleton("V"),
        "it is adjacent to them all": venn.are_disjoint("A", "V"),
    }
    union_size = f"(+ {venn.count_colors('A')} {venn.count_colors('V', '~A')})"
    negated_goal = f"(< {union_size} (+ i 1))"
    return Lemma(Rule.CLIQUE, _declare_integers("i"), premises, negated_goal, venn.regions)


def _build_odd_cycle_lemma() -> Lemma:
    """Build the induction step: two colors alternate along a cycle, so its length n is even."""
    premises = {
        "two colors are used": "(and (<= 0 first 1) (<= 0 this 1) (<= 0 next 1))",
        "they alternate up to vertex i": "(= (= this first) (= (mod i 2) 0))",
        "vertex i + 1 is adjacent to vertex i": "(distinct this next)",
        "the length is odd": "(= (mod n 2) 1)",
        "the last vertex is adjacent to the first": "(=> (= (+ i 2) n) (distinct next first))",
    }
    negated_goal = "(or (= (+ i 2) n) (distinct (= next first) (= (mod (+ i 1) 2) 0)))"
    constants = _declare_integers("n", "i", "first", "this", "next")
    return Lemma(Rule.ODD_CYCLE, constants, premises, negated_goal)


def _build_uncolorable_lemma() -> Lemma:
    """Build the lemma that a coloring with at most k colors can use the colors 0 to k - 1.

    Rename each color to the number of used colors below it. Take two used colors u < v, with
    U = {u} and V = {v}. The used colors below them are Bu and Bv, and S is all that are used.
    The new names |Bu| and |Bv| differ, so every edge stays proper, and they are less than k.
    """
    venn = _VennDiagram("S", "U", "V", "Bu", "Bv")
    premises = {
        "at most k colors are used": f"(<= {venn.count_colors('S')} k)",
        "u is a color": venn.is_singleton("U"),
        "v is a color": venn.is_singleton("V"),
        "v is used": venn.is_subset("V", "S"),
        "only used colors are counted": venn.is_subset("Bv", "S"),
        "u is not below itself": venn.are_disjoint("U", "Bu"),
        "v is not below itself": venn.are_disjoint("V", "Bv"),
        "u is below v": venn.is_subset("U", "Bv"),
        "what is below u is below v": venn.is_subset("Bu", "Bv"),
    }
    negated_goal = f"(not (< {venn.count_colors('Bu')} {venn.count_colors('Bv')} k))"
    return Lemma(Rule.UNCOLORABLE, _declare_integers("k"), premises, negated_goal, venn.regions)


def _build_neighborhoods_lemma() -> Lemma:
    """Build Lemma 3.7. Some vertices, with colors Q, each have a set of neighbors with l colors.

    U is the colors of all those sets. Choose one vertex, with its color in U if any has. C is that
    color, and A is the colors on that vertex's set. Then U has more than l colors.
    """
    venn = _VennDiagram("Q", "U", "C", "A")
    in_union = f"(=> {venn.are_intersecting('Q', 'U')} {venn.is_subset('C', 'U')})"
    premises = {
        "there are k colors": venn.has_k_colors(),
        "Q has more than k - l colors": venn.has_at_least("(+ (- k l) 1)", "Q"),
        "the chosen vertex has a color": venn.is_singleton("C"),
        "it is in U if any of Q is": in_union,
        "its set uses l colors": venn.has_at_least("l", "A"),
        "its set is adjacent to it": venn.are_disjoint("A", "C"),
        "its set lies in the union": venn.is_subset("A", "U"),
    }
    constants, negated_goal = _declare_integers("k", "l"), f"(<= {venn.count_colors('U')} l)"
    return Lemma(Rule.NEIGHBORHOODS, constants, premises, negated_goal, venn.regions)


def _build_single_color_lemma() -> Lemma:
    """Build the lemma that a nonempty color set A has one member, or at least two."""
    venn = _VennDiagram("A")
    premises = {"the set is not empty": venn.has_at_least("1", "A")}
    negated_goal = f"(not (or {venn.has_at_least('2', 'A')} {venn.is_singleton('A')}))"
    return Lemma(Rule.SINGLE_COLOR, {}, premises, negated_goal, venn.regions)


def _build_common_path_lemma() -> Lemma:
    """Build Lemma 4.9, whose premises are contradictory. The path has the colors p0 to p4.

    For each two consecutive vertices, P is their colors, and A those of some common neighbors.
    """
    premises = {"the ends are adjacent": "(distinct p0 p4)"}
    regions: tuple[str, ...] = ()
    for i in range(4):
        pair, between = f"P{i}", f"A{i}"
        venn = _VennDiagram(pair, between)
        regions += venn.regions
        color_count = f"(ite (= p{i} p{i + 1}) 1 2)"
        premises |= {
            f"diagram {i} has k colors": venn.has_k_colors(),
            f"pair {i} uses 2 colors if distinct": f"(= {venn.count_colors(pair)} {color_count})",
            f"set {i} uses k - 1 colors": venn.has_at_least("(- k 1)", between),
            f"set {i} is adjacent to pair {i}": venn.are_disjoint(pair, between),
        }
    constants = _declare_integers("k", "p0", "p1", "p2", "p3", "p4")
    return Lemma(Rule.COMMON_PATH, constants, premises, "true", regions)


def _build_double_greedy_lemma() -> Lemma:
    """Build Algorithm 2's rule. M is the color of a set, the *candidate*, and B its neighbors'.

    A vertex of the set with a color in M has a neighbor in the candidate, which gives M a second
    color. So the premises are contradictory.
    """
    venn = _VennDiagram("M", "B")
    second_color = f"(=> {venn.are_intersecting('M', 'B')} {venn.has_at_least('2', 'M')})"
    premises = {
        "there are k colors": venn.has_k_colors(),
        "the candidate has a single color": venn.is_singleton("M"),
        "its set uses k colors": venn.has_at_least("k", "B"),
        "each vertex of the set has a neighbor in the candidate": second_color,
    }
    return Lemma(Rule.DOUBLE_GREEDY, _declare_integers("k"), premises, "true", venn.regions)


RULES: dict[Rule, Lemma] = {
    Rule.CLIQUE: _build_clique_lemma(),
    Rule.ODD_CYCLE: _build_odd_cycle_lemma(),
    Rule.UNCOLORABLE: _build_uncolorable_lemma(),
    Rule.NEIGHBORHOODS: _build_neighborhoods_lemma(),
    Rule.SINGLE_COLOR: _build_single_color_lemma(),
    Rule.COMMON_PATH: _build_common_path_lemma(),
    Rule.DOUBLE_GREEDY: _build_double_greedy_lemma(),
}
