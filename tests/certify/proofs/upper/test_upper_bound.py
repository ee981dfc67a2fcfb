"""Table 3, and the numba recurrences against the reference implementation."""

import json
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from in_process import run_cli

from chromacert.certify.proofs import UpperBound, prove_upper_bound
from chromacert.certify.proofs.upper import recurrences, recurrences_numba
from chromacert.spec import InputError
from chromacert.spec.definitions.published import TABLE_3

SCALED = {1: 9697296385, 2: 10133759365, 3: 10515149459, 4: 10902462467, 5: 11302957781}
COMPILED_ROWS = [pytest.param(layers, marks=pytest.mark.heavy) for layers in range(4, 8)]


@pytest.mark.parametrize("layers", [1, 2, 3, *COMPILED_ROWS])
def test_table_3_up_to_7_layers(layers):
    row, (gamma, colors) = prove_upper_bound(layers), TABLE_3[layers]
    assert (row.leaves, row.colors()) == (2 ** (2 * layers + 3), Fraction(colors))
    assert layers not in SCALED or row.scaled == SCALED[layers]
    assert (row.gamma_digits == gamma) == (layers not in (3, 4))


@pytest.mark.heavy
@settings(max_examples=30)
@given(st.integers(1, 6), st.integers(1, 500), st.integers(1, 2**30) | st.integers(1, 2000))
def test_fast_and_plain_give_same_integers(layers, leaves, d):
    fast = recurrences_numba.compute_b_prime(layers, leaves, d)
    assert fast.tolist() == recurrences.compute_b_prime(layers, leaves, d)


@pytest.mark.heavy
def test_fast_and_plain_agree_with_papers_denominator():
    plain = recurrences.compute_b_prime(3, 1025, 2**30)
    assert recurrences_numba.compute_b_prime(3, 1025, 2**30).tolist() == plain


@pytest.mark.heavy
def test_numba_recurrence_is_exact_when_lines_would_overflow():
    q = np.random.default_rng(1).integers(2**23, 2**24, 400)
    b = recurrences_numba._solve_recurrence(q, 0, 1, "") + 1
    assert int(b[300]) << 8 > 2**63
    assert b.tolist() == recurrences.compute_terminal_bounds(q.tolist(), 1)


@pytest.mark.heavy
def test_large_denominator_requires_plain_version():
    with pytest.raises(InputError, check=lambda error: error.code == "overflow"):
        prove_upper_bound(2, 300, 2**30 + 1)
    assert prove_upper_bound(2, 300, 2**80, plain=True).gamma <= prove_upper_bound(2, 300).gamma


@pytest.mark.heavy
def test_ten_layers_prove_factor_1_034():
    ten = UpperBound(10, 2**22 + 1, 2**30, 4194305, 6768698521)
    assert (ten.proves(Fraction("1.034")), ten.proves(Fraction("1.0339"))) == (True, False)
    assert (ten.colors(), ten.gamma_digits) == (Fraction("1.033925"), "1.502953e-6")
    assert not UpperBound(8, 2**18 + 1, 2**30, 524288, 12594791833).proves(Fraction("1.034"))


def test_prove_upper_bound_reports_gamma_and_exit_status():
    fields = json.loads(run_cli("prove", "upper-bound", "--layers", 2, "--json").stdout)
    assert (Fraction(fields["gamma"]), fields["colors"]) == (Fraction(SCALED[2], 2**37), 1.063392)
    assert "1.912695e-2  1.912694e-2*" in run_cli("prove", "upper-bound", "--layers", 3).stdout
    for claim, status in (("1.096", 0), ("1.095", 1)):
        assert run_cli("prove", "upper-bound", "--layers", 1, "--claim", claim).returncode == status
    assert run_cli("prove", "upper-bound", "--block", 1).returncode == 0
    fields = json.loads(run_cli("prove", "upper-bound", "--block", 1, "--json").stdout)
    assert (fields["colors"], fields["verified"]) == (None, False)


@pytest.mark.parametrize(
    ("arguments", "parameter"), [((0,), "L"), ((12,), "B"), ((1, 0), "B"), ((1, 5, 0), "D")]
)
def test_invalid_parameter_is_named_in_input_error(arguments, parameter):
    with pytest.raises(InputError, match=rf"\b{parameter}\b"):
        prove_upper_bound(*arguments)


@pytest.mark.parametrize(
    ("package", "arguments", "extra"),
    [
        ("numba", "prove upper-bound --layers 5", "proofs"),
        ("numba", "prove lower-bound", "proofs"),
        pytest.param("matplotlib", "compare crown --plot a.svg", "plots", marks=pytest.mark.heavy),
    ],
)
def test_missing_extra_is_named(package, arguments, extra):
    hide = f"import sys; sys.modules[{package!r}] = sys.modules['numpy'] = None"
    code = f"{hide}; from chromacert.reference.cli.main import main; main()"
    command = [sys.executable, "-c", code, *arguments.split()]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (run.returncode, f"pip install 'chromacert[{extra}]'" in run.stderr) == (2, True)
