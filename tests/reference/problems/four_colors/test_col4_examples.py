"""On the manual's example files, COL(4) executes every line of Algorithms 2 to 4, certifiably."""

import ast
import inspect
import json
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from attrs import frozen
from col4_examples import EXAMPLE_DIRECTORY, GRAPH_BUILDERS, generate_files
from in_process import get_json_report, invoke_command

from chromacert.reference import BranchFramework, CommonAndSimplify, Division, NoDense

MONITORING_TOOL_ID = 4  # Not reserved by sys.monitoring for a debugger, coverage or a profiler.
TRACED_CLASSES = (NoDense, BranchFramework, Division, CommonAndSimplify)

# Each pseudocode line maps to a method and to text that occurs on exactly one of its source lines.
# A "for each arrival" or "else" line maps to the first statement of its body.
ALGORITHM_2 = {
    1: ("_initialize_state", "self._start_cand()"),
    2: ("_initialize_state", "self._start_session()"),
    3: ("_color_vertex", "find_child(in_s)"),
    4: ("_color_with_child", "remove_child(child)"),  # S_used is updated incrementally.
    5: ("_color_vertex", "if child is not None"),
    6: ("_color_with_child", "add_unchecked("),
    7: ("_color_with_child", "if child.round.exhausted"),
    8: ("_color_with_child", "self._terminate("),
    9: ("_color_vertex", "second_colors"),
    10: ("_color_with_first_fit", "self._palette.color("),
    11: ("_color_with_first_fit", "self._t_ff[t] = "),
    12: ("_color_vertex", "self._color_with_cand("),
    13: ("_color_with_cand", "add_unchecked("),
    14: ("_color_with_cand", "if self._cand.termination"),
    15: ("_open_round", "create_sp_plus(3"),
    16: ("_open_round", "self._session_rounds += 1"),
    17: ("_color_vertex", "self._is_session_over()"),
    18: ("_color_vertex", "self._start_session()"),
    19: ("_color_vertex", "if refresh or self._cand.termination"),
    20: ("_color_vertex", "self._start_cand()"),
}
ALGORITHM_3 = {
    1: ("_color_vertex", "self.division.add_unchecked("),
    2: ("_color_vertex", "if color is not None"),
    3: ("_color_vertex", "self.division.t_a[t]"),
    4: ("_color_in_t_a", "self.no_dense.add_unchecked("),
    5: ("_color_vertex", "self._color_in_t_b("),
    6: ("_color_in_t_b", "self._palette.color("),
}
ALGORITHM_4 = {
    1: ("__init__", "= Children()"),
    2: ("_color_vertex", "find_child(in_s)"),
    3: ("_color_vertex", "if child is not None"),
    4: ("_color_with_child", "add_unchecked("),
    5: ("_color_with_child", "if child.round.exhausted"),
    6: ("_color_with_child", "self._terminate("),
    7: ("_color_vertex", "not in self._children.used"),
    8: ("_color_vertex", "self._kept[t] = kept"),
    9: ("_color_vertex", "if w in self._group_of"),
    10: ("_add_follower", "group.followers[t] = w"),
    11: ("_add_follower", "if u in group.followers"),
    12: ("_open_round", "self._palette.color("),
    13: ("_add_follower", "group.followers[u]"),
    14: ("_open_round", "create_sp_plus(2"),
    15: ("_open_round", "self._group_of = {}"),
    16: ("_add_follower", "if not group.followers"),
    17: ("_add_follower", "self._palette.color(group)"),
    18: ("_color_vertex", "if len(common) >="),  # D' is computed before line 9.
    19: ("_color_vertex", "common = ["),
    20: ("_color_vertex", "if len(common) >="),
    21: ("_create_group", "self._palette.color("),
    22: ("_create_group", "DenseGroup(t)"),
    23: ("_color_vertex", "self._add_to_t_a("),
    24: ("_add_to_t_a", "self.t_a[t] = kept"),
}
PSEUDOCODE = {
    2: (NoDense, ALGORITHM_2),
    3: (BranchFramework, ALGORITHM_3),
    4: (CommonAndSimplify, ALGORITHM_4),
}


@frozen
class TracedRun:
    executed_lines: set
    """Pairs of a method's code object and a line number."""
    certificate: dict
    verdict: dict


def list_step_methods():
    """Return the methods of ``TRACED_CLASSES``, except ``_measure_*``, which serve observers."""
    return [
        method
        for traced_class in TRACED_CLASSES
        for name, method in vars(traced_class).items()
        if inspect.isfunction(method) and not name.startswith(("_measure_", "__annotate"))
    ]


def list_executable_lines(method):
    """Return the lines of ``method`` that have bytecode, outside ``if self._observer`` bodies."""
    code = method.__code__
    module = ast.parse(Path(code.co_filename).read_text(encoding="utf-8"))
    excluded = {None}
    for node in ast.walk(module):
        if isinstance(node, ast.If) and ast.unparse(node.test) == "self._observer":
            excluded.update(range(node.body[0].lineno, node.body[-1].end_lineno + 1))
    excluded.add(code.co_firstlineno)  # The def line emits no line event.
    return {(code, line) for _, _, line in code.co_lines() if line not in excluded}


