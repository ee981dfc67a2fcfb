"""The ``bounds`` command prints the paper's Tables 1 and 2, and the color bounds."""

import json

from in_process import invoke_command

PAPER_TABLE_1 = {
    "3": ("0.6667", "0.6667"),
    "4": ("0.8236", "0.8334"),
    "5": ("0.8966", "0.9917"),
    "6": ("0.9319", "0.9987"),
    "7": ("0.9517", "0.9999"),
}
PAPER_TABLE_2 = [
    [0, 1],
    [1, 2],
    [2, 5, 4, 5],
    [3, 23, 10, 22, 23],
    [4, 473, 46, 235, 472, 473],
    [5, 217823, 946, 21781, 108910, 217822, 217823],
]


def load_bounds(*options):
    return json.loads(invoke_command("bounds", "--json", *options)[1])


def test_bounds_prints_both_paper_tables_for_any_k():
    for options in ([], ["-k", 2]):
        sections = invoke_command("bounds", *options)[1].replace(",", "").split("\n\n")
        table_1, table_2 = ([row.split() for row in s.splitlines()[2:]] for s in sections[:2])
        decimals = {row[0]: (row[-3].strip("()"), row[-1].strip("()")) for row in table_1}
        assert PAPER_TABLE_1.items() <= decimals.items()
        assert [list(map(int, row)) for row in table_2] == PAPER_TABLE_2


def test_bounds_json_has_exact_values():
    document = load_bounds()
    exponents = {row["k"]: (row["col"], row["before the paper"]) for row in document["table_1"]}
    assert (exponents[4], exponents[7]) == (("14/17", "5/6"), ("59/62", "5039/5040"))
    sizes = [[size for size in row.values() if size is not None] for row in document["table_2"]]
    assert sizes == PAPER_TABLE_2
    loc = document["color_bounds"][0]
    assert (loc["algorithm"], loc["k = 2"], loc["k = 4"]) == ("loc", 6998, document["n"])
    assert document["expected_color_bounds"][0]["k = 3"] == 18900


def test_bounds_json_reports_overflow_as_null():
    largest = load_bounds("-k", 1000, "-n", 50)["table_2"][-1]
    assert (largest["k"], largest["f(k)"]) == (1000, None)


def test_bounds_small_n_marks_trivial_bound_with_footnote():
    _, output, _ = invoke_command("bounds", "-k", 3, "-n", 10)
    assert "n *" in output
    assert any(line.startswith("* ") for line in output.splitlines())
