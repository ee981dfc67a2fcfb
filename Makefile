PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: demo test test-heavy snapshots conformance fuzz mutants lint docs proofs record record-rivals bench clean

demo: .venv/base
	@$(BIN)/python docs/demo.py

# Without stored bytecode, each process of pytest would compile its plugins anew.
test test-heavy: export PYTHONDONTWRITEBYTECODE :=

# It fails unless the tests of the problem classes take every branch of them.
# That is measured without the long ones, which measuring would make three times as slow.
test: .venv/dev
	$(BIN)/python -m compileall -q spec certify reference
	$(BIN)/pytest -q -n auto --dist worksteal --cov --cov-report= -m measured $(addprefix tests/reference/,problems auto baselines)
	$(BIN)/coverage report --show-missing --skip-covered --fail-under=100
	$(BIN)/pytest -q -n auto --dist worksteal -m 'not measured and not heavy'

# The tests that make test leaves out. docs/testing.md says when to run them.
test-heavy: .venv/dev
	$(BIN)/pytest -q -n auto --dist worksteal -m heavy

# Rewrite the output of each example in the manual and the accounts' transcripts. Review git diff.
snapshots: .venv/dev
	$(BIN)/python tests/examples.py
	PYTHONPATH=tests $(BIN)/python tests/spec/algorithms/test_transcripts.py

# BUDGET is the most arrival sequences of full length for one case. SEEDS is for the division problem.
BUDGET ?= 35000
SEEDS ?= 30
conformance: .venv/dev
	$(BIN)/python tests/reference/problems/conformance.py $(BUDGET) $(SEEDS)

# ROUNDS is the number of random derivations; by default 100,000.
fuzz: .venv/dev
	$(BIN)/python tests/certify/core/fuzz_derivations.py $(ROUNDS)

# PART is problems, auto, bounds, core or account, or one of their files. Without it all are run.
mutants: .venv/dev
	$(INSTALL) --group mutants
	PYTHONPATH=tests $(BIN)/python -m mutants $(PART)

# mypy and import-linter cannot follow setuptools' directory mapping, so they get a directory of links.
lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf .venv/links && mkdir -p .venv/links/chromacert
	for part in spec reference certify reference/root_package/*.*; do ln -sf "$(CURDIR)/$$part" .venv/links/chromacert/; done
	MYPYPATH=.venv/links $(BIN)/mypy -p chromacert
	PYTHONPATH=.venv/links $(BIN)/lint-imports --no-logo

docs: .venv/dev
	rm -rf docs/_build/html
	$(BIN)/sphinx-build -q -E -W --keep-going -b html docs docs/_build/html
	@echo "Open docs/_build/html/index.html"

proofs: .venv/base
	$(INSTALL) -e '.[proofs]'
	$(BIN)/chromacert prove rules
	$(BIN)/chromacert prove lemmas
	$(BIN)/chromacert prove lifetime --claim 0.99
	$(BIN)/chromacert prove optimal
	$(BIN)/chromacert prove randomized-lst --claim 1.027
	$(BIN)/chromacert prove upper-bound --claim 1.034
	for potential in phi1 phi2 split; do $(BIN)/chromacert prove lower-bound --potential $$potential || exit; done

BASELINES := $(addprefix --algorithm ,first-fit kierstead random-split col-basic col)

# The long runs from which the docs draw Table 3 and their plots.
record: record-rivals
	$(BIN)/chromacert prove upper-bound --json > .venv/table-3.json
	$(BIN)/python -m json.tool --indent 1 .venv/table-3.json docs/recorded/table-3.json
	$(BIN)/chromacert compare grade -n 16382 --trials 1000 --algorithm randomized-lst --csv docs/recorded/grade.csv
	$(BIN)/python docs/record_exponents.py docs/recorded/exponents.csv

record-rivals: .venv/dev
	for k in 2 3 4; do $(BIN)/chromacert compare crown -k $$k -n 2048 --trials 5 $(BASELINES) --csv docs/recorded/rivals-crown-$$k.csv || exit; done
	$(BIN)/chromacert compare planted -k 3 -p 0.1 -n 2048 --trials 5 $(BASELINES) --csv docs/recorded/rivals-planted.csv
	$(BIN)/chromacert compare colorable-adversary -k 3 -n 19683 $(BASELINES) --csv docs/recorded/rivals-colorable-adversary.csv
	$(BIN)/chromacert compare halldorsson-szegedy -n 2048 $(BASELINES) --csv docs/recorded/rivals-halldorsson-szegedy.csv

bench: .venv/dev
	$(BIN)/python -m compileall -q spec certify reference
	PYTHONPATH=tests $(BIN)/python tests/benchmarks/coloring.py
	PYTHONPATH=tests $(BIN)/python tests/benchmarks/streaming.py
	PYTHONPATH=tests $(BIN)/python tests/benchmarks/growth.py
	PYTHONPATH=tests $(BIN)/python tests/benchmarks/accounting.py
	PYTHONPATH=tests $(BIN)/python tests/benchmarks/quality.py
	PYTHONPATH=tests $(BIN)/python tests/benchmarks/table2.py
	PYTHONPATH=tests $(BIN)/python tests/benchmarks/solving.py
	PYTHONPATH=tests $(BIN)/python tests/benchmarks/proofs.py

clean:
	rm -rf .venv build dist docs/_build docs/_pictures *.egg-info

.venv/base: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 15) or sys.exit("chromacert needs Python 3.15 or later; name one with PYTHON=...")'
	@echo "Installing chromacert into .venv" >&2
	@$(PYTHON) -m venv .venv
	@$(INSTALL) -e .
	@touch $@

.venv/dev: .venv/base
	$(INSTALL) -e '.[plots,proofs]' --group dev
	@touch $@
