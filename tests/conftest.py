import gc
import os
import signal

from hypothesis import HealthCheck, settings

os.environ.pop("PYTHONUNBUFFERED", None)  # It would hide a missing flush in a child process.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The other cores have tests of their own.
gc.set_threshold(50_000)  # The tests build large graphs, and scanning them finds no garbage.

# A job in the background ignores Ctrl-C, and so would the commands that the tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """The imported modules and the collected tests stay to the end, and need no scanning."""
    gc.freeze()
