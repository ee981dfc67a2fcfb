"""Coloring searches in worker processes, which can be killed at any time.

This file is also the worker's program: ``main`` receives a graph and a seed, and replies with each
improved coloring.
"""

import os
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from chromacert.certify.core import process
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.search.descent import iter_better_colorings
from chromacert.certify.search.subgraphs import Subgraphs
from chromacert.spec.graph.graph import Graph, create_unchecked_graph

type ColoringCallback = Callable[[list[int]], None]

MAX_WORKERS = 8


@contextmanager
def run_coloring_workers(graph: Graph, seed: int, on_coloring: ColoringCallback) -> Iterator[None]:
    """Search on all cores but one during the block, and pass each result to ``on_coloring``."""
    worker_count = min(MAX_WORKERS, max(1, (os.process_cpu_count() or 1) - 1))
    # The caller's node objects may not be picklable.
    plain_graph = create_unchecked_graph(graph.names, graph.earlier)
    with ExitStack() as stack:
        for index in range(worker_count):
            stack.enter_context(_run_worker((plain_graph, seed * MAX_WORKERS + index), on_coloring))
        yield


@contextmanager
def _run_worker(task: tuple[Graph, int], on_coloring: ColoringCallback) -> Iterator[None]:
    worker = process.start_process(__file__)

    def forward_colorings() -> None:
        process.send_message(worker.stdin, task)
        for colors in process.iter_messages(worker.stdout):
            on_coloring(colors)

    listener = threading.Thread(target=forward_colorings, daemon=True)
    listener.start()
    try:
        yield
    finally:
        worker.kill()
        listener.join()
        process.stop_process(worker)


def main(receive: Callable[[], tuple[Graph, int]], reply: Callable[[object], None]) -> None:
    """Search until the process is killed."""
    graph, seed = receive()
    adjacent = Subgraphs(graph, Deadline(float("inf"))).adjacent
    for colors in iter_better_colorings(adjacent, seed):
        reply(colors)
