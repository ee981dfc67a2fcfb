"""A click group whose help does not truncate the summaries of its commands."""

import click


class CommandGroup(click.Group):
    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """List each command beside the first paragraph of its help."""
        rows = []
        for name in self.list_commands(ctx):
            if (command := self.get_command(ctx, name)) is not None:
                summary, _, _ = (command.help or "").partition("\n\n")
                rows.append((name, " ".join(summary.split())))
        with formatter.section("Commands"):
            formatter.write_dl(rows)
