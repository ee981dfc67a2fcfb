"""``compare`` from Python, and its plots."""

import csv
import json
import re
import zlib
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest
from in_process import run_cli
from support import write_dimacs

import chromacert
from chromacert import compare
from chromacert.reference import FirstFit
from chromacert.spec import InputError

MARKUP_NAMES = {r"$\no$": "first-fit", "_a<b&": "ladder"}


def create_first_fit():
    return FirstFit().add


def test_api_rows_match_command_rows(tmp_path):
    write_dimacs(nx.petersen_graph(), file := tmp_path / "g.col")
    sources = ["planted", "bipartite-adversary", file]
    options = ["-n", 8, "-k", 3, "--trials", 3, "--seed", 4, "--algorithm", "first-fit"]
    run = run_cli("compare", *sources, *options, "--json", "--csv", tmp_path / "r.csv")
    rows = compare(*sources, algorithms="first-fit", n=8, k=3, trials=3, seed=4)
    assert json.loads(run.stdout) == {"rows": rows, "doubts": []}
    frame = pd.DataFrame(rows)
    assert list(frame["graph"].unique()) == list(map(str, sources))
    written = pd.read_csv(tmp_path / "r.csv")
    pd.testing.assert_frame_equal(frame.astype({"bound": float}), written)
    assert chromacert.reference.compare is compare


def test_single_family_csv_has_six_columns(tmp_path):
    run_cli("compare", "crown", "-n", 4, "--algorithm", "first-fit", "--csv", tmp_path / "r.csv")
    (row,) = compare("crown", algorithms="first-fit", n=4)
    header, _ = csv.reader((tmp_path / "r.csv").read_text().splitlines())
    assert header == list(row)[:6]


def test_in_memory_graphs_and_factories_get_labels():
    path = [(0, 1), (1, 2)]
    rows = compare(
        path, named={"odd": nx.cycle_graph(5)}, algorithms=[create_first_fit], optimum=True
    )
    actual = [(r["graph"], r["algorithm"], r["colors"], r["optimum_low"]) for r in rows]
    assert actual == [("graph 1", "create_first_fit", 2, 2), ("odd", "create_first_fit", 3, 3)]


def test_option_applies_only_to_accepting_families():
    rows = compare("crown", "planted", "complete", algorithms="first-fit", n=4, k=4, p=0)
    assert [row["colors"] for row in rows] == [1, 1, 4]


@pytest.mark.parametrize(
    ("sources", "options", "code"),
    [
        ([], {}, "no_sources"),
        (["crwon"], {}, "unknown_source"),
        ([["crown", "grade"]], {}, "source_list"),
        (["crown"], {"named": {"crown": [(0, 1)]}}, "duplicate_source"),
        (["crown"], {"algorithms": "best"}, "unknown_algorithm"),
        (["crown"], {"algorithms": [lambda: 0, lambda: 1]}, "duplicate_algorithm"),
        (["crown", "grade"], {"p": 0.5}, "inapplicable_option"),
        (["crown"], {"order": "random"}, "family_order"),
        (["crown"], {"trials": 0}, "invalid_integer"),
        (["crown"], {"plot": "a.gif"}, "unsupported_picture_format"),
    ],
)
def test_compare_rejects_invalid_arguments(sources, options, code):
    with pytest.raises(InputError) as error:
        compare(*sources, **options)
    assert error.value.code == code


def read_svg_texts(svg):
    return [each.text for each in ElementTree.parse(svg).iter("{http://www.w3.org/2000/svg}text")]


def test_plot_has_panel_per_family_and_literal_names(tmp_path):
    named = {"$5 or $6": nx.cycle_graph(5)}
    plot = tmp_path / "p.svg"
    compare("crown", "planted", named=named, algorithms=MARKUP_NAMES, n=16, trials=3, plot=plot)
    texts = read_svg_texts(plot)
    assert {"crown", "planted", *named, *MARKUP_NAMES} <= set(texts)
    assert texts.count("n") == 3
    assert any("3 trials" in text for text in texts)
    assert "PolyCollection" in plot.read_text()


@pytest.mark.parametrize("source", ["crown", [(0, 1)]])
def test_single_source_plot_keeps_literal_names(tmp_path, source):
    compare(source, algorithms=MARKUP_NAMES, n=128, plot=tmp_path / "p.svg")
    texts = read_svg_texts(tmp_path / "p.svg")
    assert set(MARKUP_NAMES) <= {text.partition(",")[0] for text in texts}
    assert not any("mathdefault" in text or "trials" in text for text in texts)


def test_pdf_embeds_font_and_is_reproducible(tmp_path):
    for name in ("a.pdf", "b.pdf"):
        compare("crown", "grade", algorithms={"$x$": "first-fit"}, n=8, plot=tmp_path / name)
    pdf = (tmp_path / "a.pdf").read_bytes()
    assert pdf == (tmp_path / "b.pdf").read_bytes()
    assert (b"/FontFile2" in pdf, b"/ToUnicode" in pdf, b"/Type3" in pdf) == (True, True, False)
    streams = re.findall(rb"\nstream\n(.*?)\nendstream", pdf, re.DOTALL)
    assert any(b"beginbfrange" in zlib.decompress(stream) for stream in streams)


def test_shared_legend_is_inside_image(tmp_path):
    compare("crown", "planted", algorithms="first-fit", n=8, plot=tmp_path / "p.svg")
    root = ElementTree.parse(tmp_path / "p.svg").getroot()
    (label,) = (element for element in root.iter() if element.text == "first-fit")
    assert 0 < float(label.get("y")) < float(root.get("viewBox").split()[-1])
