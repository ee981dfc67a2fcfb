"""Fixtures: a headless browser, and the directory with the manual's replay pages."""

from types import SimpleNamespace

import pytest
from chromium import start_chromium
from support import ROOT


@pytest.fixture(scope="module")
def browser():
    with start_chromium() as chromium:
        yield chromium


@pytest.fixture(scope="module")
def replay_directory(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(ROOT / "docs/_ext")
        import replays

    directory = tmp_path_factory.mktemp("docs")
    replays.write_replays(SimpleNamespace(outdir=directory))
    return directory / "replays"
