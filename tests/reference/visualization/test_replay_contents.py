"""The contents of the replays of Division, of SP and of a large graph."""

import json
import re

import pytest
from chromium import resize_viewport
from selenium import webdriver
from selenium.webdriver.common.keys import Keys
from support import run_cli

from chromacert import reference
from chromacert.reference import generate
from chromacert.reference.runtime.tracing import trace_arrivals
from chromacert.reference.visualization.replay.focus import select_focus


def get_texts(browser, selector):
    script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)"
    return browser.execute_script(script, selector)


def send_key(browser, key):
    webdriver.ActionChains(browser).send_keys(key).perform()


def open_last_arrival(browser, page, width):
    resize_viewport(browser, width, 800)
    browser.get("about:blank")
    browser.get(page.as_uri())
    send_key(browser, Keys.END)


def read_page_data(page):
    return json.loads(re.search(r'application/json">(.*?)</script>', page.read_text("utf-8"))[1])


@pytest.mark.heavy
@pytest.mark.parametrize("width", [390, 1366, 1920])
def test_division_case_highlights_pair_set_and_child(browser, replay_directory, width):
    open_last_arrival(browser, replay_directory / "division.html", width)
    assert get_texts(browser, "#witness-heading") == ["Division terminates"]
    assert get_texts(browser, ".fold title") == ["44 vertices"] * 4
    assert len(get_texts(browser, ".vertex")) == 4 + 12 + 5
    marks = {"Follower u₁", "Dense group w₁, w₂; center x", "Follower u₂"}
    assert marks <= set(get_texts(browser, ".label"))
    highlighted = []
    for _ in range(5):
        highlighted.append(set(get_texts(browser, ".vertex.highlighted title")))
        send_key(browser, "j")
    path = ["u1", "w1", "x", "w2", "u2"]
    cases = [
        {*path[index : index + 2], *(letter + number for number in "123"), "44 vertices"}
        for index, letter in enumerate("abcd")
    ]
    assert highlighted[:4] == cases
    assert highlighted[4] == set().union(*cases) - {"44 vertices"}
    assert browser.get_log("browser") == []


@pytest.mark.heavy
@pytest.mark.parametrize("width", [390, 1366, 1920])
def test_large_graph_shows_witness_and_neighbors(browser, tmp_path, width):
    edges = [(v, v + 1) for v in range(1, 300)] + [(150, 152)]
    (tmp_path / "g.col").write_text("p edge 300 300\n" + "".join(f"e {u} {v}\n" for u, v in edges))
    result = run_cli("replay", "g.col", "-o", "p.html", cwd=tmp_path)
    assert re.findall(r"\d+", result.stderr)[-4:] == ["300", "256", "2", "2"]
    open_last_arrival(browser, tmp_path / "p.html", width)
    assert get_texts(browser, ".vertex title") == ["149", "150", "151", "152", "153"]
    assert get_texts(browser, ".pending") == []
    send_key(browser, Keys.HOME)
    assert len(get_texts(browser, ".pending")) == 5
    assert browser.get_log("browser") == []


@pytest.mark.parametrize(("n", "is_whole"), [(256, True), (258, False)])
def test_select_focus_returns_none_up_to_vertex_limit(n, is_whole):
    instance, graph = reference.LST89(), generate("crown", n=n)
    assert (
        select_focus(instance, graph, list(trace_arrivals(instance, graph))) is None
    ) == is_whole


@pytest.mark.heavy
def test_sp_explanations_mention_only_drawn_instances(replay_directory):
    data = read_page_data(replay_directory / "sp.html")
    texts = [" ".join(text for _, text in data["routes"][route]) for route in data["routeIds"]]
    assert not re.search(r"joins the set S|LOC'|LOC\(0\)", " ".join(texts))
    names = {instance["name"] for instance in data["instances"]}
    assert names == {"SP(3, 2)", "SP(3, 1)", "LOC(1)", "LOC(2)"}
    assert "p and q each start a child" in texts[1]
    assert "Both children of p and q have terminated, so SP(3, 2) does too." in texts[-1]


@pytest.mark.parametrize(
    ("name", "terminated"), [("sp", ["LOC(1)", "SP(3, 1)", "SP(3, 2)"]), ("st", ["ST(2)"])]
)
@pytest.mark.heavy
def test_witness_list_omits_loc_0(replay_directory, name, terminated):
    witnesses = read_page_data(replay_directory / f"{name}.html")["witnesses"].values()
    assert [witness["heading"] for witness in witnesses] == [
        f"{instance} terminates" for instance in terminated
    ]
