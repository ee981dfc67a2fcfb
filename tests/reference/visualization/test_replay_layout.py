"""The positions of a replay's vertices and edges, measured in headless Chromium."""

import random
from pathlib import Path

import pytest
from chromium import resize_viewport
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from chromacert import reference
from chromacert.reference import generate
from chromacert.reference.auto.auto import Auto
from chromacert.reference.runtime.tracing import trace_arrivals
from chromacert.reference.visualization.replay.page import render_replay_page
from chromacert.spec import EAGER, Graph

pytestmark = pytest.mark.heavy

GEOMETRY = Path(__file__).with_name("replay_geometry.js").read_text()
PHONE, PROJECTOR = (390, 844), (1920, 1080)
UNUSUAL_NAMES = [
    *(f"Department of Mathematics, room {number}, north wing of the campus" for number in (1, 2)),
    *("東京都千代田区丸の内一丁目", "東京都千代田区丸の内二丁目", "שלום 12", "مرحبا بالعالم"),
    *("W" * 18, "a", "a "),
]


def create_auto():
    return Auto(reference.Ladder(), None)


def create_random_graph(names, edges):
    rng = random.Random(1)
    pairs = {tuple(sorted(rng.sample(range(len(names)), 2))) for _ in range(edges)}
    return Graph.from_edges(list(map(str, names)), sorted(pairs))


def write_page(directory, instance, graph):
    page = render_replay_page(
        instance, graph, list(trace_arrivals(instance, graph)), instance.name, []
    )
    (directory / "page.html").write_text(page, "utf-8")
    return directory / "page.html"


def open_page(browser, page, window=PROJECTOR, key=Keys.END):
    resize_viewport(browser, *window)
    browser.get(page.as_uri())
    browser.find_element(By.TAG_NAME, "body").send_keys(key)


def get_texts(browser, selector):
    script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)"
    return browser.execute_script(script, selector)


def get_rows(browser):
    """Return the names in each row of the picture, from the top."""
    script = """return [...document.querySelectorAll("#graph g.vertex")].map(
        (g) => [g.transform.baseVal.consolidate().matrix.f, g.firstChild.textContent])"""
    positions = browser.execute_script(script)
    heights = sorted({y for y, _ in positions})
    return [{name for y, name in positions if y == height} for height in heights]


def assert_no_overlap(browser, page, window, start):
    open_page(browser, page, window, start)
    result = browser.execute_script(GEOMETRY)
    assert result.pop("edges") > 0
    assert result == {"crossings": [], "overlaps": [], "overflow": 0}, page.name
    assert browser.get_log("browser") == []


@pytest.mark.parametrize("window", [PHONE, PROJECTOR])
def test_manual_replays_have_no_overlap_or_overflow(browser, replay_directory, window):
    pages = sorted(replay_directory.glob("*.html"))
    assert len(pages) >= 14
    for page in pages:
        assert_no_overlap(browser, page, window, Keys.HOME)


CUSTOM_RUNS = {
    "the largest": lambda: (create_auto(), create_random_graph(range(256), 300)),
    "dense": lambda: (reference.Ladder(schedule=EAGER), generate("complete", n=35)),
    "awkward names": lambda: (create_auto(), create_random_graph(UNUSUAL_NAMES, 40)),
}


@pytest.mark.parametrize("window", [PHONE, PROJECTOR])
@pytest.mark.parametrize("run", CUSTOM_RUNS)
def test_custom_replays_have_no_overlap_or_overflow(browser, tmp_path, run, window):
    """The last arrival of these runs shows every edge."""
    assert_no_overlap(browser, write_page(tmp_path, *CUSTOM_RUNS[run]()), window, Keys.END)


@pytest.mark.parametrize("window", [PHONE, PROJECTOR])
def test_the_picture_fills_the_window(browser, replay_directory, window):
    open_page(browser, replay_directory / "sp.html", window)
    assert browser.find_element(By.CSS_SELECTOR, "#graph .box").rect["width"] > 0.6 * window[0]


def test_st_replay_has_rows_for_s_and_t_and_boxes_for_children(browser, tmp_path):
    instance = reference.ST(2, "xy", 2)
    instance.add("a", "xy")
    instance.add("b", "x")
    instance.add("c", "yb")
    reference.replay(instance, tmp_path / "st.html")
    open_page(browser, tmp_path / "st.html")
    assert get_rows(browser) == [set("xy"), set("abc")]
    assert get_texts(browser, ".label") == [
        "S",
        "T",
        "LOC(0) ✓",
        "SP(2, 1) on {x, y} ✓",
        "LOC(1) ✓",
    ]
    browser.find_element(By.TAG_NAME, "body").send_keys(Keys.HOME)
    assert get_texts(browser, ".label") == ["S", "T", "LOC(0) ✓", "SP(2, 1) on {x, y}"]


@pytest.mark.parametrize("k", [2, 3, 4])
def test_crown_rows_are_its_parts_in_any_arrival_order(browser, tmp_path, k):
    crown = generate("crown", n=6 * k, k=k)
    order = random.Random(k).sample(range(6 * k), 6 * k)
    edges = [(order.index(u), order.index(v)) for v in order for u in crown.earlier[v]]
    open_page(
        browser,
        write_page(tmp_path, create_auto(), Graph.from_edges([f"v{v}" for v in order], edges)),
    )
    parts = [{f"v{vertex}" for vertex in range(part, 6 * k, k)} for part in range(k)]
    assert sorted(get_rows(browser), key=min) == sorted(parts, key=min)


def test_each_proof_step_highlights_its_vertices(browser, replay_directory):
    open_page(browser, replay_directory / "sp.html")
    steps = get_texts(browser, "#proof-steps button")
    highlighted = []
    for sentence in steps:
        assert get_texts(browser, '#proof-steps [aria-pressed="true"]') == [sentence]
        highlighted.append(set(get_texts(browser, ".vertex.highlighted title")))
        assert highlighted[-1] == set(get_texts(browser, "#witness-vertices bdi"))
        browser.find_element(By.ID, "step-forward").click()
    assert (highlighted[0], highlighted[-1]) == (set("pq"), set("wxyzpq"))


def test_front_page_replay_shows_first_fit_baseline(browser, replay_directory):
    resize_viewport(browser, 740, 500)
    browser.get((replay_directory / "front.html").as_uri())
    counts = [
        len(set(get_texts(browser, f"#{svg} .color"))) for svg in ("first-fit-graph", "graph")
    ]
    assert get_texts(browser, "figcaption b") == [f"{count} colors" for count in counts]
    assert counts[0] > counts[1]
    assert len(get_rows(browser)) == 2


def test_unusual_names_are_distinct_and_fit_their_vertices(browser, tmp_path):
    open_page(browser, write_page(tmp_path, *CUSTOM_RUNS["awkward names"]()), PHONE)
    labels = [" ".join(label.split()) for label in get_texts(browser, ".name")]
    assert len(set(labels)) == len(UNUSUAL_NAMES)
    assert ("room 1" in labels[0], "room 2" in labels[1]) == (True, True)
    for vertex in browser.find_elements(By.CSS_SELECTOR, "g.vertex"):
        name, shape = (
            vertex.find_element(By.CLASS_NAME, class_name).rect for class_name in ("name", "shape")
        )
        assert name["width"] < shape["width"]
        assert name["height"] >= 9
