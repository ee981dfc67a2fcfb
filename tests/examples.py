"""Runs the ``console`` and ``pycon`` blocks of Markdown pages, which are the wording snapshots.

``make snapshots`` runs this file, and rewrites the output of each example that differs.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from contextlib import chdir
from difflib import get_close_matches
from pathlib import Path
from unittest import mock

from attrs import frozen
from support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("docs/[!_]*/*.md"))]
BLOCK = re.compile(r"^```(console|pycon)\n(.*?)^```", re.MULTILINE | re.DOTALL)
FILE = re.compile(r"^```\{code-block\} \w+\n:caption: (\S+)\n\n(.*?)^```", re.MULTILINE | re.DOTALL)
"""A file that the reader is told to save."""
DOWNLOAD = re.compile(r"\{download\}`[^`<]*</(\S+)>`")
"""A file that the page offers for download, as a path relative to ``docs``."""


@frozen
class Failure:
    """An example whose output differs from the page."""

    last_line: str
    """The last line of the command or statement."""
    expected: str
    actual: str


class RecordingRunner(doctest.DocTestRunner):
    def __init__(self, failures):
        super().__init__(verbose=False)
        self.recorded_failures = failures

    def report_failure(self, out, test, example, got):
        self.recorded_failures.append(Failure(example.source.splitlines()[-1], example.want, got))

    def report_unexpected_exception(self, out, test, example, exc_info):
        self.report_failure(out, test, example, f"Traceback: {exc_info[1]!r}\n")


def run_shell(command, directory):
    """Return the standard output and standard error of a shell command."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    options = {"cwd": directory, "env": os.environ | {"PATH": path}, "encoding": "utf-8"}
    merged = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    return subprocess.run(command, shell=True, check=False, **options, **merged).stdout


def is_match(expected, actual):
    return doctest.OutputChecker().check_output(expected, actual, doctest.ELLIPSIS)


def list_failures(text, directory):
    """Run the examples of the page ``text`` in ``directory``, and return those that differ."""
    for name, content in FILE.findall(text):
        (directory / name).write_text(content)
    for path in DOWNLOAD.findall(text):
        shutil.copy(ROOT / "docs" / path, directory)
    failures, names = [], {}
    with chdir(directory), mock.patch.object(sys, "path", [str(directory), *sys.path]):
        for kind, block in BLOCK.findall(text):
            if kind == "pycon":
                test = doctest.DocTestParser().get_doctest(block, names, "page", None, 0)
                RecordingRunner(failures).run(test, clear_globs=False)
                names = test.globs
            for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                command, _, expected = example.partition("\n")
                if not is_match(expected, actual := run_shell(command, directory)):
                    failures.append(Failure(command, expected, actual))
    return failures


def get_updated_output(failure):
    """Return the actual output. If the page abridges it by "...", update only the lines shown."""
    if "..." not in failure.expected:
        return failure.actual
    actual_lines = failure.actual.splitlines(keepends=True) or [""]
    return "".join(
        line
        if any(is_match(line, actual_line) for actual_line in actual_lines)
        else get_close_matches(line, actual_lines, n=1, cutoff=0)[0]
        for line in failure.expected.splitlines(keepends=True)
    )


def update_page(page):
    text = page.read_text()
    with tempfile.TemporaryDirectory() as directory:
        failures = list_failures(text, Path(directory))
    for failure in failures:
        prefix = f"{failure.last_line}\n"
        text = text.replace(prefix + failure.expected, prefix + get_updated_output(failure), 1)
    if failures:
        page.write_text(text)
        print(f"{page.relative_to(ROOT)}: updated {len(failures)} example(s)", flush=True)


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        list(pool.map(update_page, [Path(name).resolve() for name in sys.argv[1:]] or PAGES))
