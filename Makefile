PYTHON ?= python3
BIN := .venv/bin

.PHONY: install demo lint test wheel lock

install: .venv/installed

.venv/installed: requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-deps --no-compile -r requirements.lock
	@# On every core, where pip uses one. Some packages hold files that are no valid Python.
	$(BIN)/python -m compileall -qq -j 0 .venv/lib || true
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

demo: install
	$(BIN)/shikomi demo

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 0 models tests/dbt

test: lint
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

wheel: install
	$(BIN)/python -m build --no-isolation --wheel

# Needs uv. The lock file holds names and versions only.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras \
		--no-header --no-annotate pyproject.toml -o requirements.lock
