"""Checks of the account (tree of sub-instances) of a run or instance, under any schedule."""

from attrs import evolve

from chromacert.certify import audit
from chromacert.certify.checks.accounts import validate_arrivals
from chromacert.certify.core.deadline import Deadline
from chromacert.reference.runtime.certificate_builder import build_certificate_with_account
from chromacert.reference.runtime.runner import Runner
from chromacert.spec import PAPER, FixedSchedule


def walk_run(graph, algorithm, k, schedule, *, known_n=True, seed=0):
    """Run an algorithm and validate its account. Return the root validator."""
    runner = Runner(algorithm, k, schedule, len(graph.names) if known_n else None, seed, ())
    certificate = runner.run_graph(graph, "file", all_witnesses=False, account=True)
    return validate_arrivals(certificate, graph, schedule, Deadline(600))[0]


def get_schedule(instance):
    """Return the instance's schedule, including any thresholds that were passed separately."""
    schedule = instance.schedule
    if isinstance(schedule, FixedSchedule) and hasattr(instance, "thresholds"):
        return evolve(schedule, section4=instance.thresholds)
    return schedule


def walk_instance(instance, schedule=None):
    """Validate an instance's account, by default under its own schedule. Return the root."""
    schedule = get_schedule(instance) if schedule is None else schedule
    certificate = build_certificate_with_account(instance, any_schedule=True)
    return validate_arrivals(certificate, instance.graph(), schedule, Deadline(600))[0]


def assert_followed(certificate, graph):
    """Assert that the audit certifies the certificate and its account. Return the verdict."""
    verdict = audit(certificate, graph, timeout=600, followed=True)
    assert verdict, verdict.reason
    return verdict


def assert_instance_followed(instance):
    """Audit an instance with its account. Under a subclass of Schedule, only validate it."""
    schedule = get_schedule(instance)
    if schedule == PAPER or type(schedule) is FixedSchedule:
        assert_followed(instance.certificate(account=True), instance.graph())
    else:
        walk_instance(instance)
