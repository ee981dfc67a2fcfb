"""The pages of the API describe every public name, once."""

import re
from importlib import import_module

from support import ROOT

import chromacert

MODULES = ["reference", "certify", "certify.proofs", "spec"]
ENTRY = re.compile(r"^\.\. (currentmodule|auto\w+|data):: (\S+)", re.MULTILINE)


def iter_documented_names():
    for page in ROOT.glob("docs/api/*.md"):
        module = None
        for directive, name in ENTRY.findall(page.read_text()):
            if directive == "currentmodule":
                module = name
            else:
                yield f"{module}.{name}"


def test_every_public_name_is_described_exactly_once():
    modules = [import_module(f"chromacert.{name}") for name in MODULES]
    public = [f"{module.__name__}.{name}" for module in modules for name in module.__all__]
    assert sorted(iter_documented_names()) == sorted(public)
    short_names = {name.rpartition(".")[2] for name in public}
    assert set(chromacert.__all__) <= short_names | set(MODULES)


def test_the_entry_opens_with_ten_names_and_where_to_import_them():
    opening = (ROOT / "docs/api.md").read_text().partition("\n## ")[0]
    rows = re.findall(r"^\| \{\w+\}`~(\S+)\.(\w+)` \|.*\| `(\S+)` \|$", opening, re.MULTILINE)
    assert len(rows) == 10
    for home, name, module in rows:
        assert getattr(import_module(module), name) is getattr(import_module(home), name)
