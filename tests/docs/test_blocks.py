"""No block of the README or the docs holds a command or an example that nothing runs."""

import re
import shlex

import pytest
from examples import BLOCK, FILE, PAGES
from markdown_it import MarkdownIt
from support import ROOT

CI = (ROOT / ".ci/run").read_text()
DIRECTIVES = {"{eval-rst}", "{figure}", "{image}", "{include}", "{literalinclude}", "{toctree}"}
"""Blocks that show what another file holds."""
NOTES = {"{admonition}", "{note}", "{warning}", "{math}", "{index}"}
PROGRAMS = "chromacert|make|pip|python3?|pytest|sudo|cadical|cvc5"
COMMAND = re.compile(rf"^\s*(\$|>>>|import|from \S+ import|(\S*/)?({PROGRAMS})) ", re.MULTILINE)


def split_words(line):
    return shlex.split(line, comments=True)


def is_run_by_ci(line):
    """Whether ``.ci/run`` has this very line, or installs these packages of Debian."""
    if packages := re.fullmatch(r"sudo apt-get install ([\w -]+)", line):
        return set(split_words(packages[1])) <= set(re.search(r"apt-get install .*", CI)[0].split())
    return split_words(line) in [
        own.partition("#")[0].replace("'", "").split() for own in CI.split("\n")
    ]


def explain_unrun_block(kind, content, page):
    """Why a block is not known to be run, or None if it is, or if it holds nothing to run."""
    if kind in ("console", "pycon"):
        if (kind, content) not in BLOCK.findall(page):
            return "tests/examples.py does not find it"
        return None if content.startswith(("$ ", ">>> ")) else "it does not start with a prompt"
    if kind == "sh":
        missing = [line for line in content.splitlines() if not is_run_by_ci(line)]
        return f".ci/run does not run {missing}" if missing else None
    if kind == "{code-block}":
        names = [name for name, saved in FILE.findall(page) if content.endswith(saved)]
        examples = "".join(block for _, block in BLOCK.findall(page))
        used = any(name.removesuffix(".py") in examples for name in names)
        return None if used else "no example uses this file"
    if kind in {"text", *DIRECTIVES, *NOTES}:
        return "it holds a command" if COMMAND.search(content) else None
    return "nothing runs a block of this kind"


def list_unrun_blocks(page):
    reports = []
    for token in MarkdownIt().parse(page):
        if token.type in ("fence", "code_block"):
            kind = token.info.partition(" ")[0]
            if reason := explain_unrun_block(kind, token.content, page):
                reports.append(f"line {token.map[0] + 1}: {reason}")
    return reports


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_block_is_run(page):
    assert list_unrun_blocks(page.read_text()) == []


@pytest.mark.parametrize(
    ("page", "reason"),
    [
        ("```sh\nmake bench\n```\n", "does not run"),
        ("```sh\nsudo apt-get install graphviz\n```\n", "does not run"),
        ("```text\n$ ls\n```\n", "holds a command"),
        ("```text\nchromacert color g.col\n```\n", "holds a command"),
        ("```python\nprint(1)\n```\n", "nothing runs"),
        ("```json\n{}\n```\n", "nothing runs"),
        ("Run:\n\n    make bench\n", "nothing runs"),
        ("```console\nls\n```\n", "prompt"),
        ("- Run:\n\n  ```console\n  $ ls\n  ```\n", "does not find"),
        ("```{code-block} python\n:caption: idle.py\n\npass\n```\n", "no example uses"),
    ],
)
def test_a_block_that_nothing_runs_is_caught(page, reason):
    (report,) = list_unrun_blocks(page)
    assert reason in report


def test_every_make_target_that_the_text_names_exists():
    targets = re.findall(r"^([a-z-]+):", (ROOT / "Makefile").read_text(), re.MULTILINE)
    named = {name for page in PAGES for name in re.findall(r"`make ([a-z-]+)", page.read_text())}
    assert named
    assert named <= set(targets)
