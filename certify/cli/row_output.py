"""Writing tables as CSV or JSON lines."""

import csv
import io
import json
from collections.abc import Iterable, Mapping, Sequence

from chromacert.spec._support.atomic_write import write_atomically
from chromacert.spec._support.spreadsheets import escape_formula
from chromacert.spec.certificate.certificate import Certificate


def write_coloring(
    certificate: Certificate, labels: Mapping[str, str] | None, csv: str | None, jsonl: str | None
) -> None:
    """Write the coloring to the paths ``csv`` and ``jsonl``, with a column for any ``labels``."""
    header = ["vertex", "color"]
    rows: Sequence[Sequence[object]] = certificate.coloring or ()
    if labels is not None:
        header.append("label")
        rows = [(name, color, labels.get(name)) for name, color in certificate.coloring or ()]
    if csv is not None:
        write_csv(csv, header, rows)
    if jsonl is not None:
        lines = (json.dumps(dict(zip(header, row, strict=True))) + "\n" for row in rows)
        write_atomically(jsonl, map(str.encode, lines))


def write_csv(path: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write a UTF-8 CSV file, escaping cells that a spreadsheet would evaluate as formulas."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(header)
    for row in rows:
        writer.writerow(escape_formula(cell) if isinstance(cell, str) else cell for cell in row)
    write_atomically(path, [text.getvalue().encode()])
