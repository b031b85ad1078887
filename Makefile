PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
COMPLETE := .venv/complete
PIP := $(BIN)/python -m pip install --quiet --no-deps

.PHONY: run install test benchmark lint format lock

# Build the built-in study, or another: make run ARGS="examples/us_2006.toml --data DIR"
run: $(INSTALLED)
	$(BIN)/lifegap build $(ARGS)

install: $(INSTALLED)

# Spark and the browser's driver are large, and only the tests and the benchmark need them.
$(INSTALLED): pyproject.toml requirements.lock
	$(PYTHON) -m venv .venv
	grep -Ev '^(pyspark|playwright)==' requirements.lock > .venv/requirements.txt
	$(PIP) --requirement .venv/requirements.txt
	$(PIP) --no-build-isolation --editable .
	touch $@

$(COMPLETE): $(INSTALLED)
	$(PIP) --no-build-isolation --requirement requirements.lock
	touch $@

test: $(COMPLETE)
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

# Needs R's survey package and Java 17. See docs/performance.md.
benchmark: $(COMPLETE)
	$(BIN)/python -m pip install --quiet "svy==0.35.0"
	$(BIN)/python benchmarks/run.py $(ARGS)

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
