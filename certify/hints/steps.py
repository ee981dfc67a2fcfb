"""For each rule of a lower-bound proof, the fact that a step concludes and its justification.

A *fact* states that a vertex set uses a minimum number of colors in every k-coloring, unless one of
its *candidate* sets is monochromatic. Its k is None if it holds for every k, and its *support* is
all the vertices in its proof. The relation "joined" (X, Y) means that all edges between X and Y
exist, and "dominates" that each vertex of Y has a neighbor in X. The ``require`` calls only improve
error messages: z3 rejects any conclusion that does not follow.
"""

from collections.abc import Sequence
from itertools import pairwise

from chromacert.certify.core.errors import RejectedError, require
from chromacert.certify.core.facts import Clique, Fact, Inference, Relation, Vertices
from chromacert.certify.hints.step_fields import check_fields
from chromacert.spec.certificate.witness import Rule, Step

SEGMENT_LENGTH = 100
"""A long cycle is split into paths of this even number of vertices, which share one z3 query."""

Names = Sequence[str]
Facts = Sequence[Fact]


def propose_inference(step: Step[str], premises: Facts) -> Inference | Clique:
    check_fields(step)
    if step.rule is Rule.CLIQUE:
        return Clique(frozenset(step.vertices))
    match step.rule, step.k, step.l:
        case Rule.ODD_CYCLE, _, _:
            return _infer_odd_cycle(step.vertices)
        case Rule.UNCOLORABLE, int(k), _:
            return _infer_uncolorable(k, premises)
        case Rule.NEIGHBORHOODS, int(k), int(l):
            return _infer_neighborhoods(k, l, step.vertices, premises)
        case Rule.SINGLE_COLOR, int(k), _:
            return _infer_single_color(k, step.vertices)
        case Rule.COMMON_PATH, int(k), _:
            return _infer_common_path(k, step.vertices, premises)
        case Rule.DOUBLE_GREEDY, int(k), _:
            return _infer_double_greedy(k, premises)
    raise RejectedError("k or l is missing", "step_fields")


def _infer_odd_cycle(vertices: Names) -> Inference:
    """Infer that an odd cycle uses three colors, because two would have to alternate."""
    require(len(vertices) % 2 == 1, "the cycle has even length", "even_cycle")
    cut = len(vertices) - len(vertices) % SEGMENT_LENGTH
    segments = [vertices[start : start + SEGMENT_LENGTH] for start in range(0, cut, SEGMENT_LENGTH)]
    pieces = [*segments, *([vertex] for vertex in vertices[cut:])]
    relations = [_create_edge(left[-1], right[0]) for left, right in pairwise([*pieces, pieces[0]])]
    relations += [_create_union(_get_endpoints(segment)) for segment in segments]
    lemmas = tuple(map(_infer_endpoints_differ, segments))
    return Inference(None, frozenset(vertices), 3, relations=tuple(relations), lemmas=lemmas)


def _infer_endpoints_differ(path: Names) -> Inference:
    """Infer that a 2-coloring of a path with an even vertex count differs at its endpoints."""
    endpoints = frozenset(_get_endpoints(path))
    relations = [_create_edge(u, v) for u, v in pairwise(path)]
    relations.append(_create_union(_get_endpoints(path)))
    return Inference(2, endpoints, colors=2, relations=tuple(relations))


def _infer_uncolorable(k: int, premises: Facts) -> Inference:
    """Infer that a subgraph without a k-coloring uses more than k colors in any coloring."""
    require(len(premises) == 1, "expected one premise", "premise_count")
    premise = premises[0]
    require(_is_bound(premise, k + 1, k), f"the premise allows a {k}-coloring", "weak_premise")
    return Inference(None, premise.support, colors=k + 1)


