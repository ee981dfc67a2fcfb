"""Map an algorithm's name to its capabilities, its settings record and a running *instance*.

``n`` is the vertex count, if known, ``k`` the expected colors, and a *schedule* a set of
thresholds. A run that *climbs* uses ``Ladder``, which tries k = 1, 2, ...; ``rung`` is its current
k.
"""

from msgspec.structs import replace

from chromacert.reference.baselines.kierstead import create_kierstead
from chromacert.reference.baselines.random_split import create_random_split
from chromacert.reference.problems.any_k.col import create_col
from chromacert.reference.problems.any_k.ladder import Ladder
from chromacert.reference.problems.any_k.loc import create_loc
from chromacert.reference.problems.base.first_fit import FirstFit
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.bipartite.lst import RandomizedLST
from chromacert.reference.runtime.account_builder import create_no_account_error
from chromacert.reference.runtime.custom_algorithm import Factory, get_algorithm_name
from chromacert.spec import Algorithm, InputError, Run
from chromacert.spec.bounds import schedules
from chromacert.spec.bounds.schedules import FixedSchedule, Schedule
lazy from chromacert.reference.problems.four_colors.beyond_four import create_best_col


def check_account_support(
    algorithm: str | Factory, schedule: str | Schedule, *, constrained: bool
) -> None:
    """Raise ``InputError`` if these settings allow no account (a checkable record of each step)."""
    if algorithm not in [member for member in Algorithm if member.has_account]:
        raise create_no_account_error(f"the algorithm {get_algorithm_name(algorithm)}")
    if type(schedules.resolve_schedule(schedule)) not in (Schedule, FixedSchedule):
        raise create_no_account_error("a subclass of Schedule")
    if constrained:
        raise create_no_account_error("a run under constraints")


def check_constraint_support(algorithm: str | Factory, feature: str = "constraints") -> None:
    supported = [member for member in Algorithm if member.takes_constraints]
    if algorithm not in supported:
        names, name = " and ".join(supported), get_algorithm_name(algorithm)
        message = f"only {names} support {feature}, but the algorithm is {name}"
        raise InputError(message, code="constraints_unsupported")


def build_run_record(name: str, k: int | None, schedule: Schedule, n: int | None, seed: int) -> Run:
    """Validate the settings, and return them as a certificate's ``run`` field."""
    if name not in list(Algorithm):
        message = f"unknown algorithm {name!r}; choose from {', '.join(Algorithm)}"
        raise InputError(message, code="unknown_algorithm")
    if k is None and name == Algorithm.RANDOMIZED_LST:
        k = 2
    run = Run(Algorithm(name), k, schedules.get_schedule_name(schedule), seed=seed)
    run = replace(run, rung=0) if run.climbs else replace(run, known_n=n is not None)
    if conflict := run.fault():
        raise InputError(conflict, code="invalid_run_settings")
    return run


def create_instance(run: Run, schedule: Schedule, n: int | None) -> OnlineProblem:
    """Return the algorithm that ``run`` names, or the one that caps the colors of ``auto``."""
    if run.algorithm is Algorithm.FIRST_FIT:
        return FirstFit()
    if run.algorithm is Algorithm.RANDOMIZED_LST:
        return RandomizedLST(run.seed)
    if run.climbs or run.k is None:
        return Ladder(run.k, schedule=schedule)
    match run.algorithm:
        case Algorithm.LOC:
            return create_loc(run.k, schedule, n)
        case Algorithm.COL_BASIC:
            return create_col(run.k, schedule, n)
        case Algorithm.KIERSTEAD:
            return create_kierstead(run.k, schedule, n)
        case Algorithm.RANDOM_SPLIT:
            return create_random_split(run.k, schedule, n, run.seed)
    return create_best_col(run.k, schedule, n)
