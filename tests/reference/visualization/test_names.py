"""Names stay legible and distinct, whatever their script and length."""

import json
from xml.etree import ElementTree

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from in_process import run_cli
from support import build_certificate, build_uncolorable_witness

from chromacert.reference.visualization import fonts
from chromacert.reference.visualization.names import MAX_NAME_LENGTH, assign_labels

TANGUT_CHARACTER = "\U00017d00"  # a character of the Tangut script
needs_no_tangut = pytest.mark.skipif(
    bool(fonts.find_family(TANGUT_CHARACTER)), reason="a font for Tangut is installed"
)


def get_displayed_names(*names):
    labels, legend = assign_labels(names, 9)
    return [legend.get(label, label) for label in labels.values()]


def draw_triangle(tmp_path, name, picture):
    triangle = build_uncolorable_witness(nx.cycle_graph([name, "b", "c"]), 2)
    (tmp_path / "c.json").write_text(json.dumps(build_certificate(triangle)))
    result = run_cli("draw", "c.json", "-o", picture, cwd=tmp_path)
    assert result.returncode == 0
    return result.stderr, (tmp_path / picture).read_bytes()


@pytest.mark.heavy
@given(st.sets(st.tuples(st.integers(0, 300), st.text("xY \n", max_size=2), st.integers(0, 300))))
def test_displayed_names_are_distinct(parts):
    names = {"x" * before + middle + "x" * after for before, middle, after in parts}
    assert len({" ".join(text.split()) for text in get_displayed_names(*names)}) == len(names)


def test_shortened_name_keeps_first_difference():
    first, second = get_displayed_names(*("x" * 100 + middle + "x" * 100 for middle in "AB"))
    assert ("Ax" in first, "Bx" in second, len(first) <= MAX_NAME_LENGTH) == (True, True, True)


def test_confusable_names_become_literals():
    assert get_displayed_names("é", "e\u0301", "a", "a ") == [
        r"'\xe9'",
        r"'e\u0301'",
        "'a'",
        "'a '",
    ]


def test_name_with_hash_prefix_goes_to_legend():
    _, legend = assign_labels(["a rather long name", "#1"], 9)
    assert legend == {"#1": "a rather long name", "#2": "#1"}


def test_right_to_left_name_with_digits_gets_direction_marks(tmp_path):
    _, picture = draw_triangle(tmp_path, "שלום 2", "w.svg")
    assert "\u202bשלום 2\u202c" in ElementTree.fromstring(picture).itertext()


@pytest.mark.skipif(not fonts.find_family("東"), reason="no CJK font is installed")
@pytest.mark.parametrize("picture", ["w.png", "w.pdf"])
def test_cjk_name_uses_installed_font(tmp_path, picture):
    (notices, tokyo), (_, kyoto) = (
        draw_triangle(tmp_path, name, picture) for name in ("東京", "京都")
    )
    assert (notices, tokyo != kyoto) == ("", True)


@needs_no_tangut
def test_missing_glyph_is_escaped_with_one_notice(tmp_path):
    notices, picture = draw_triangle(tmp_path, TANGUT_CHARACTER, "w.png")
    assert notices.count("\n") == 1
    assert draw_triangle(tmp_path, r"\U00017d00", "w.png") == ("", picture)


@needs_no_tangut
def test_missing_glyph_in_svg_is_kept_beside_escape(tmp_path):
    notices, picture = draw_triangle(tmp_path, TANGUT_CHARACTER, "w.svg")
    assert notices.count("\n") == 1
    assert TANGUT_CHARACTER + r" (\U00017d00)" in picture.decode()
