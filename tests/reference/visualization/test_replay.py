"""The replay page, tested in headless Chromium."""

import json

import pytest
from chromium import resize_viewport
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait
from support import run_cli

pytestmark = pytest.mark.heavy

EAGER_LOC = ["--algorithm", "loc", "--schedule", "eager"]


class Page:
    def __init__(self, browser, directory, graph, *options):
        result = run_cli(
            "replay", graph, *options, "-o", "p.html", "--trace", "t.jsonl", cwd=directory
        )
        assert result.returncode in (0, 20), result.stderr
        self.trace = list(map(json.loads, (directory / "t.jsonl").read_text().splitlines()))
        self.browser, self.url = browser, (directory / "p.html").as_uri()
        browser.get("about:blank")
        browser.get_log("performance")
        browser.get(self.url)

    def get_texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)"
        return self.browser.execute_script(script, selector)

    def text(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector).text

    def click(self, selector):
        self.browser.find_element(By.CSS_SELECTOR, selector).click()

    def send_key(self, key):
        webdriver.ActionChains(self.browser).send_keys(key).perform()

    def assert_no_errors_or_requests(self):
        """Assert that no script failed, and that only the page itself was requested."""
        assert self.browser.get_log("browser") == []
        events = [json.loads(entry["message"]) for entry in self.browser.get_log("performance")]
        sent = [
            e["message"] for e in events if e["message"]["method"].endswith("requestWillBeSent")
        ]
        assert {event["params"]["request"]["url"] for event in sent} - {"data:,"} == {self.url}


@pytest.fixture
def tight_page(browser, tmp_path):
    run_cli("generate", "tight", "-k", 3, "-o", "g.col", cwd=tmp_path)
    return Page(browser, tmp_path, "g.col", "-k", 3, *EAGER_LOC)


def test_every_arrival_matches_trace(tight_page):
    assert len(tight_page.trace) == 23
    for number, line in enumerate(tight_page.trace, 1):
        assert tight_page.text("#position") == f"Arrival {number} of 23"
        assert (
            tight_page.text("#decision h2") == f"Vertex {line['vertex']} gets color {line['color']}"
        )
        assert tight_page.text("#decision p") == f"{line['why']} ({line['step']})"
        assert (
            tight_page.get_texts("#path b")
            == tight_page.get_texts("#tree .on-path")
            == line["path"]
        )
        colors = [str(earlier["color"]) for earlier in tight_page.trace[:number]]
        assert tight_page.get_texts(".vertex .color") == colors
        assert tight_page.text("#used") == str(len(set(colors)))
        ending = [f"{name} terminates" for name in line["terminated"][-1:] if name != "LOC(0)"]
        assert tight_page.text("#witness-heading") == "".join(ending)
        tight_page.send_key(Keys.ARROW_RIGHT)
    assert (len(tight_page.get_texts(".vertex")), tight_page.get_texts(".vertex.dim")) == (23, [])
    tight_page.assert_no_errors_or_requests()


def test_controls_work_in_phone_viewport(tight_page):
    resize_viewport(tight_page.browser, 360, 700)
    tight_page.click("#skip")
    assert tight_page.text("#witness-heading") == "LOC(1) terminates"
    tight_page.send_key(Keys.HOME)
    tight_page.browser.find_element(By.ID, "slider").send_keys(Keys.ARROW_RIGHT)
    assert tight_page.text("#position") == "Arrival 2 of 23"
    tight_page.send_key(Keys.END)
    tight_page.click("#play")
    WebDriverWait(tight_page.browser, 20, 0.05).until(
        lambda _: tight_page.text("#vertex") not in ("1", "23")
    )
    tight_page.click("#play")
    overflow = "return document.documentElement.scrollWidth > window.innerWidth"
    assert (tight_page.text("#play"), tight_page.browser.execute_script(overflow)) == (
        "Play",
        False,
    )
    tight_page.assert_no_errors_or_requests()


def test_markup_in_name_stays_text(browser, tmp_path):
    name = '</script><!--<img src="x" onerror="alert(1)">&amp;"the data"/* script */'
    arrivals = [{"vertex": "a", "neighbors": []}, {"vertex": name, "neighbors": ["a"]}]
    (tmp_path / "<i>.jsonl").write_text("".join(f"{json.dumps(each)}\n" for each in arrivals))
    page = Page(browser, tmp_path, "<i>.jsonl")
    page.send_key(Keys.ARROW_RIGHT)
    assert (page.text("#vertex"), page.text("h1")) == (name, "Auto on <i>.jsonl")
    assert page.get_texts(".vertex title") == ["a", name]
    assert page.get_texts("img, i") == []
    page.assert_no_errors_or_requests()


def test_large_graph_shows_counts_tree_and_witness(browser, tmp_path):
    run_cli("generate", "tight", "-k", 4, "-o", "g.col", cwd=tmp_path)
    page = Page(browser, tmp_path, "g.col", "-k", 4, *EAGER_LOC)
    page.send_key(Keys.END)
    assert "draws only the witness" in page.get_texts("#legend")[0]
    assert (len(page.get_texts(".vertex")), page.get_texts("#used")) == (473, ["132"])
    assert page.get_texts("#tree .on-path") == page.trace[-1]["path"]
    assert "473 vertices" in page.text("#witness-claim")
    page.assert_no_errors_or_requests()