def find_source_line(method, text):
    lines, first_line = inspect.getsourcelines(method)
    (line_number,) = (number for number, line in enumerate(lines, first_line) if text in line)
    return method.__code__, line_number


def list_missed_pseudocode_lines(runs):
    """Return the pairs (algorithm number, line number) that none of ``runs`` executes."""
    executed = set().union(*(run.executed_lines for run in runs))
    return [
        (algorithm, line_number)
        for algorithm, (owner, mapping) in PSEUDOCODE.items()
        for line_number, (name, text) in mapping.items()
        if find_source_line(getattr(owner, name), text) not in executed
    ]


def list_missed_source_lines(runs):
    executable = set().union(*map(list_executable_lines, list_step_methods()))
    missed = executable.difference(*(run.executed_lines for run in runs))
    return sorted((code.co_qualname, line) for code, line in missed)


@contextmanager
def trace_lines(methods):
    """Yield a set that collects the executed lines of ``methods``."""
    monitoring, executed = sys.monitoring, set()
    monitoring.use_tool_id(MONITORING_TOOL_ID, "col4-examples")
    try:
        event = monitoring.events.LINE
        monitoring.register_callback(MONITORING_TOOL_ID, event, lambda *line: executed.add(line))
        for method in methods:
            monitoring.set_local_events(MONITORING_TOOL_ID, method.__code__, event)
        yield executed
    finally:
        monitoring.free_tool_id(MONITORING_TOOL_ID)


def trace_run(graph_path, certificate_path):
    """Trace ``chromacert color`` on ``graph_path``, and audit its certificate as followed."""
    options = ["-k", 4, "--algorithm", "col", "--schedule", EXAMPLE_DIRECTORY / "schedule.json"]
    with trace_lines(list_step_methods()) as executed:
        invoke_command("color", graph_path, *options, "--account", "-o", certificate_path)
    verdict = get_json_report("audit", certificate_path, "--graph", graph_path, "--followed")
    return TracedRun(executed, json.loads(certificate_path.read_text()), verdict)


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    directory = tmp_path_factory.mktemp("certificates")
    return {
        name: trace_run(EXAMPLE_DIRECTORY / name, directory / f"{Path(name).stem}.json")
        for name in GRAPH_BUILDERS
    }


def get_division_and_no_dense_accounts(run):
    (branch_framework,) = run.certificate["account"]["parts"]
    return branch_framework["parts"]


def test_generator_reproduces_example_files():
    actual = {path.name: path.read_text() for path in EXAMPLE_DIRECTORY.iterdir()}
    assert actual == generate_files()


def test_mapping_lists_every_numbered_pseudocode_line():
    line_numbers = {algorithm: list(mapping) for algorithm, (_, mapping) in PSEUDOCODE.items()}
    assert line_numbers == {2: [*range(1, 21)], 3: [*range(1, 7)], 4: [*range(1, 25)]}


def test_runs_execute_every_pseudocode_line(runs):
    assert list_missed_pseudocode_lines(runs.values()) == []


def test_runs_execute_every_source_line_of_step_methods(runs):
    assert list_missed_source_lines(runs.values()) == []


@pytest.mark.parametrize(
    ("omitted", "expected"),
    [
        ("division.jsonl", [(4, 4), (4, 5), (4, 6)]),
        ("no-dense.jsonl", [(2, 4), (2, 6), (2, 7), (2, 8)]),
        ("refresh.jsonl", [(2, 18)]),
        ("fallbacks.jsonl", []),  # The fallbacks are not in the pseudocode.
    ],
)
def test_omitting_one_input_misses_lines(runs, omitted, expected):
    remaining = [run for name, run in runs.items() if name != omitted]
    assert list_missed_pseudocode_lines(remaining) == expected
    assert list_missed_source_lines(remaining)


@pytest.mark.parametrize(
    ("name", "outcome", "terminated_parts", "fallback_count"),
    [
        ("division.jsonl", "refuted", [True, False], 0),
        ("no-dense.jsonl", "refuted", [False, True], 0),
        ("refresh.jsonl", "colored", [False, False], 0),
        ("fallbacks.jsonl", "colored", [False, False], 3),
    ],
)
def test_run_is_certified_as_followed(runs, name, outcome, terminated_parts, fallback_count):
    run = runs[name]
    assert (run.verdict["status"], run.verdict["fallbacks"]) == ("certified", fallback_count)
    assert run.certificate["run"]["outcome"] == outcome
    parts = get_division_and_no_dense_accounts(run)
    assert ["witness" in part for part in parts] == terminated_parts


def test_refresh_input_meets_both_refresh_conditions(runs):
    _, no_dense = get_division_and_no_dense_accounts(runs["refresh.jsonl"])
    colors = dict(runs["refresh.jsonl"].certificate["coloring"])
    assert colors["t6"] == colors["t9"]  # T_FF is full after t9.
    assert colors["a"] == colors["b"]  # CAND(4) terminates once after each.
    assert no_dense["colors"] == [colors["t6"], colors["a"], colors["third-session"]]
