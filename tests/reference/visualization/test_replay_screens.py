"""A replay on a phone, a laptop and a projector, in both themes, alone and in the manual."""

import subprocess
import sys
from itertools import product

import pytest
from chromium import resize_viewport
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait
from support import ROOT

from chromacert import reference
from chromacert.reference.auto.auto import Auto
from chromacert.reference.runtime.tracing import trace_arrivals
from chromacert.reference.visualization.replay.page import render_replay_page
from chromacert.spec import Graph

pytestmark = pytest.mark.heavy

WINDOWS = [(390, 844), (1366, 768), (1920, 1080)]
SCREENS = list(product(WINDOWS, ["light", "dark"]))
NAMES = [
    f"Advanced Topics in {subject}, section {number} (autumn term)"
    for subject in ("Chemistry", "Computing", "Biology", "Biochemistry")
    for number in range(1, 11)
]
CONF = f"""
import sys
sys.path.insert(0, {str(ROOT / "docs/_ext")!r})
extensions = ["myst_parser", "replays"]
root_doc = "sp"
html_theme = "furo"
html_static_path = [{str(ROOT / "docs/_static")!r}]
html_css_files = ["custom.css"]
"""
IS_VISIBLE_SCRIPT = """return [...document.querySelectorAll(arguments[0])].map((element) => {
    const {left, top, bottom, width} = element.getBoundingClientRect();
    const owner = element.closest(".vertex") ?? element;
    const isAt = (y) => owner.contains(document.elementFromPoint(left + width / 2, y));
    return isAt(top + 2) && isAt(bottom - 2);
})"""
OPEN_STEP = '#proof-steps [aria-pressed="true"]'


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Build a manual page with SP's replay, and a standalone replay with forty long names."""
    directory = tmp_path_factory.mktemp("site")
    filler = "Words.\n\n" * 40
    (directory / "conf.py").write_text(CONF)
    (directory / "sp.md").write_text(f"# SP\n\n{filler}<!-- replay -->\n\n{filler}")
    subprocess.run(
        [sys.executable, "-m", "sphinx", "-q", directory, directory / "html"], check=True
    )
    graph = Graph.from_edges(NAMES, [(0, 2), *((vertex, vertex + 1) for vertex in range(39))])
    auto = Auto(reference.Ladder(), None)
    page = render_replay_page(
        auto, graph, list(trace_arrivals(auto, graph)), "Courses", ["Forty courses"]
    )
    (directory / "html/own.html").write_text(page, "utf-8")
    return directory / "html"


class Screen:
    def __init__(self, browser, site):
        self.browser, self.site, self.run = browser, site, browser.execute_script

    def set(self, window, theme):
        resize_viewport(self.browser, *window)
        features = [{"name": "prefers-color-scheme", "value": theme}]
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})

    def open(self, page, fragment=""):
        self.browser.get("about:blank")
        self.browser.get((self.site / page).as_uri() + fragment)

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def count(self, selector):
        return self.run("return document.querySelectorAll(arguments[0]).length", selector)

    def send_keys(self, keys):
        ActionChains(self.browser).send_keys(keys).perform()

    def is_visible(self, selector):
        """Return whether ``selector`` matches, and no matching element is clipped or covered."""
        return set(self.run(IS_VISIBLE_SCRIPT, selector)) == {True}

    def get_theme(self):
        background = self.run("return getComputedStyle(document.body).backgroundColor")
        return {"rgb(255, 255, 255)": "light", "rgb(19, 20, 22)": "dark"}[background]

    def wait_until(self, condition):
        WebDriverWait(self.browser, 10, 0.02).until(lambda _: condition())

    def switch_to_frame(self):
        self.browser.switch_to.frame(self.find("iframe"))
        self.wait_until(lambda: self.run("return innerHeight === document.body?.offsetHeight"))


@pytest.fixture(scope="module")
def screen(browser, site):
    return Screen(browser, site)


