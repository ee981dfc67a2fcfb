"""Check that a run followed the paper's algorithm, by replaying its *account* through validators.

An account is the run's tree of *instances* (running copies of an algorithm), with the colors that
each owns. LOC, SP and so on name the paper's subproblems. Most are given an independent set S, and
color arriving vertices T, each adjacent to at least 1/mu of S. An instance *terminates* when it
outputs a *witness*: a subgraph with a claim such as "not k-colorable". A *schedule* is a set of
thresholds, a *fallback* handles a failed lemma, and ``rung`` is the last k that a run tried.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import filterfalse, islice

from attrs import frozen

from chromacert.certify.checks.algorithms import ALGORITHM_CHECKS
from chromacert.certify.checks.bounded_counts import count_fallbacks, format_bounded_counts
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import RejectedError, require
from chromacert.spec import Algorithm, Certificate, Graph, Run, problems
from chromacert.spec._support.formatting import format_count
from chromacert.spec.algorithms.account_cursor import AccountCursor
from chromacert.spec.algorithms.algorithm_3 import Division
from chromacert.spec.algorithms.base import ColoringStep, StepValidator
from chromacert.spec.algorithms.catalog import Catalog
from chromacert.spec.bounds.schedules import Schedule, restore_schedule
from chromacert.spec.certificate.account import Account
from chromacert.spec.certificate.instance import Instance
from chromacert.spec.problems.base import ContractViolationError, Specification

_LEVELED: dict[str, type[Specification]] = {
    "ST": problems.SP,
    "SP": problems.SP,
    "SP+": problems.SPPlus,
    "CAND": problems.CANDSP,
    "CANDSP": problems.CANDSP,
}
_THEOREMS = {
    "LOC": "Theorem 3.13",
    "COL": "Theorem 3.17",
    **dict.fromkeys(["ST", "SP"], "Lemma 3.10"),
    **dict.fromkeys(["CAND", "CANDSP"], "Lemma 4.2"),
    "SP+": "Lemma 3.16",
    "Division": "Lemma 4.13",
}


@frozen
class AccountReport:
    notes: list[str]
    followed: bool
    fallbacks: int
    analysis_applies: bool


def check_account(certificate: Certificate, graph: Graph, deadline: Deadline) -> AccountReport:
    """Check the account of an already validated run or instance."""
    settings = certificate.run or certificate.instance
    if settings is None:
        raise RejectedError("an account requires a run or an instance", "account_without_run")
    message = "an account excludes constraints"
    require(certificate.constraints is None, message, "account_with_constraints")
    schedule = restore_schedule(settings.schedule, certificate.schedule)
    if schedule is None:
        raise RejectedError("an account requires a named or recorded schedule", "account_schedule")
    root, is_in_order = validate_arrivals(certificate, graph, schedule, deadline)
    fallbacks = count_fallbacks(root)
    arrivals = format_count(len(root.arrived), "arrival")
    subject = f"{_format_title(settings, root)} under the {settings.schedule} schedule"
    reasons = list(_iter_unmet_hypotheses(settings, root, fallbacks))
    if is_in_order:
        title = f"followed: {subject}, for {arrivals} in the given order"
    else:
        title = f"account: {subject}, for {arrivals} in an order chosen by the certificate"
        reasons.insert(0, "the vertices did not arrive in the given order")
    analysis = f"does not apply: {'; '.join(reasons)}" if reasons else "applies"
    notes = [title, *format_bounded_counts(root), f"the paper's analysis {analysis}"]
    return AccountReport(notes, is_in_order, fallbacks, not reasons)


def _iter_unmet_hypotheses(
    settings: Run | Instance, root: StepValidator, fallbacks: int
) -> Iterator[str]:
    """Yield each reason why the paper's bound on the colors does not cover this run."""
    if isinstance(settings, Instance):
        t_size, s_size = len(root.arrived), settings.s_size or 0
        if settings.problem in ("NoDense", "Division") and t_size > s_size:
            yield f"it assumes |T| ≤ |S|, but |T| = {t_size:,} and |S| = {s_size:,}"
    elif settings.algorithm is Algorithm.RANDOMIZED_LST:
        yield "it bounds the expected number of colors, which one run does not show"
    elif settings.algorithm is Algorithm.FIRST_FIT:
        yield "it has no bound for First-Fit"
    if settings.schedule != "paper":
        yield "it assumes the paper schedule"
    if fallbacks:
        yield f"a lemma's conclusion failed, which caused {format_count(fallbacks, 'fallback')}"


def validate_arrivals(
    certificate: Certificate, graph: Graph, schedule: Schedule, deadline: Deadline
) -> tuple[StepValidator, bool]:
    """Validate each arrival under ``schedule``, assuming that the witnesses' claims are true.

    Return the root validator in its final state, and whether the arrivals are in the graph's order.
    """
    account, instance = certificate.account, certificate.instance
    assert account is not None
    cursor = AccountCursor(account, certificate.witnesses)
    owners = _map_color_owners(cursor)
    s = instance.s or () if instance else ()
    arrivals = _list_arrivals(certificate, account)
    order = [*s, *(name for name, _ in arrivals)]
    is_prefix = order == list(graph.names[: len(order)])
    rows = graph.earlier if is_prefix else graph.induced([graph.numbers[v] for v in order]).earlier
    # S is given before any arrival, so its position in the graph does not matter.
    expected_arrivals = filterfalse(set(s).__contains__, graph.names)
    is_in_order = order[len(s) :] == list(islice(expected_arrivals, len(arrivals)))
    kept = dict(instance.t_a or ()) if instance else {}

    location = "at the start"
    try:
        root = _create_validator(certificate, Catalog(schedule), len(graph.names), cursor)
        for index, (name, color) in enumerate(arrivals):
            deadline.check()
            location = f"at arrival {index + 1}, vertex {name!r:.80}"
            if color is not None and color not in owners:
                raise ContractViolationError(f"no instance owns color {color}", "unowned_color")
            neighbors = list(map(order.__getitem__, rows[len(s) + index]))
            root.apply_step(ColoringStep(name, neighbors, color, owners.get(color)))
            if isinstance(root, Division) and root.passed is not None:
                _check_kept_neighbors(root, root.passed, kept[name])
    except ContractViolationError as error:
        raise RejectedError(f"the account fails {location}, {error}", error.code) from None
    _check_outcome(certificate, root)
    return root, is_in_order


