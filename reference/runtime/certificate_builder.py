"""Build the *certificate* (checkable result) of an *instance*, one running coloring algorithm.

Its *contract* is its specification, and its *schedule* its thresholds. It *terminates* (stops) with
a *witness*, a subgraph that proves a color lower bound. A sub-instance is a *part*, with ``inner``
witnesses. Some contracts give a vertex set S, where each later vertex has at least size/μ
neighbors. ``Division`` leaves the later vertices ``t_a`` uncolored.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

from attrs import evolve

from chromacert.reference.problems.base.termination import Termination
from chromacert.reference.runtime.account_builder import build_account, create_no_account_error
from chromacert.spec import problems
from chromacert.spec.bounds import schedules
from chromacert.spec.bounds.schedules import FixedSchedule, Schedule
from chromacert.spec.certificate.certificate import Certificate, GraphSummary, create_certificate
from chromacert.spec.certificate.instance import PROBLEMS_OF_VERSION_3, Instance
from chromacert.spec.certificate.schedule import ScheduleRecord
from chromacert.spec.certificate.witness import Witness
from chromacert.spec.errors import InputError
from chromacert.spec.graph.graph import Graph, get_nodes
lazy from chromacert.reference.problems.base.problem import Problem

type NameLookup = Callable[[Any], str]


def collect_witnesses(
    main: Sequence[Termination], inner: Iterable[Termination | None], get_name: NameLookup
) -> list[Witness[str]]:
    """Return the witnesses of ``main``, followed by those of ``inner``, marked as inner."""
    expanded: list[Termination] = []
    for termination in filter(None, inner):
        expanded += [termination.restates or termination, termination]
    # A parent and its child may share one termination, so remove duplicates.
    others = [other for other in dict.fromkeys(expanded) if other not in main]
    witnesses = [termination.witness(get_name) for termination in main]
    return witnesses + [termination.witness(get_name, inner=True) for termination in others]


def summarize_graph(graph: Graph) -> GraphSummary:
    return GraphSummary(len(graph.names), graph.edge_count, graph.digest)


def build_instance_certificate(instance: Problem[Any], *, all_witnesses: bool) -> Certificate:
    graph = instance.graph()
    get_name = _create_name_lookup(graph)
    contract = instance.contract
    has_record = contract is not None and contract.name not in PROBLEMS_OF_VERSION_3
    inner = [part.termination for part in instance.walk()] if all_witnesses else []
    coloring = _get_coloring(instance, get_name)
    return create_certificate(
        graph=summarize_graph(graph),
        coloring=coloring if has_record or len(coloring) == len(graph.names) else None,
        witnesses=tuple(collect_witnesses(_get_main_terminations(instance), inner, get_name)),
        instance=_build_instance_record(instance, get_name) if has_record else None,
        schedule=_build_schedule_record(instance) if has_record else None,
    )


def build_certificate_with_account(
    instance: Problem[Any], *, any_schedule: bool = False
) -> Certificate:
    """Return the certificate of ``instance`` with its account, the tree of its sub-instances.

    ``any_schedule`` allows a schedule that cannot be recorded, although no audit accepts it.
    """
    if instance.contract is None:
        raise create_no_account_error(f"{instance.name} when called directly")
    graph = instance.graph()
    get_name = _create_name_lookup(graph)
    record = _build_instance_record(instance, get_name)
    schedule = _build_schedule_record(instance)
    if record.schedule == "custom" and schedule is None and not any_schedule:
        raise create_no_account_error("a custom schedule that is not a FixedSchedule")
    account, witnesses = build_account(instance, _get_main_terminations(instance), get_name)
    return create_certificate(
        graph=summarize_graph(graph),
        coloring=_get_coloring(instance, get_name),
        witnesses=witnesses,
        instance=record,
        account=account,
        schedule=schedule,
    )


def _create_name_lookup(graph: Graph) -> NameLookup:
    return dict(zip(get_nodes(graph), graph.names, strict=True)).__getitem__


def _get_coloring(instance: Problem[Any], get_name: NameLookup) -> tuple[tuple[str, int], ...]:
    pairs = instance.coloring.items()
    return tuple((get_name(vertex), color) for vertex, color in pairs if color is not None)


def _get_main_terminations(instance: Problem[Any]) -> list[Termination]:
    if isinstance(instance.contract, problems.SPPlus):  # ST+(k) is certified as SP+(k, k).
        return [termination.restates or termination for termination in instance.get_evidence()]
    return instance.get_evidence()


def _get_effective_schedule(instance: Any) -> Schedule | None:
    """Merge thresholds that were passed separately into the schedule. None if that cannot be."""
    schedule: Schedule = instance.schedule
    if not hasattr(instance, "thresholds"):
        return schedule
    if type(schedule) is FixedSchedule:
        return evolve(schedule, section4=instance.thresholds)
    return schedule if instance.thresholds == schedule.thresholds(instance.size) else None


def _build_schedule_record(instance: Problem[Any]) -> ScheduleRecord | None:
    schedule = _get_effective_schedule(instance)
    return None if schedule is None else schedules.to_schedule_record(schedule)


def _build_instance_record(instance: Any, get_name: NameLookup) -> Instance:
    contract = instance.contract
    fields: dict[str, Any] = {"problem": contract.name}
    schedule = _get_effective_schedule(instance)
    fields["schedule"] = "custom" if schedule is None else schedules.get_schedule_name(schedule)
    for parameter in ("k", "l", "thresholds"):
        fields[parameter] = getattr(contract, parameter, None)
    if hasattr(contract, "s"):
        # Increase μ to cover the sparser arrivals that a non-paper schedule may accept.
        degrees = {sum(u in instance.s for u in earlier) for earlier in instance._added.values()}
        densities = [Fraction(instance.size, degree) for degree in degrees]
        mu = max([Fraction(instance.mu), *densities]).as_integer_ratio()
        if max(instance.size, *mu) >= 2**63:
            message = "|S| and the numerator and denominator of μ must be below 2^63"
            raise InputError(message, code="parameter_too_large")
        fields |= {"s": tuple(map(get_name, instance.s)), "s_size": instance.size, "mu": mu}
    if isinstance(contract, problems.Division):
        t_a = instance.t_a.items()
        fields["t_a"] = tuple((get_name(t), tuple(map(get_name, kept))) for t, kept in t_a)
    return Instance(outcome="terminated" if instance.terminated else "active", **fields)
