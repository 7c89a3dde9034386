# PYTHON may name any Python from 3.11 on.
PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.PHONY: demo test lint sweep bench docs clean

demo: $(VENV)/.product
	$(BIN)/baynode demo

test: $(VENV)/.tools
	$(BIN)/pytest -n 2 -m "not sweep and not live"
	$(BIN)/pytest -m "live and not sweep"

lint: $(VENV)/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

sweep: $(VENV)/.tools
	$(BIN)/pytest -n 2 -m sweep

bench: $(VENV)/.product
	$(BIN)/python -m bench

docs: $(VENV)/.product
	$(BIN)/python -m baynode.settings.reference > docs/settings.md

clean:
	rm -rf $(VENV) build dist

# Debian's Python has venv but, without a further package, no ensurepip; then the system's pip fills the environment.
$(VENV)/.made:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "baynode needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV) || { $(PYTHON) -m venv --clear --without-pip $(VENV) && $(PYTHON) -m pip --python $(BIN)/python install --quiet pip; }
	touch $@

$(VENV)/.product: pyproject.toml $(VENV)/.made
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

$(VENV)/.tools: pyproject.toml $(VENV)/.made
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@ $(VENV)/.product
