"""Multi-step proofs, in which z3 derives each step from explicitly listed premises.

A lemma obtains every ``Premise`` from a ``ProofBuilder``, which a test enforces. So its *hints*,
the premises of a step, can only be instances of hypotheses, axioms and earlier steps.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import combinations, product
from typing import Any

import z3
from attrs import evolve, frozen

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import UndecidedError
from chromacert.certify.core.solver import SolverMissingError, find_model
from chromacert.certify.proofs.lemmas.whole import axioms, terms
from chromacert.certify.proofs.lemmas.whole.terms import Function, Kind, Term, Universal

CONTROL_TIMEOUT_SECONDS = 1
"""Timeout for a step with one hypothesis removed. A longer search could still find a proof."""
Hints = Callable[..., Iterable["Premise"]]


@frozen
class Premise:
    """A statement that a step may use. ``hypothesis`` is its description if it is assumed."""

    _statement: Any
    hypothesis: str | None = None

    def at(self, *arguments: Any) -> Premise:
        """Instantiate a universally quantified statement with ``arguments``."""
        for kind, argument in zip(self._statement.kinds, arguments, strict=True):
            assert kind is not Kind.INTEGER or isinstance(argument, int) or z3.is_int(argument)
        return evolve(self, statement=self._statement.body(*arguments))

    def as_formula(self, graph: terms.SymbolicGraph) -> Premise:
        """Return a statement about all vertices of ``graph`` as one formula."""
        kinds = self._statement.kinds
        assert all(kind is Kind.VERTEX for kind in kinds)
        return evolve(self, statement=graph.for_all(self._statement.body, len(kinds)))


@frozen
class Inference:
    """One proof step: ``facts`` imply ``goal``."""

    facts: Sequence[Premise]
    goal: Term

    def to_smtlib(self, without: str | None = None) -> str:
        """Return SMT-LIB text that is unsatisfiable if the step holds, omitting ``without``."""
        kept = [fact for fact in self.facts if without is None or fact.hypothesis != without]
        return _to_smtlib([*(fact._statement for fact in kept), z3.Not(self.goal)])


class ProofBuilder:
    """Records the hypotheses, steps and conclusions of one lemma about ``graph``."""

    def __init__(self, graph: terms.SymbolicGraph) -> None:
        self.graph = graph
        self.hypotheses: dict[str, Any] = {}
        self.conclusions: list[str] = []
        self.inferences: list[Inference] = []
        self._axioms: list[Term] = []
        self._vertices: list[Term] = []  # the terms that stand for vertices of a finite graph

    def assume(self, description: str, statement: Term | Universal) -> Premise:
        assert description not in self.hypotheses
        self.hypotheses[description] = statement
        return Premise(statement, description)

    def assume_exists(self, description: str, claim: terms.Existential) -> tuple[Function, Premise]:
        """Add an existential hypothesis, and return its Skolem function and the premise."""
        function = self._declare_variable(claim.kind)
        return function, self.assume(description, claim.body(function))

    def declare_vertex(self, name: str) -> Term:
        self._vertices.append(z3.Const(name, self.graph.sort))
        return self._vertices[-1]

    def declare_vertex_function(self) -> Function:
        function: Function = z3.FreshFunction(self.graph.sort, self.graph.sort)
        self._vertices += map(function, range(self.graph.n or 0))
        return function

    def apply_axiom(self, axiom: Function, *arguments: Any) -> Premise:
        assert axiom in axioms.UNIVERSAL_AXIOMS
        self._axioms.append(axiom(*arguments))
        return Premise(self._axioms[-1])

    def skolemize(self, axiom: Function, *arguments: Any) -> tuple[Function, Premise]:
        """Instantiate an existential ``axiom``, and return its Skolem function and the premise."""
        assert axiom in axioms.EXISTENTIAL_AXIOMS
        if axiom is axioms.choice:
            function = self.declare_vertex_function()
        else:
            function = self._declare_variable(Kind.FUNCTION)
        self._axioms.append(axiom(self.graph, *arguments)(function))
        return function, Premise(self._axioms[-1])

    def prove_step(self, statement: Universal, hints: Hints = lambda *_: ()) -> Premise:
        """Prove ``statement`` for fresh constants, which are also passed to ``hints``."""
        arguments = list(map(self._declare_variable, statement.kinds))
        self.inferences.append(Inference(list(hints(*arguments)), statement.body(*arguments)))
        return Premise(statement)

    def prove_induction(self, statement: Universal, hints: Hints) -> Premise:
        """Prove ``statement`` by induction from 0 on its first argument, with ``hints``."""
        kinds, body = statement.kinds, statement.body
        assert kinds[0] is Kind.INTEGER
        n, *others = map(self._declare_variable, kinds)
        before = Premise(z3.And(n >= 1, body(n - 1, *others)))
        for case, known in ((z3.IntVal(0), []), (n, [before])):
            facts = [*known, *hints(case, *others)]
            self.inferences.append(Inference(facts, body(case, *others)))
        return Premise(Universal(kinds, lambda m, *rest: z3.Implies(m >= 0, body(m, *rest))))

    def conclude(self, description: str, statement: Universal, hints: Hints) -> None:
        self.conclusions.append(description)
        self.prove_step(statement, hints)

    def conclude_formula(self, description: str, formula: Term, *facts: Premise) -> None:
        self.conclude(description, Universal([], lambda: formula), lambda: facts)

    def conclude_exists(
        self, description: str, statement: terms.Existential, function: Function, *facts: Premise
    ) -> None:
        """Prove an existential conclusion, which ``function`` satisfies."""
        self.conclude_formula(description, statement.body(function), *facts)

    def _declare_variable(self, kind: Kind) -> Any:
        vertex = self.graph.sort
        if kind is Kind.VERTEX:
            return z3.FreshConst(vertex)
        if kind is Kind.FUNCTION:
            return z3.FreshFunction(vertex, z3.IntSort())
        if kind is Kind.FAMILY:
            family = z3.FreshFunction(vertex, vertex, z3.IntSort())
            return lambda t: lambda v: family(t, v)
        return z3.FreshInt() if kind is Kind.INTEGER else z3.FreshReal()

    def build_model_query(self, example: Iterable[Term]) -> str:
        """Return SMT-LIB text for the hypotheses and axiom instances on a finite graph."""
        n = self.graph.n
        assert n is not None
        inside = [z3.And(vertex >= 0, vertex < n) for vertex in self._vertices]
        hypotheses = (_expand_statement(statement, n) for statement in self.hypotheses.values())
        facts = (fact for inference in self.inferences for fact in inference.facts)
        used = [fact._statement for fact in facts if fact.hypothesis]
        return _to_smtlib([*inside, *hypotheses, *used, *self._axioms, *example])


def _expand_statement(statement: Term | Universal, n: int) -> Term:
    """Expand ``statement`` on ``n`` vertices. A function is n integers; an integer is 0, 1 or 2."""
    if not isinstance(statement, Universal):
        return statement
    if Kind.INTEGER in statement.kinds:
        samples = product(map(z3.IntVal, range(3)), repeat=len(statement.kinds))
        return z3.And(*(statement.body(*arguments) for arguments in samples))
    tables = [[z3.FreshInt() for _ in range(n)] for _ in statement.kinds]
    arguments = map(_create_lookup, tables, statement.kinds)
    return z3.ForAll([value for table in tables for value in table], statement.body(*arguments))


def _create_lookup(table: Sequence[Term], kind: Kind) -> Function:
    def get_value(vertex: Term) -> Term:
        return table[vertex.as_long()]

    return get_value if kind is Kind.FUNCTION else lambda _: get_value


def _to_smtlib(formulas: Iterable[Term]) -> str:
    solver = z3.Solver()
    solver.add(*formulas)
    return str(solver.sexpr())


@frozen(slots=False)
class WholeProof:
    """A lemma for all graphs, with a small case in which its hypotheses hold."""

    name: str
    statements: tuple[str, ...]
    define: Callable[[ProofBuilder], None]
    vertex_count: int = 1
    """The size of a complete graph on which the hypotheses are satisfiable."""
    example: Callable[[], Iterable[Term]] = tuple
    """Returns parameter values that help z3 to find that model."""

    def _build_steps(self, graph: terms.SymbolicGraph) -> ProofBuilder:
        builder = ProofBuilder(graph)
        self.define(builder)
        return builder

    @cached_property
    def _general_proof(self) -> ProofBuilder:
        return self._build_steps(terms.SymbolicGraph())

    @property
    def proves(self) -> str:
        return " ".join(self._general_proof.conclusions)

    @property
    def assumes(self) -> list[str]:
        return list(self._general_proof.hypotheses)

    @property
    def control(self) -> str:
        """The first hypothesis. The vacuity check removes each of the others too."""
        return self.assumes[0]

    def is_valid(self, deadline: Deadline) -> bool:
        steps = self._general_proof.inferences
        return all(find_model(step.to_smtlib(), deadline) is None for step in steps)

    def is_nonvacuous(self, deadline: Deadline) -> bool:
        """Return whether the hypotheses are satisfiable and the proof needs each of them."""
        edges = list(combinations(range(self.vertex_count), 2))
        builder = self._build_steps(terms.SymbolicGraph(self.vertex_count, edges))
        if find_model(builder.build_model_query(self.example()), deadline) is None:
            return False
        return all(self._needs_hypothesis(hypothesis, deadline) for hypothesis in self.assumes)

    def _needs_hypothesis(self, hypothesis: str, deadline: Deadline) -> bool:
        """Return whether z3 refutes some step, or times out on it, without ``hypothesis``."""
        try:
            return any(
                find_model(step.to_smtlib(hypothesis), deadline.limit_to(CONTROL_TIMEOUT_SECONDS))
                is not None
                for step in reversed(self._general_proof.inferences)
                if any(fact.hypothesis == hypothesis for fact in step.facts)
            )
        except SolverMissingError:
            raise
        except UndecidedError:
            deadline.check()
            return True
