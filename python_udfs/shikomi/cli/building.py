"""Loads what is new, and has dbt build what that makes due."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from shikomi import METHODS, loading, settings
from shikomi.cli import invoking, options
from shikomi.cli.invoking import Build
from shikomi.freshness import causes, code, nodes, published
from shikomi.loading import migrations, project_settings
from shikomi.running import pool
from shikomi.warehouse import LEDGER, TABLES, WAREHOUSE

_MODELS_AT_ONCE = 3
# Fewer rows than these are seldom worth a pool of workers.
_POOL_ROWS = 50_000


@dataclass(frozen=True)
class Request:
    """What the user asked for. `values` are all settings, and `overrides` the command line's."""

    data_dir: Path
    out_dir: Path
    methods: Collection[str]
    values: Mapping[str, Any]
    overrides: Mapping[str, str]
    full_refresh: bool


def refresh(request: Request) -> Build | None:
    """Loads, builds, tests and publishes. Returns None if there was nothing to do.

    Models that are built side by side share the memory limit. If it does not hold them, they are
    built again in turn. Raises InputError for bad input.
    """
    path = request.out_dir / WAREHOUSE
    with options.opened(path) as connection:
        project_settings.limit_resources(connection, request.values)
        has_history = _load(connection, request)
        selection = _selection(connection, request, has_history)
        if not selection:
            return None
        is_large = _is_worth_sharing_out(connection, request)
    if is_large:
        pool.start_early(settings.select(settings.RunSettings, request.values))

    def build(threads: int) -> Build:
        return invoking.build(
            request.data_dir, request.out_dir, request.overrides, selection, threads
        )

    if request.values["workers"] == 1 or not is_large:
        return build(threads=1)
    built = build(_MODELS_AT_ONCE)
    return build(threads=1) if built.is_out_of_memory else built


def _load(connection: DuckDBPyConnection, request: Request) -> bool:
    """Brings the ledger up to date, and says whether it held any file before."""
    migrations.migrate(connection)
    has_files = bool(connection.sql(f"from {LEDGER}.files limit 1").fetchall())
    places = {"data_dir": request.data_dir.resolve(), "relation_inputs": []}
    loading.load(connection, {**request.values, **places})
    return has_files


def _selection(connection: DuckDBPyConnection, request: Request, has_history: bool) -> list[str]:
    """dbt's arguments that select what is due, or none if all is built and published."""
    graph = nodes.Graph(connection, causes.of_run(request.values) | causes.of_ledger(connection))
    # No method is published again in the form that other code gave it.
    methods = {*request.methods, *graph.methods_of_other_code()}
    is_same_code = graph.is_of_this_code()
    # Files that lie beside a new warehouse are none of its own, so they count for nothing.
    if has_history and not is_same_code:
        methods |= _published_methods(request.out_dir)
    if request.values["retrain"] or not is_same_code:
        methods |= graph.unfinished_methods()
        tags = [f"+tag:{method}" for method in METHODS if method in methods]
        return ["--select", "tag:common", *tags, *["--full-refresh"] * request.full_refresh]
    due = graph.due(methods, is_forced=not published.is_current(connection, request.out_dir))
    names = [node.name for node in due]
    return ["--select", *names, "--indirect-selection", "empty"] if names else []


def _published_methods(out_dir: Path) -> set[str]:
    """Earlier releases kept no record of their nodes, so this goes by the published files."""
    tables = {path.stem for path in (out_dir / TABLES).glob("*.parquet")}
    marts = (code.project_dir() / "models/marts").glob("*/*.sql")
    return {path.parent.name for path in marts if path.stem in tables}


def _is_worth_sharing_out(connection: DuckDBPyConnection, request: Request) -> bool:
    """Whether to start workers early and build models side by side, both of which have a cost.

    Scoring goes store by store, so the refresh of a single store has little to share out.
    """
    [(rows, has_one_store, is_built)] = connection.sql(
        f"""
        select
            count(*),
            min(store_id) is not distinct from max(store_id),
            exists (from {LEDGER}.method_runs)
        from {LEDGER}.sales
        """
    ).fetchall()
    return rows >= _POOL_ROWS and (request.values["retrain"] or not (has_one_store and is_built))
