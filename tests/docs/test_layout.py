"""The built manual, measured in headless Chromium."""

import re
import subprocess
import sys

import pytest
from chromium import resize_viewport, start_chromium
from selenium.webdriver.support.wait import WebDriverWait
from support import ROOT

MAX_PAGE_HEIGHT = 12_000
MEASURE = """
const root = document.documentElement;
return {height: root.scrollHeight, overflow: root.scrollWidth - root.clientWidth};
"""
END_OF_THE_OPENING = """
return document.querySelector('.front-commands + div').getBoundingClientRect().bottom;
"""
CLIPPED_FORMULAS = """
const formulas = [...document.querySelectorAll('article math[display=block]')];
const isClipped = box => box.scrollWidth > box.clientWidth + 1;
return formulas.filter(math => isClipped(math) || isClipped(math.parentElement)).length;
"""
FIRST_HIT = """
const isDone = document.querySelector('.search-summary')?.textContent.includes('finished');
return isDone && document.querySelector('ul.search a').pathname;
"""
SEARCHES = {"exit code": "commands", "7.3": "bipartite/conjecture", "Table 2": "tables"}
SOURCE_LINK = re.compile(r'href="([./]*_modules/[^"#]+)#([\w.]+)"')


@pytest.fixture
def browser():
    with start_chromium() as chromium:
        yield chromium


def get_last_change_time():
    """When a file that goes into the manual last changed."""
    files = [
        file
        for part in ("docs", "spec", "certify", "reference")
        for file in (ROOT / part).rglob("*.*")
    ]
    made = {"_build", "_pictures", "__pycache__"}
    sources = [file for file in files if made.isdisjoint(file.relative_to(ROOT).parts)]
    return max(file.stat().st_mtime for file in [*sources, ROOT / "CHANGELOG.md"])


@pytest.fixture
def manual(tmp_path):
    """What ``make docs`` made, if that is current, or else a new build."""
    written_last = ROOT / "docs/_build/html/objects.inv"
    if written_last.exists() and written_last.stat().st_mtime > get_last_change_time():
        return written_last.parent
    subprocess.run([sys.executable, "-m", "sphinx", "-q", ROOT / "docs", tmp_path], check=True)
    return tmp_path


def iter_layout_problems(browser, page):
    browser.get(page.as_uri())
    resize_viewport(browser, 390, 800)
    if overflow := browser.execute_script(MEASURE)["overflow"]:
        yield f"scrolls sideways by {overflow} pixels on a phone"
    if clipped := browser.execute_script(CLIPPED_FORMULAS):
        yield f"clips {clipped} formulas on a phone"
    resize_viewport(browser, 1280, 800)
    if (height := browser.execute_script(MEASURE)["height"]) > MAX_PAGE_HEIGHT:
        yield f"is {height} pixels long"
    for address, anchor in SOURCE_LINK.findall(page.read_text("utf-8")):
        listing = page.parent / address
        if not listing.exists() or f'id="{anchor}"' not in listing.read_text("utf-8"):
            yield f"has a dead link to {address}#{anchor}"


def list_pages(manual):
    """Every page but the replays. The listings of source are alike, so the longest will do."""
    listings = set(manual.glob("_modules/**/*.html"))
    longest = max(listings, key=lambda listing: listing.read_text("utf-8").count("\n"))
    pages = set(manual.rglob("*.html")) - listings - set(manual.glob("replays/*"))
    return [*sorted(pages), longest]


@pytest.mark.heavy
def test_every_page_fits_a_reader(browser, manual):
    """It is one test, so that two processes do not each build the manual."""
    problems = [
        f"{page.relative_to(manual)} {problem}"
        for page in list_pages(manual)
        for problem in iter_layout_problems(browser, page)
    ]
    assert problems == []

    browser.get((manual / "index.html").as_uri())
    assert browser.execute_script(END_OF_THE_OPENING) <= 800

    for words, page in SEARCHES.items():
        browser.get(f"{(manual / 'search.html').as_uri()}?q={words}")
        first = WebDriverWait(browser, 30).until(lambda _: browser.execute_script(FIRST_HIT))
        assert first.endswith(f"/{page}.html"), words
