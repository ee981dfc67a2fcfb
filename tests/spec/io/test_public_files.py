"""Public graph files match their index, through ``color`` and through ``audit``."""

import csv
import re

import pytest
from in_process import get_json_report, invoke_command
from support import PUBLIC

from chromacert.spec import InputError

ERROR_PATTERNS = {
    "HoG-1317.txt": "--format|--columns",
    "bcsstk01.rsa": "not supported",
    "formats/lp_afiro.mtx": "rectangular",
}
REQUIRED_OPTIONS = {  # These state another problem, or hold several graphs.
    "dimacs/GEOM20.col": ["--no-strict"],
    "dimacs/qwhdec.order5.holes10.1.col": ["--no-strict"],
    "formats/sample-geng-header.g6": ["--index", "0"],
    "formats/sample-geng-noheader.s6": ["--index", "0"],
    "formats/twographs.graphml": ["--index", "0"],
}


def list_cases(directory):
    """Return a case for each indexed file, or one skipped case if ``directory`` is absent."""
    if not directory.is_dir():
        absent = pytest.mark.skip(reason=f"the public files are not in ../shared/{directory.name}")
        return [pytest.param(None, None, marks=absent, id=directory.name)]
    with open(directory / "index.tsv", newline="") as stream:
        rows = list(csv.DictReader(stream, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [pytest.param(directory / row["file"], row, id=row["file"]) for row in rows]


def assert_rejected(path, pattern, certificate):
    certificate.write_text('{"format": "chromacert-certificate", "version": 1}')
    for command in (["color", path], ["audit", certificate, "--graph", path]):
        with pytest.raises(InputError, match=pattern):
            invoke_command(*command)


@pytest.mark.parametrize(
    ("path", "row"), list_cases(PUBLIC.with_name("tables")) + list_cases(PUBLIC)
)
def test_color_and_audit_match_public_index(path, row, tmp_path):
    certificate = tmp_path / "certificate.json"
    if row["file"] in ERROR_PATTERNS:
        assert_rejected(path, ERROR_PATTERNS[row["file"]], certificate)
        return
    options = row.get("options", "").split()
    if options:
        first_column = options[-1].split(",")[0]
        assert_rejected(path, re.escape(first_column), certificate)
    if row["file"] in REQUIRED_OPTIONS:
        options = REQUIRED_OPTIONS[row["file"]]
        assert_rejected(path, options[0], certificate)
    vertices, edges = int(row["vertices"]), int(row["edges"])

    colored = get_json_report(
        "color", path, *options, "--algorithm", "first-fit", "--no-audit", "-o", certificate
    )
    assert (colored["vertices"], colored["edges"]) == (vertices, edges)
    assert bool(colored["doubts"]) == ("--no-strict" in options)
    if row.get("first_fit_colors"):
        assert colored["colors"] == int(row["first_fit_colors"])

    audited = get_json_report("audit", certificate, "--graph", path, *options)
    assert audited["status"] == "certified"
    assert f"{vertices:,} vertices, {edges:,} edges" in audited["notes"][0]
    assert (audited["format"], audited["notices"]) == (colored["format"], colored["notices"])
