"""The HTML representations of a verdict and a witness."""

import networkx as nx
import pytest
from support import build_certificate, build_uncolorable_witness

from chromacert.certify import audit
from chromacert.spec import load_certificate

WITNESS = build_uncolorable_witness(nx.path_graph("abc"), 1)


@pytest.mark.parametrize(("witnesses", "ending"), [(5, "3 vertices"), (6, "1")])
def test_verdict_html_lists_first_five_witnesses(witnesses, ending):
    html = audit(build_certificate(*[WITNESS] * witnesses), None)._repr_html_()
    assert (">certified<" in html, ">witnesses only" in html) == (True, True)
    assert html.count(">not 1-colorable, 3 vertices<") == 5
    assert html.endswith(f"{ending}</td></tr></table>")


def test_small_witness_html_has_drawing():
    html = load_certificate(build_certificate(WITNESS)).witnesses[0]._repr_html_()
    assert ">3 vertices, 2 edges<" in html
    assert (html.count("<circle"), html.count("L")) == (3, 2)
