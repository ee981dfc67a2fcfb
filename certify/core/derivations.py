"""Verification of a derivation: a proof tree for a claim about a subgraph, the *witness*.

For each step, untrusted hints propose an inference: a fact, and the relations between vertex sets
that justify it. The relations are checked against the witness's edges, and z3 confirms that they
and the premises imply the fact. This module therefore needs no knowledge of the proof rules.

Each step is used once and the depth is limited, so the total time is linear in the derivation.
"""

from collections import defaultdict
from itertools import count, filterfalse

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import RejectedError, require
from chromacert.certify.core.facts import Clique, Fact, Hints, Inference, Vertices
from chromacert.certify.core.queries import IndexedFact, Shape, format_query
from chromacert.certify.core.relations import check_clique, check_relation
from chromacert.certify.core.solver import find_model
from chromacert.certify.core.witnesses import Adjacency
from chromacert.spec.certificate.witness import Step, Witness
from chromacert.spec.limits import MAX_DERIVATION_DEPTH

_EMPTY: Vertices = frozenset()
_confirmed_shapes: set[Shape] = set()


def check_derivation(
    witness: Witness[str], adjacent: Adjacency, hints: Hints, deadline: Deadline
) -> int:
    """Check every step, and that the last one implies the claim. Return the step count."""
    tree = DerivationTree(adjacent, hints, deadline)
    for step in witness.derivation or ():
        tree.add(step)
    is_implied = _is_claim_implied(tree.get_conclusion(), witness)
    require(is_implied, "the derivation proves a different claim", "wrong_conclusion")
    return tree.confirm()


def _is_claim_implied(fact: Fact, witness: Witness[str]) -> bool:
    """Return whether ``fact`` proves ``witness.claim``.

    Every claim has this form: in each k-coloring, the set s uses more than l colors, unless one of
    ``witness.sets`` is monochromatic. By default, s is the whole witness and l is k.
    """
    max_colors = witness.k if witness.l is None else witness.l
    exceeds_max_colors = fact.k in (None, witness.k) and fact.colors > max_colors
    is_inside_s = witness.s is None or fact.vertices <= set(witness.s)
    listed_sets = {frozenset(members) for members in witness.sets or ()}
    return exceeds_max_colors and is_inside_s and set(fact.candidates) <= listed_sets


class DerivationTree:
    """A derivation that is read step by step. Its facts are proved only after ``confirm``."""

    def __init__(self, adjacent: Adjacency, hints: Hints, deadline: Deadline) -> None:
        self.shapes: dict[Shape, tuple[int, list[Vertices]]] = {}
        """For each distinct z3 query, the index and vertex sets of the first step that needs it."""
        self._adjacent = adjacent
        self._vertices = frozenset(adjacent)
        self._hints = hints
        self._deadline = deadline
        self._depths: list[int] = []
        self._unused_facts: dict[int, Fact] = {}  # By step index. A premise is removed on use.

    def add(self, step: Step[str]) -> Fact:
        """Run the checks of the next step that need no solver, and return the step's fact."""
        self._deadline.check()
        index = len(self._depths)
        try:
            premises = []
            depth = 1
            for premise in step.premises:
                if premise not in self._unused_facts:
                    raise RejectedError(f"{premise} is not an unused earlier step", "bad_premise")
                premises.append(self._unused_facts.pop(premise))
            if premises:
                depth += max(map(self._depths.__getitem__, step.premises))
                require(depth <= MAX_DERIVATION_DEPTH, "the derivation is too deep", "too_deep")
            proposal = self._hints(step, tuple(premises))
            if isinstance(proposal, Clique):
                fact = self._add_clique(proposal.vertices)
            else:
                fact = self._add_inference(proposal, premises)
        except RejectedError as error:
            raise RejectedError(f"step {index} ({step.rule}): {error}", error.code) from None
        self._depths.append(depth)
        self._unused_facts[index] = fact
        return fact

    def get_conclusion(self) -> Fact:
        """Return the fact of the last step, which must depend on all other steps."""
        require(len(self._unused_facts) == 1, "the derivation is not a single tree", "not_a_tree")
        return self._unused_facts[len(self._depths) - 1]

    def confirm(self) -> int:
        """Check with z3 that each step follows from its premises. Return the step count."""
        for shape, (index, _) in self.shapes.items():
            if shape not in _confirmed_shapes:
                model = find_model(format_query(shape, self._deadline), self._deadline)
                require(model is None, f"step {index}: z3 refutes the inference", "invalid_step")
                _confirmed_shapes.add(shape)
        return len(self._depths)

    def _add_clique(self, clique: Vertices) -> Fact:
        self._check_vertices(clique)
        check_clique(clique, self._adjacent)
        return Fact(None, clique, len(clique), support=clique)

    def _add_inference(self, inference: Inference, premises: list[Fact]) -> Fact:
        for lemma in inference.lemmas:
            premises.append(self._add_inference(lemma, []))
        shape, sets = _compute_shape(inference, premises)
        require(inference.colors >= 1, "the color count must be positive", "zero_colors")
        require(all(sets), "a vertex set is empty", "empty_set")
        has_same_k = {premise.k for premise in premises} <= {None, shape.k}
        require(has_same_k, "a premise has a different k", "premise_k_mismatch")

        premise_support = _EMPTY.union(*[premise.support for premise in premises])
        new_vertices = _EMPTY.union(*filterfalse(premise_support.issuperset, sets))
        self._check_vertices(new_vertices)
        support = premise_support | new_vertices if new_vertices else premise_support
        if inference.k is None and inference.vertices != support:
            raise RejectedError("a fact for every k must cover its support", "support_mismatch")

        for relation in inference.relations:
            check_relation(relation, self._adjacent, self._deadline)
        self.shapes.setdefault(shape, (len(self._depths), sets))
        return Fact(
            inference.k, inference.vertices, inference.colors, support, inference.candidates
        )

    def _check_vertices(self, vertices: Vertices) -> None:
        require(self._vertices >= vertices, "a vertex is not in the witness", "step_vertex_unknown")


def _compute_shape(inference: Inference, premises: list[Fact]) -> tuple[Shape, list[Vertices]]:
    """Return ``inference`` with each vertex set replaced by an index, and the sets by index."""
    indexes: dict[Vertices, int] = defaultdict(count().__next__)
    get_index = indexes.__getitem__

    def index_fact(fact: Fact | Inference) -> IndexedFact:
        candidates = tuple(map(get_index, fact.candidates)) if fact.candidates else ()
        return get_index(fact.vertices), fact.colors, candidates

    conclusion = index_fact(inference)
    indexed_premises = tuple(map(index_fact, premises))
    relations = [(each.kind, tuple(map(get_index, each.sets))) for each in inference.relations]
    # A fact for every k covers all its proof's vertices, so a counterexample needs only colors - 1.
    k = inference.colors - 1 if inference.k is None else inference.k
    return Shape(k, len(indexes), indexed_premises, tuple(relations), conclusion), list(indexes)
