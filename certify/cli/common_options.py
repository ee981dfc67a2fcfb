"""Options that several commands share."""

import click

from chromacert.certify.cli.console import file_option
from chromacert.spec.graph.ordering import ORDERS

_SEED_RANGE = click.IntRange(0, 2**63 - 1)

seed = click.option(
    "--seed", type=_SEED_RANGE, default=0, metavar="N", help="The random seed; 0 by default."
)
certificate = file_option("-o", "--output", metavar="CERT", help="Write the certificate here.")
order = click.option(
    "--order", type=click.Choice(ORDERS), default="file", help="The arrival order."
)
csv = file_option("--csv", help="Write the coloring as CSV.")
jsonl = file_option("--jsonl", help="Likewise, as JSON lines.")
