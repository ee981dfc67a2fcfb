"""The program of the z3 worker process. Each reply carries the id of its query."""

from collections.abc import Callable

lazy import z3


def main(receive: Callable[[], tuple[int, str, float]], reply: Callable[[object], None]) -> None:
    """Answer queries until the process is ended."""
    _solve_query("", seconds=1)  # Load z3 before the first query comes.
    while True:
        query_id, text, seconds = receive()
        reply((query_id, _solve_query(text, seconds)))


def _solve_query(text: str, seconds: float) -> tuple[str, list[str]]:
    """Return z3's result and the model's true variables, or "missing" and the import error."""
    try:
        z3.set_param("memory_max_size", 2500)  # megabytes
    except Exception as error:  # A broken installation raises more than ImportError.
        return "missing", [str(error)]
    solver = z3.SolverFor("QF_FD") if text.startswith("p cnf") else z3.Solver()
    solver.set(timeout=int(1000 * seconds) + 1000)  # in case the parent is suspended
    solver.from_string(text)
    answer = solver.check()
    model = solver.model() if answer == z3.sat else ()
    return str(answer), [variable.name() for variable in model if z3.is_true(model[variable])]
