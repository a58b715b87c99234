# PYTHON must be 3.11 or later. ARGS goes to `sc-explorer serve`, pytest or the benchmarks.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: run install test benchmark

run: .venv/.run
	$(BIN)/sc-explorer serve $(ARGS)

install: .venv/.dev

test: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/python -m benchmarks.chromium
	$(BIN)/python -m sc_app.warmup
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 2 --dist loadfile $(ARGS)

benchmark: .venv/.dev
	$(BIN)/python -m benchmarks.chromium
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("sc-explorer needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.run: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements.txt
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	@touch $@

.venv/.dev: requirements-dev.txt .venv/.run
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	@touch $@
