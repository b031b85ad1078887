PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: run install test lint format lock

# Build the built-in study, or another: make run ARGS="examples/us_2006.toml --data DIR"
run: $(INSTALLED)
	$(BIN)/lifegap build $(ARGS)

install: $(INSTALLED)

$(INSTALLED): pyproject.toml requirements.lock
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-deps --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

test: $(INSTALLED)
	$(BIN)/pytest $(ARGS)

# mypy reads the folders as they are laid out when installed.
lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/sqlfluff lint models tests/dbt
	rm -rf .cache/typed && mkdir -p .cache/typed
	cp -R warehouse .cache/typed/lifegap && cp -R analysis ingest models .cache/typed/lifegap
	MYPYPATH=.cache/typed $(BIN)/mypy -p lifegap
	MYPYPATH=.cache/typed $(BIN)/mypy scripts

format: $(INSTALLED)
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .
	$(BIN)/sqlfluff fix models tests/dbt

# Needs uv.
lock:
	uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.lock