def _infer_neighborhoods(k: int, l: int, q: Names, premises: Facts) -> Inference:
    """Infer by Lemma 3.7 that the neighborhoods of the vertices ``q`` use more than l colors.

    The premises state that ``q`` uses more than k - l colors, and that each neighborhood uses l.
    """
    q_fact, *children = premises
    require(l <= k, "l exceeds k", "l_out_of_range")
    require(q_fact.vertices == set(q), "the first premise has other vertices", "premise_vertices")
    require(_is_bound(q_fact, k - l + 1, k), f"Q may use fewer than {k - l + 1} colors", "weak_q")
    require(len(children) == len(q), "expected one more premise per vertex", "premise_count")
    sets = [child.vertices for child in children]
    neighbors = frozenset[str]().union(*sets)
    members = [frozenset([vertex]) for vertex in q]
    relations = [Relation("union", (q_fact.vertices, *members))]
    relations.append(Relation("union", (neighbors, *sets)))
    for vertex, member, child in zip(q, members, children, strict=True):
        if not _is_conditional_bound(child, l, k):
            raise RejectedError(f"{vertex!r} may see fewer than {l} colors", "weak_neighborhood")
        relations.append(Relation("joined", (member, child.vertices)))
    candidates = dict.fromkeys([found for child in children for found in child.candidates])
    return Inference(k, neighbors, l + 1, tuple(candidates), tuple(relations))


def _infer_single_color(k: int, vertices: Names) -> Inference:
    """Infer that a set uses two colors, unless it is monochromatic."""
    members = frozenset(vertices)
    return Inference(k, members, colors=2, candidates=(members,))


def _infer_common_path(k: int, path: Names, premises: Facts) -> Inference:
    """Infer by Lemma 4.9 that no k-coloring exists.

    The path's endpoints are adjacent, so two consecutive vertices differ in color. Their common
    neighbors cannot use k - 1 colors, which contradicts a premise.
    """
    require(len(path) == 5 and len(premises) == 4, "expected 5 vertices, 4 premises", "path_length")
    relations = [_create_edge(path[0], path[-1])]
    for index, (pair, common) in enumerate(zip(pairwise(path), premises, strict=False)):
        message = f"set {index} may use fewer than {k - 1} colors"
        require(_is_bound(common, k - 1, k), message, "weak_common_set")
        relations += [_create_join(vertex, common.vertices) for vertex in pair]
    return Inference(k, _compute_support(path, premises), colors=k + 1, relations=tuple(relations))


def _infer_double_greedy(k: int, premises: Facts) -> Inference:
    """Infer, as in Algorithm 2, that no k-coloring exists.

    Some candidate is monochromatic, so its neighbors cannot use k colors, contrary to a premise.
    """
    cand, *children = premises
    require(_is_conditional_bound(cand, k + 1, k), "no candidate is forced", "weak_candidates")
    message = "expected one more premise per candidate"
    require(len(children) == len(cand.candidates), message, "premise_count")
    relations = []
    for candidate, child in zip(cand.candidates, children, strict=False):
        require(_is_bound(child, k, k), f"a set may use fewer than {k} colors", "weak_neighborhood")
        relations.append(Relation("dominates", (candidate, child.vertices)))
    return Inference(k, _compute_support((), premises), colors=k + 1, relations=tuple(relations))


def _is_bound(fact: Fact, colors: int, k: int) -> bool:
    """Return whether ``fact`` proves at least ``colors`` colors in every k-coloring."""
    return _is_conditional_bound(fact, colors, k) and not fact.candidates


def _is_conditional_bound(fact: Fact, colors: int, k: int) -> bool:
    """Like ``_is_bound``, but ignore the colorings in which a candidate is monochromatic."""
    return fact.k in (None, k) and fact.colors >= colors


def _create_edge(u: str, v: str) -> Relation:
    return _create_join(u, frozenset([v]))


def _create_join(vertex: str, others: Vertices) -> Relation:
    return Relation("joined", (frozenset([vertex]), others))


def _create_union(vertices: Names) -> Relation:
    return Relation("union", (frozenset(vertices), *(frozenset([v]) for v in vertices)))


def _get_endpoints(path: Names) -> Names:
    return path[0], path[-1]


def _compute_support(vertices: Names, premises: Facts) -> Vertices:
    return frozenset(vertices).union(*[premise.support for premise in premises])
