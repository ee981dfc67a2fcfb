"""Check an *instance*, one run of a subproblem of the paper (LOC, SP, ...), against its spec.

It is given an independent set S, and colors arriving vertices T, each adjacent to at least 1/μ of
S. The Division problem leaves a subset T_A uncolored. An instance is *active* until it *terminates*
with a *witness*, a subgraph with a claim about its k-colorings. An *inner* witness comes from a
nested instance. A *schedule* is a set of thresholds.
"""

from collections.abc import Iterator, Mapping, Set
from fractions import Fraction

from chromacert.certify.checks.runs import format_color_count, get_seen_subgraph
from chromacert.certify.checks.sizes import format_candidates, to_reported_bound
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import RejectedError, require
from chromacert.spec import Certificate, Density, Graph, Witness, problems
from chromacert.spec._support.formatting import format_count
from chromacert.spec.bounds.schedules import Schedule, restore_schedule
from chromacert.spec.bounds.thresholds import get_division_thresholds
from chromacert.spec.certificate.instance import Instance
from chromacert.spec.errors import InputError, PreconditionError
from chromacert.spec.problems import base
from chromacert.spec.problems.base import Arrival, ContractViolationError, GivenSet, Specification
from chromacert.spec.problems.four_colors import COL4, NoDense

_S_T = ["s", "s_size", "mu"]
_FIELDS = {
    "LOC": ["k"],
    "COL": ["k"],
    "ST": ["k", *_S_T],
    "SP": ["k", "l", *_S_T],
    "SP+": ["k", "l", *_S_T],
    "CAND": ["k", *_S_T],
    "CANDSP": ["k", "l", *_S_T],
    "Division": [*_S_T, "t_a", "thresholds"],
    "COL4": [],
    "NoDense": _S_T,
}
_OPTIONAL = ["k", "l", *_S_T, "t_a", "thresholds"]


def check_instance(
    certificate: Certificate, instance: Instance, graph: Graph, deadline: Deadline
) -> list[str]:
    """Check the instance, assuming that the claims are true. Return the verdict's notes."""
    require(certificate.run is None, "a run and an instance exclude each other", "run_and_instance")
    require(certificate.coloring is not None, "an instance requires a coloring", "coloring_missing")
    try:
        spec = _create_spec(instance, restore_schedule(instance.schedule, certificate.schedule))
        seen = get_seen_subgraph(certificate, graph)
        if seen is not graph:
            _check_witnesses_were_seen(certificate, seen)
        neighbors = _build_adjacency(seen)
        arrivals = list(_iter_arrivals(certificate, instance, neighbors))
        _check_s_and_t(instance, arrivals, neighbors)
        history = base.History()
        for t in arrivals:
            deadline.check()
            spec.check_arrival(t.vertex, t.neighbors)
            spec.check_active_state(t, history)
            history.record(t)
        outcome_note = _check_outcome(certificate, instance, spec)
    except (ContractViolationError, InputError, PreconditionError, RejectedError) as error:
        code = "illegal_arrival" if isinstance(error, PreconditionError) else error.code
        raise RejectedError(f"the instance of {instance.problem}: {error}", code) from None
    return [*_iter_notes(certificate, instance, spec), outcome_note]


def _create_spec(instance: Instance, schedule: Schedule | None) -> Specification:
    expected = _FIELDS[instance.problem]
    present = [name for name in _OPTIONAL if getattr(instance, name) is not None]
    message = f"expected the parameters [{', '.join(expected)}], got [{', '.join(present)}]"
    require(present == expected, message, "instance_parameters")
    if instance.problem == "COL4":
        return COL4()
    parameters = [name for name in ("k", "l") if name in expected]
    given: dict[str, object] = {name: getattr(instance, name) for name in parameters}
    if instance.s is not None and instance.s_size is not None and instance.mu is not None:
        s = GivenSet(frozenset(instance.s), instance.s_size, Fraction(*instance.mu))
        if instance.problem == "Division":
            return _create_division_spec(instance, s, schedule)
        base.as_density(s.mu)
        if instance.problem == "NoDense":
            return NoDense(s)
        given["s"] = s
    problem = problems.BY_NAME[instance.problem]
    return problem(**given, paper_schedule=instance.schedule == "paper")  # type: ignore[call-arg]


def _create_division_spec(
    instance: Instance, s: GivenSet, schedule: Schedule | None
) -> Specification:
    thresholds = instance.thresholds
    assert thresholds is not None
    require(s.mu * thresholds.degree == s.size, "μ must equal |S| / degree", "division_mu")
    if schedule is not None:
        expected = get_division_thresholds(schedule.thresholds(s.size), s.size)
        message = f"the thresholds differ from those of the {instance.schedule} schedule"
        require(thresholds == expected, message, "thresholds_mismatch")
    return problems.Division(s, thresholds)


