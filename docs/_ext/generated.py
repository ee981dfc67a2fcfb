"""Replaces each ``<!-- generated: name -->`` in a page by what that function returns."""

import re

import baselines
import click
import core
import paper_map
import paper_tables
import public_names
from sphinx.application import Sphinx

from chromacert.reference.cli.main import chromacert


def _render_help(command: click.Command, command_line: str) -> str:
    if isinstance(command, click.Group):
        context = click.Context(command)
        subcommands = {
            name: command.get_command(context, name) for name in command.list_commands(context)
        }
        return "\n".join(
            _render_help(subcommands[name], f"{command_line} {name}") for name in subcommands
        )
    text = command.get_help(click.Context(command, info_name=command_line, terminal_width=92))
    return f"### `{command_line.removeprefix('chromacert ')}`\n\n```text\n{text}\n```\n"


RENDERERS = {
    "commands": lambda: _render_help(chromacert, "chromacert"),
    "trusted_code": core.render_trusted_code,
    "public_names": public_names.render_name_list,
    "paper_map": paper_map.render_paper_map,
    "assurance_counts": paper_map.render_assurance_counts,
    "whole_lemma_table": paper_map.render_whole_lemma_table,
    "axiom_list": paper_map.render_axiom_list,
    "lemma_table": paper_map.render_lemma_table,
    "table_1": paper_tables.render_table_1,
    "table_2": paper_tables.render_table_2,
    "table_3": paper_tables.render_table_3,
    "table_4": paper_tables.render_table_4,
    "explicit_bounds": paper_tables.render_explicit_bounds,
    "grade_slope": paper_tables.render_grade_slope,
    "rival_colors": baselines.render_color_table,
}


def _expand_placeholders(app: Sphinx, docname: str, source: list[str]) -> None:
    source[0] = re.sub(r"<!-- generated: (\w+) -->", lambda match: RENDERERS[match[1]](), source[0])


def setup(app: Sphinx) -> None:
    """Register the extension."""
    app.connect("source-read", _expand_placeholders)
