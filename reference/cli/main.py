"""The ``chromacert`` command."""

from importlib import import_module
from typing import NoReturn, cast

import click

from chromacert import __version__
from chromacert.certify.cli import console
from chromacert.certify.cli.command_group import CommandGroup

_MODULES = {  # Each module defines its command as the function NAME_command.
    "color": "reference.cli.color",
    "stream": "reference.cli.stream",
    "replay": "reference.cli.color",
    "instance": "reference.cli.instance",
    "solve": "certify.cli.solve",
    "inspect": "certify.cli.inspect",
    "audit": "certify.cli.audit",
    "tighten": "certify.cli.witnesses",
    "explain": "certify.cli.witnesses",
    "draw": "reference.cli.draw",
    "bounds": "certify.cli.bounds",
    "generate": "reference.cli.generate",
    "compare": "reference.cli.compare",
    "prove": "certify.cli.prove",
}


class _LazyCommands(CommandGroup):
    """Imports only the invoked command, to reduce startup time."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        module = import_module(f"chromacert.{_MODULES[cmd_name]}")
        return cast(click.Command, getattr(module, f"{cmd_name}_command"))


@click.group(cls=_LazyCommands)
@click.version_option(__version__, prog_name="chromacert")
def chromacert() -> None:
    """Online graph coloring, with certificates that an independent checker audits.

    Each command has its own help, such as `chromacert color --help`.

    \b
    Examples:
      chromacert color graph.col -o cert.json
      chromacert audit cert.json --graph graph.col
    """


def main() -> NoReturn:
    console.run_command(chromacert)
