# The first Python on the PATH that dbt runs on. Name another with `make PYTHON=...`.
SUPPORTED := import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 14))
PYTHON ?= $(shell for name in python3 python3.13 python3.12 python3.11; do \
	$$name -c '$(SUPPORTED)' 2>/dev/null && echo $$name && break; done)
BIN := .venv/bin
NODE := tests/javascript
# The tests run in a shuffled order. Try another with `make test SEED=2`.
SEED ?= 1
PYTEST = $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile --randomly-seed $(SEED)

.PHONY: install demo lint quick pytest test test-all wheel lock

install: .venv/installed

.venv/installed: requirements.lock pyproject.toml
	@$(or $(PYTHON),false) -c '$(SUPPORTED)' || { \
		echo "Shikomi needs Python 3.11, 3.12 or 3.13. Install one, or name it with PYTHON=."; exit 2; }
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-deps --no-compile -r requirements.lock
	@# On every core, where pip uses one. Some packages hold files that are no valid Python.
	$(BIN)/python -m compileall -qq -j 0 -x /tests/ .venv/lib python_udfs || true
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

demo: install
	$(BIN)/shikomi demo

lint: install $(NODE)/node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 0 models tests/dbt
	$(NODE)/node_modules/.bin/eslint --config $(NODE)/eslint.config.mjs python_udfs/shikomi/report/assets
	$(NODE)/node_modules/.bin/tsc --project $(NODE)

$(NODE)/node_modules/.package-lock.json: $(NODE)/package-lock.json
	@command -v npm >/dev/null || { echo "The report's JavaScript is checked with Node.js 20 or later. Install it."; exit 2; }
	cd $(NODE) && npm ci --silent --no-audit --no-fund

# All but the linters of SQL and JavaScript, and the tests that start dbt, a browser or a cluster.
quick: install
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(PYTEST) -m "not slow"

test: lint pytest

# `make test`, and the slowest checks too.
test-all: MARKS :=
test-all: test

MARKS := not slowest
pytest: install
	$(PYTEST) -m "$(MARKS)"

wheel: install
	$(BIN)/python -m build --no-isolation --wheel

# Needs uv. The lock file holds names and versions only.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras \
		--no-header --no-annotate pyproject.toml -o requirements.lock
