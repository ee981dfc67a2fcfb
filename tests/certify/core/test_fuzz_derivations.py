"""A short run of the derivation fuzzer, and a faulty core that it must detect."""

import pytest
from fuzz_derivations import compile_unguarded_hints, list_unreached, run_fuzzer

from chromacert.certify.core import derivations


def test_fuzzer_accepts_and_rejects_every_rule_and_claim():
    assert list_unreached(run_fuzzer(range(600))) == []


@pytest.mark.parametrize("skipped", ["find_model", "check_relation", "check_clique"])
def test_fuzzer_detects_skipped_check(monkeypatch, skipped):
    monkeypatch.setattr(derivations, "_confirmed_shapes", set())
    monkeypatch.setattr(derivations, skipped, lambda *_: None)
    with pytest.raises(AssertionError, match="is false"):
        run_fuzzer(range(5000), compile_unguarded_hints())
