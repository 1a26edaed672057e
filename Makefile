# The first Python on the PATH that dbt runs on. Name another with `make PYTHON=...`.
SUPPORTED := import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 14))
PYTHON ?= $(shell for name in python3 python3.13 python3.12 python3.11; do \
	$$name -c '$(SUPPORTED)' 2>/dev/null && echo $$name && break; done)
BIN := .venv/bin

.PHONY: install demo lint quick pytest test wheel lock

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

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 0 models tests/dbt

# All but sqlfluff and the tests that start dbt, a browser or a cluster.
quick: install
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile -m "not slow"

test: lint pytest

pytest: install
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

wheel: install
	$(BIN)/python -m build --no-isolation --wheel

# Needs uv. The lock file holds names and versions only.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras \
		--no-header --no-annotate pyproject.toml -o requirements.lock
