PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
COMPLETE := .venv/complete
OLD_DUCKDB := .venv/duckdb-1.0.0 .venv/duckdb-1.3.2
LINKS := .cache/links
PIP := $(BIN)/python -m pip install --quiet --no-deps

.PHONY: run install test quick benchmark coverage links lint format lock

# Build the built-in study, or another: make run ARGS="examples/us_2006.toml --data DIR"
run: $(INSTALLED)
	$(BIN)/lifegap build $(ARGS)

install: $(INSTALLED) links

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

# As BI drivers embed them. Where there is no wheel, as of 1.0 from Python 3.13, their tests skip.
.venv/duckdb-%: | $(INSTALLED)
	-$(PIP) --only-binary :all: --target $@ duckdb==$*

test: $(COMPLETE) $(OLD_DUCKDB)
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

# The formulas, the readers, the study's keys and the docs. It needs no server, browser or Java.
QUICK := tests/analysis tests/ingest tests/test_docs.py tests/report/test_blocks.py \
	$(addprefix tests/warehouse/test_,study_file.py survey_keys.py scenario_keys.py)
quick: $(INSTALLED)
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(QUICK) $(ARGS)

# Needs R's survey package and Java 17. See docs/reference/performance.md.
benchmark: $(COMPLETE)
	$(BIN)/python -m pip install --quiet "svy==0.35.0"
	$(BIN)/python benchmarks/run.py $(ARGS)

# How often the intervals hold the truth. See docs/methods/coverage.md.
coverage: $(INSTALLED)
	PYTHONPATH=benchmarks:scripts $(BIN)/python -m interval_coverage $(ARGS)

# The checkout under its installed names, so that mypy, import-linter and editors can follow imports.
links:
	rm -rf $(LINKS) && mkdir -p $(LINKS)/lifegap
	ln -s $(addprefix ../../../,$(wildcard warehouse/*) analysis ingest models) $(LINKS)/lifegap

lint: $(INSTALLED) links
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/sqlfluff lint models tests/dbt
	$(BIN)/mypy -p lifegap
	$(BIN)/mypy scripts
	PYTHONPATH=$(LINKS) $(BIN)/lint-imports --no-cache --no-logo

format: $(INSTALLED)
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .
	$(BIN)/sqlfluff fix models tests/dbt

# Needs uv.
lock:
	uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.lock
