# PYTHON may name any Python from 3.11 on.
PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
COMPOSE = $(shell docker compose version >/dev/null 2>&1 && echo docker compose || echo docker-compose) -p baynode -f docker/compose.yaml

.PHONY: demo test slow-test lint sweep cross-product fuzz bench soak docs manual stack stack-down stack-test clean

demo: $(VENV)/.product
	$(BIN)/baynode demo

test: $(VENV)/.tools
	$(BIN)/pytest -n 2 -m "not sweep and not live and not stack and not slow"
	$(BIN)/pytest -m "live and not sweep and not slow"

slow-test: $(VENV)/.tools
	$(BIN)/pytest -n 2 -m "slow and not live and not sweep"
	$(BIN)/pytest -m "slow and live and not sweep"

lint: $(VENV)/.tools manual
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

sweep: $(VENV)/.tools
	$(BIN)/pytest -n 2 -m sweep

cross-product: $(VENV)/.tools
	$(BIN)/python -m tests.protection.cross_product

fuzz: $(VENV)/.tools
	$(BIN)/python -m fuzz

bench: $(VENV)/.product
	$(BIN)/python -m bench

soak: $(VENV)/.product
	$(BIN)/python -m bench.soak simulated
	$(BIN)/python -m bench.soak live

docs: $(VENV)/.product
	$(BIN)/python -m baynode.tools.settings_reference > docs/settings.md
	$(BIN)/python -m baynode.tools.scenario_reference docs/scenarios.md
	$(BIN)/python -m scl.make_examples
	$(BIN)/python -m manual.figures

manual: $(VENV)/.tools
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build --strict

# BASE may name another base image, and SERVICES a part of the stack.
stack: $(VENV)/.made
	$(BIN)/python docker/build.py --tag $(or $(BAYNODE_IMAGE),baynode:local) $(if $(BASE),--build-arg BASE=$(BASE))
	$(COMPOSE) up --detach $(SERVICES)

stack-down:
	$(COMPOSE) down

stack-test: $(VENV)/.tools
	$(BIN)/pytest -m stack tests/stack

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