def _map_color_owners(root: AccountCursor) -> dict[int | None, AccountCursor]:
    owners: dict[int | None, AccountCursor] = {}
    for cursor in root.walk():
        for color in cursor.account.colors:
            message = f"the account lists color {color} twice"
            require(color not in owners, message, "color_owned_twice")
            owners[color] = cursor
        if cursor is not root and cursor.account.t_a_places:
            raise RejectedError("only the root account may have t_a_places", "nested_t_a_places")
    return owners


def _list_arrivals(certificate: Certificate, account: Account) -> Sequence[tuple[str, int | None]]:
    """Return each arrival with its color. T_A, at the indexes ``t_a_places``, stays uncolored."""
    coloring = certificate.coloring or ()
    t_a = [name for name, _ in certificate.instance.t_a or ()] if certificate.instance else []
    indexes = list(account.t_a_places)
    total = len(coloring) + len(t_a)
    sorted_indexes = sorted(set(indexes).intersection(range(total)))
    is_valid = len(indexes) == len(t_a) and indexes == sorted_indexes
    require(is_valid, "t_a_places must list an increasing index per vertex of T_A", "t_a_places")
    uncolored = dict(zip(indexes, t_a, strict=True))
    colored = iter(coloring)
    return [(uncolored[i], None) if i in uncolored else next(colored) for i in range(total)]


def _create_validator(
    certificate: Certificate, catalog: Catalog, n: int, cursor: AccountCursor
) -> StepValidator:
    run = certificate.run
    if run is None:
        assert certificate.instance is not None
        return _create_instance_validator(certificate.instance, catalog, cursor)
    checks = ALGORITHM_CHECKS[run.algorithm]
    if checks.create_validator is None:
        raise RejectedError(f"algorithm {run.algorithm} has no account", "account_unsupported")
    catalog = Catalog(catalog.schedule, improved=checks.is_improved)
    return checks.create_validator(catalog, run.k, max(1, n) if run.known_n else None, cursor)


def _create_instance_validator(
    instance: Instance, catalog: Catalog, cursor: AccountCursor
) -> StepValidator:
    if instance.problem == "COL4":
        return Catalog(catalog.schedule, improved=True).col(4, None, cursor)
    if instance.s is None or instance.s_size is None or instance.mu is None:
        assert instance.k is not None
        return (catalog.loc if instance.problem == "LOC" else catalog.col)(instance.k, None, cursor)
    s = catalog.create_s(instance.s, instance.s_size, Fraction(*instance.mu))
    if instance.k is None:
        return (catalog.division if instance.problem == "Division" else catalog.no_dense)(s, cursor)
    specification = _LEVELED[instance.problem]
    return catalog.create_st_validator(specification, instance.k, instance.l, s, cursor)


def _check_kept_neighbors(root: Division, t: ColoringStep, stated: Sequence[str]) -> None:
    kept = root.s.list_neighbors(t)
    if set(kept) != set(stated):
        reason = f"the stages keep {len(kept)} neighbors in S, but t_a lists a different set"
        root.raise_violation("Algorithm 4, line 8", reason)


def _check_outcome(certificate: Certificate, root: StepValidator) -> None:
    """Check that the whole account was used, and that the stated outcome matches the replay."""
    for cursor in root.cursor.walk():
        if surplus := cursor.describe_unused_entry():
            message = f"the account fails at the end: {cursor} {surplus}"
            raise RejectedError(message, "account_surplus")
    settings = certificate.run or certificate.instance
    assert settings is not None
    has_ended = settings.outcome in ("refuted", "terminated")
    message = f"the outcome {settings.outcome} does not match the account"
    require(has_ended == (root.witness is not None), message, "account_outcome")
    if isinstance(settings, Run) and settings.rung is not None:
        message = f"the run states rung {settings.rung}, but the account has {len(root.parts)}"
        require(settings.rung == len(root.parts), message, "account_rung")


def _format_title(settings: Run | Instance, root: StepValidator) -> str:
    """Return the root's name, with the theorem or lemma that defines its algorithm."""
    if isinstance(settings, Run):
        checks = ALGORITHM_CHECKS[settings.algorithm]
        theorem, is_improved = checks.theorem, checks.is_improved
    else:
        theorem, is_improved = _THEOREMS.get(settings.problem), settings.problem == "COL4"
    if is_improved and root.goal.k >= 4:
        theorem = "Theorem 4.14" if root.goal.k == 4 else "Corollary 4.15"
    return f"{theorem}'s {root.goal.name}" if theorem else root.goal.name
