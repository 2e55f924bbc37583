PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# The variables hold for the build's own environment too: the first in an older pip, the second in a newer one.
INSTALL := PIP_CONSTRAINT=constraints.txt PIP_BUILD_CONSTRAINT=constraints.txt $(BIN)/pip install --quiet
# pip compiles what it installs, but for an editable package.
COMPILE := $(BIN)/python -m compileall -q bot calc

.PHONY: run test lint bench fuzz locales constraints

# Without the models the bot still does all but read photos.
run: $(VENV)/.installed
	@$(BIN)/posadka models --if-token || true
	@$(BIN)/posadka run --or-chat

test: $(VENV)/.installed-dev
	$(BIN)/pytest -q -n 2 --dist worksteal

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.installed-dev
	$(BIN)/python -m tests.bench

fuzz: $(VENV)/.installed-dev
	$(BIN)/python -m tests.fuzzing 600
	$(BIN)/python -m tests.list_fuzzing 600

locales: $(VENV)/.installed
	$(BIN)/python locales/update.py

constraints: $(VENV)/.installed-dev
	$(BIN)/uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 --upgrade --no-annotate --quiet \
		--custom-compile-command 'make constraints' --output-file constraints.txt

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable .
	$(COMPILE)
	@touch $@

$(VENV)/.installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable '.[dev]'
	$(COMPILE)
	@touch $@ $(VENV)/.installed
