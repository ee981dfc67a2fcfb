"""Time and peak memory of a whole process."""

import json
import os
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from subprocess import PIPE, STDOUT, Popen, check_output
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def measure_process(command, statuses=(0,)):
    """Run a command once. Its memory is its own peak plus that of its children, such as z3.

    Linux counts a parent's memory into its child's peak, so a small process starts the command.
    """
    launcher = [sys.executable, "-S", __file__]
    status, *cost = json.loads(check_output([*launcher, *map(str, command)]))
    if status not in statuses:
        raise SystemExit(f"{command} failed: {Cost(*cost).output}")
    return Cost(*cost)


def _run_child(command):
    children, done = {}, threading.Event()

    def poll_children():
        while not done.wait(0.02):
            with suppress(OSError, IndexError):
                for pid in Path(f"/proc/{run.pid}/task/{run.pid}/children").read_text().split():
                    status = Path(f"/proc/{pid}/status").read_text()
                    children[pid] = int(status.split("VmHWM:")[1].split()[0])

    start = time.perf_counter()
    with Popen(command, stdout=PIPE, stderr=STDOUT, text=True) as run:
        threading.Thread(target=poll_children).start()
        output = run.stdout.read()
        _, status, usage = os.wait4(run.pid, 0)
        done.set()
    kilobytes = usage.ru_maxrss + max(children.values(), default=0)
    return os.waitstatus_to_exitcode(status), time.perf_counter() - start, kilobytes / 1024, output


if __name__ == "__main__":
    print(json.dumps(_run_child(sys.argv[1:])))