@pytest.mark.parametrize(("window", "theme"), SCREENS)
def test_custom_replay_keeps_newest_vertex_and_controls_visible(screen, window, theme):
    screen.set(window, theme)
    screen.open("own.html")
    assert screen.get_theme() == theme
    assert screen.find("#stage").rect["y"] < window[1] / 6
    for keys in (Keys.ARROW_RIGHT * 8, Keys.END):
        screen.send_keys(keys)
        for selector in (".vertex:has(.ring) .shape", "#forward", "#color"):
            assert screen.is_visible(selector), selector
    assert (screen.count(".vertex"), screen.count(".dim, .highlighted, .muted")) == (40, 0)
    assert screen.run("return document.querySelector('.name').getScreenCTM().a * 12") >= 11
    screen.find(".vertex:has(.ring)").click()
    assert (screen.find("#selected-name").text, screen.is_visible("#selected-name")) == (
        NAMES[-1],
        True,
    )

    screen.find("#switch").click()
    assert screen.count(".dim") > 30
    assert screen.is_visible(OPEN_STEP)
    assert any(screen.run(IS_VISIBLE_SCRIPT, ".highlighted .shape"))
    proof = screen.find("#proof-steps").get_attribute("textContent")
    assert (NAMES[0] in proof, "…" in proof) == (True, False)
    screen.send_keys("c")
    assert screen.count(".dim, .highlighted") == 0
    assert screen.browser.get_log("browser") == []


@pytest.mark.parametrize(("window", "theme"), SCREENS)
def test_embedded_replay_shows_picture_and_proof_step(screen, window, theme):
    screen.set(window, theme)
    screen.open("sp.html", "#arrival=12&step=2")
    screen.run("document.documentElement.classList.add('show-back-to-top')")
    assert not screen.find(".back-to-top").is_displayed()
    top = screen.run("return document.querySelector('iframe').getBoundingClientRect().top")
    screen.switch_to_frame()
    assert screen.get_theme() == theme
    assert screen.find("#step-position").text.startswith("Step 2 of")
    assert screen.is_visible(f".highlighted .shape, #forward, {OPEN_STEP}")
    step = screen.find(OPEN_STEP).rect
    assert -1 <= top <= window[1] - step["y"] - step["height"]


@pytest.mark.parametrize("window", WINDOWS)
def test_standalone_replay_keeps_each_proof_step_visible(screen, window):
    screen.set(window, "light")
    screen.open("replays/sp.html", "#arrival=12")
    for _ in range(screen.count("#proof-steps button")):
        assert screen.is_visible(f"#step-forward, {OPEN_STEP}")
        screen.send_keys("j")


def test_embedded_replay_follows_theme_switch(screen):
    screen.set(WINDOWS[1], "")
    screen.open("sp.html", "#arrival=1")  # An iframe outside the viewport is not rendered.
    for theme in ("dark", "light"):
        screen.run("document.body.dataset.theme = arguments[0]", theme)
        screen.switch_to_frame()
        screen.wait_until(lambda theme=theme: screen.get_theme() == theme)
        screen.browser.switch_to.default_content()


def test_space_plays_unless_button_has_keyboard_focus(screen):
    screen.open("replays/sp.html")
    screen.find("#forward").send_keys(" ")
    assert (screen.find("#position").text, screen.find("#play").text) == ("Arrival 2 of 12", "Play")
    screen.find("#forward").click()
    screen.send_keys(" ")
    assert screen.find("#play").text == "Pause"


@pytest.mark.parametrize("page", ["replays/sp.html", "sp.html"])
def test_url_fragment_restores_step_after_reload(screen, page):
    enter = screen.switch_to_frame if page == "sp.html" else lambda: None
    screen.open(page, "#arrival=11")
    enter()
    screen.find("#forward").click()
    screen.send_keys("jj")
    screen.wait_until(lambda: screen.browser.current_url.endswith(f"{page}#arrival=12&step=3"))
    screen.browser.refresh()
    enter()
    assert screen.find("#position").text == "Arrival 12 of 12"
    assert screen.find("#step-position").text.startswith("Step 3 of")


@pytest.mark.parametrize(("fragment", "arrival"), [("#arrival=99&step=99", 12), ("#arrival=x", 1)])
def test_invalid_url_fragment_shows_valid_arrival(screen, fragment, arrival):
    screen.open("replays/sp.html", fragment)
    assert screen.find("#position").text == f"Arrival {arrival} of 12"