def _check_witnesses_were_seen(certificate: Certificate, seen: Graph) -> None:
    """Check that no witness uses a vertex that arrived after the instance terminated."""
    for index, witness in enumerate(certificate.witnesses):
        for name in witness.vertices:
            message = f"witness {index} has vertex {name!r}, which is not in S and has not arrived"
            require(name in seen.numbers, message, "witness_vertex_unseen")


def _build_adjacency(graph: Graph) -> dict[str, set[str]]:
    neighbors: dict[str, set[str]] = {name: set() for name in graph.names}
    for name, earlier in zip(graph.names, graph.earlier, strict=True):
        for other in map(graph.names.__getitem__, earlier):
            neighbors[name].add(other)
            neighbors[other].add(name)
    return neighbors


def _iter_arrivals(
    certificate: Certificate, instance: Instance, neighbors: Mapping[str, Set[str]]
) -> Iterator[Arrival]:
    """Yield the colored vertices, then T_A. No condition depends on how the two interleave."""
    for name, color in certificate.coloring or ():
        yield Arrival(name, neighbors[name], color)
    for name, kept in instance.t_a or ():
        require(name in neighbors, f"T_A vertex {name!r} is not in the graph", "t_a_vertex_unknown")
        message = f"T_A vertex {name!r} lists a neighbor twice"
        require(len(set(kept)) == len(kept), message, "t_a_neighbor_repeated")
        yield Arrival(name, neighbors[name], None, frozenset(kept))


def _check_s_and_t(
    instance: Instance, arrivals: list[Arrival], neighbors: Mapping[str, Set[str]]
) -> None:
    """Check that S and the arrivals partition the graph's vertices, and that S is independent."""
    s = set(instance.s or ())
    listed: set[object] = set()
    for name in [*(instance.s or ()), *(t.vertex for t in arrivals)]:
        require(name in neighbors, f"vertex {name!r} of S is not in the graph", "s_not_in_graph")
        require(name not in listed, f"vertex {name!r} occurs twice in S and T", "s_t_repeated")
        listed.add(name)
    for name, adjacent in neighbors.items():
        require(name in listed, f"vertex {name!r} is in neither S nor T", "s_t_incomplete")
        if name in s and not s.isdisjoint(adjacent):
            message = f"S has an edge between {name!r} and {min(s & adjacent)!r}"
            raise RejectedError(message, "s_not_independent")


def _check_outcome(certificate: Certificate, instance: Instance, spec: Specification) -> str:
    """Check that the root has exactly one witness if it terminated, and none if it is active."""
    own = [(i, witness) for i, witness in enumerate(certificate.witnesses) if not witness.inner]
    if instance.outcome == "active":
        require(not own, "an active instance may have only inner witnesses", "active_with_witness")
        return "outcome: active, which claims nothing"
    require(own, "a terminated instance requires a witness", "witness_missing")
    require(len(own) == 1, "all witnesses but one must be marked inner", "multiple_witnesses")
    index, witness = own[0]
    spec.on_termination(witness)
    return f"outcome: terminated by witness {index}, {_check_size(witness, instance, spec)}"


def _check_size(witness: Witness[str], instance: Instance, spec: Specification) -> str:
    """Check the size bound that the instance's parameters give, whatever ``witness.problem`` is."""
    density = None
    if instance.schedule == "paper" and instance.s_size is not None and instance.mu is not None:
        density = Density(instance.s_size, instance.mu)
    if witness.density is not None:
        own = (witness.density.s_size, Fraction(witness.density.mu[0], witness.density.mu[1] or 1))
        same = instance.mu is not None and own == (instance.s_size, Fraction(*instance.mu))
        require(same, "the witness states a different |S| or μ", "density_mismatch")
    size = spec.size(witness, density)
    if size.max_vertices is not None:
        return f"within Table 2's bound of {to_reported_bound(size.max_vertices)}"
    candidates = format_candidates(witness, size, density)
    return "whose size is not bounded" if candidates is None else f"with {candidates}"


def _iter_notes(certificate: Certificate, instance: Instance, spec: Specification) -> Iterator[str]:
    numbers = ", ".join(str(number) for number in (instance.k, instance.l) if number is not None)
    name = f"{instance.problem}({numbers})" if numbers else instance.problem
    colored = len(certificate.coloring or ())
    arrivals = colored + len(instance.t_a or ())
    yield f"instance: {name}; {format_count(arrivals, 'legal arrival')}"
    chosen = f"the {instance.schedule} schedule"
    if instance.mu is not None:
        chosen = f"|S| = {instance.s_size:,}, μ = {Fraction(*instance.mu)} and {chosen}"
    yield f"chosen by the certificate: {chosen}"
    if instance.thresholds is not None:
        t_a = format_count(len(instance.t_a or ()), "vertex")
        stages = format_count(len(instance.thresholds.stages), "stage")
        yield f"T_A: {t_a}, each keeping at least {instance.thresholds.kept:,}; free for {stages}"
    bound = spec.compute_max_colors(colored) if instance.schedule == "paper" else None
    yield format_color_count(certificate.colors, bound, colored, instance.schedule)
