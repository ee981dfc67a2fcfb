"""Writes mathematics as MathML, which browsers show without a script or a network."""

import re

from docutils import nodes
from docutils.utils.math.latex2mathml import tex2mathml
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator


def _to_mathml(node: nodes.Element, *, as_block: bool) -> str:
    """Convert LaTeX to MathML, with no spacing around bars and slashes."""
    return re.sub(r"<mo[^>]*>([|/])</mo>", r"<mi>\1</mi>", tex2mathml(node.astext(), as_block))


def _visit_inline_math(writer: HTML5Translator, node: nodes.math) -> None:
    writer.body.append(_to_mathml(node, as_block=False))
    raise nodes.SkipNode


def _visit_math_block(writer: HTML5Translator, node: nodes.math_block) -> None:
    writer.body.append(_to_mathml(node, as_block=True))
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    """Register the extension."""
    app.add_html_math_renderer("mathml", (_visit_inline_math, None), (_visit_math_block, None))
