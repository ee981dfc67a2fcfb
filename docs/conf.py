"""Sphinx settings."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent / "_ext"))

project = html_title = "chromacert"
extensions = [
    "generated",
    "mathml",
    "myst_parser",
    "figures",
    "public_names",
    "replays",
    "search_terms",
    "sphinx.ext.autodoc",
    "sphinx.ext.viewcode",
    "sphinx.ext.napoleon",
]
exclude_patterns = ["_build"]

html_theme = "furo"
html_static_path = ["_static"]
html_css_files = ["custom.css"]
html_math_renderer = "mathml"
html_show_copyright = html_show_sourcelink = html_copy_source = False
html_use_index = html_domain_indices = False  # api.md lists every name.

add_module_names = False
autodoc_inherit_docstrings = False
autodoc_member_order = "bysource"
maximum_signature_line_length = 80
myst_enable_extensions = ["attrs_block", "deflist", "dollarmath"]
myst_heading_anchors = 3
toc_object_entries_show_parents = "hide"
python_use_unqualified_type_names = True
viewcode_line_numbers = True
