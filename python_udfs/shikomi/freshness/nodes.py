"""Which of dbt's models, seeds and tests are due.

The hooks of every run copy dbt's manifest into the ledger, and note for each node that succeeds the
state of every cause. The manifest says which causes a node rests on. A node is due if one of those
has changed since, if a parent is due or was built after it, or if it is still pending.
"""

import functools
import graphlib
import json
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from shikomi import METHODS
from shikomi.freshness import causes
from shikomi.support.sql import identifier
from shikomi.warehouse import LEDGER, RELATION_EXISTS

COMMON = "common"

_SETTINGS = "model.shikomi.settings"
# These two models only bring causes into the warehouse. What rests on them rests on those causes,
# and not on when the models last ran.
_ENTRANCES = {_SETTINGS: {causes.SETTINGS}, "model.shikomi.ledger": set()}
# This one compares the methods with all causes, so it has to be built in every run.
_OBSERVER = "model.shikomi.outdated_methods"


@dataclass
class Node:
    """A node of the manifest, with the record of its last successful build."""

    node: str
    name: str
    kind: str
    tags: list[str]
    parents: list[str]
    needs: list[str]
    relation: str | None
    is_view: bool
    is_python: bool
    is_mart: bool
    build_number: int | None
    built_from: dict[str, str]
    is_pending: bool
    is_missing: bool
    rests_on: set[str] = field(default_factory=set)
    # A node is idle while it is empty and has none of the inputs that it needs.
    is_idle: bool = False

    @property
    def method(self) -> str:
        return next((tag for tag in self.tags if tag in METHODS), COMMON)

    @property
    def is_table(self) -> bool:
        return self.kind == "model" and not self.is_view


class Graph:
    """The nodes in a warehouse, judged against the present `states` of the causes."""

    def __init__(self, connection: DuckDBPyConnection, states: Mapping[str, str]) -> None:
        self._connection, self._states = connection, states
        self._has = functools.cache(self._has_rows)
        found = _stored(connection)
        sources = {key: node.name for key, node in found.items() if node.kind == "source"}
        parents = {key: set(node.parents) & found.keys() for key, node in found.items()}
        order = graphlib.TopologicalSorter(parents).static_order()
        self._nodes = {key: found[key] for key in order if key not in sources}
        for node in self._nodes.values():
            node.is_idle = self._is_idle(node)
            node.rests_on = set(states) if node.node == _OBSERVER else {causes.CODE}
            for parent in () if node.is_idle else parents[node.node]:
                if parent in sources:
                    node.rests_on.add(sources[parent])
                else:
                    node.rests_on |= _ENTRANCES.get(parent, found[parent].rests_on)
            node.parents = [key for key in node.parents if key in self._nodes]

    def is_of_this_code(self) -> bool:
        """Whether the stored manifest is this code's. If it is not, every node is due."""
        return bool(self._nodes) and (
            causes.recorded(self._connection).get(causes.CODE) == self._states[causes.CODE]
        )

    def unfinished_methods(self) -> set[str]:
        return _methods(self._unfinished())

    def methods_of_other_code(self) -> set[str]:
        """The methods with marts that other code has built, which may be in an older form."""
        marts = (node for node in self._nodes.values() if node.is_mart and node.build_number)
        return _methods(node for node in marts if self._has_changed(node, [causes.CODE]))

    def outdated_methods(self) -> set[str]:
        """The methods with a table that is not being built, although one of its causes changed."""
        tables = (node for node in self._nodes.values() if node.is_table and node.build_number)
        kept = (node for node in tables if not node.is_pending)
        return _methods(node for node in kept if self._has_changed(node, node.rests_on))

    def due(self, methods: Collection[str], is_forced: bool = False) -> list[Node]:
        """What a run of these methods has to build and test, or nothing if all of it is current.

        Args:
            is_forced: Whether to build the models that every run needs, even if nothing is due.
        """
        wanted = self._wanted(methods)
        if not is_forced and not self._due_among(wanted, set()):
            return []
        return self._due_among(wanted, {_SETTINGS, _OBSERVER})

    def _unfinished(self) -> list[Node]:
        """The pending models, and those with a pending test. They hold back all publishing."""
        pending = [node for node in self._nodes.values() if node.is_pending]
        keys = (node.parents if node.kind == "test" else [node.node] for node in pending)
        return [self._nodes[key] for key in set().union(*keys)]

    def _wanted(self, methods: Collection[str]) -> list[Node]:
        """The methods' nodes and the unfinished ones with all that they rest on, the common nodes,
        and the tests of all those.
        """
        built = [node for node in self._nodes.values() if node.kind != "test"]
        keys = {node.node for node in built if node.method in methods}
        keys |= {node.node for node in self._unfinished()}
        for node in reversed(built):
            # run_notes reads the notes of every method, but does not need them.
            keys.update(node.parents if node.node in keys and node.method != COMMON else ())
        keys |= {node.node for node in built if node.method == COMMON}
        return [
            node
            for node in self._nodes.values()
            if node.node in keys or (node.kind == "test" and keys.issuperset(node.parents))
        ]

    def _due_among(self, wanted: Iterable[Node], forced: set[str]) -> list[Node]:
        due: dict[str, Node] = {}
        # A view shows its parents' new rows by itself, so it passes their change on unbuilt.
        changed: set[str] = set()
        for node in wanted:
            parents = [] if node.is_idle else [key for key in node.parents if key not in _ENTRANCES]
            if self._is_unbuilt(node) or node.node in forced:
                due[node.node] = node
                changed.add(node.node)
            elif changed.intersection(parents) or self._is_outdated(node, parents):
                changed.add(node.node)
                if not node.is_view:
                    due[node.node] = node
        return list(due.values())

    def _is_unbuilt(self, node: Node) -> bool:
        return node.is_pending or node.is_missing or self._has_changed(node, [causes.CODE])

    def _is_outdated(self, node: Node, parents: Iterable[str]) -> bool:
        if node.is_view or node.node in _ENTRANCES:
            return False
        return (
            self._has_changed(node, node.rests_on)
            or self._last_build(parents) > (node.build_number or 0)
            or self._has_failed_fit(node)
        )

    def _has_changed(self, node: Node, names: Iterable[str]) -> bool:
        """Whether any of these causes is not as it was when the node was built."""
        return any(node.built_from.get(name) != self._states.get(name) for name in names)

    def _last_build(self, keys: Iterable[str]) -> int:
        """The number of the last build that changed the rows of any of these nodes."""
        nodes = [self._nodes[key] for key in keys if key not in _ENTRANCES]
        own = [node.build_number or 0 for node in nodes]
        return max([0, *own, *(self._last_build(node.parents) for node in nodes if node.is_view)])

    def _is_idle(self, node: Node) -> bool:
        if not node.needs or not node.is_table or node.is_missing:
            return False
        return not any(map(self._is_given, node.needs)) and not self._has(str(node.relation))

    def _is_given(self, need: str) -> bool:
        """`need` is an input, or one of its columns as in sales.receipt_id."""
        name, _, column = need.partition(".")
        is_filled = f"{identifier(column)}::varchar <> 'false'" if column else "true"
        is_relation = self._states.get(name, "").startswith(causes.RELATION)
        return is_relation or self._has(f"{LEDGER}.{identifier(name)}", is_filled)

    def _has_failed_fit(self, node: Node) -> bool:
        """The runner says in the column `note` why a fit failed. The next run tries it again."""
        if not node.is_python:
            return False
        has_notes = "note" in self._connection.sql(f"from {node.relation}").columns
        return has_notes and self._has(str(node.relation), "note is not null")

    def _has_rows(self, relation: str, condition: str = "true") -> bool:
        query = f"select 1 from {relation} where {condition} limit 1"
        return bool(self._connection.sql(query).fetchall())


def outdated_methods(connection: DuckDBPyConnection) -> pa.Table:
    """The rows of the model `outdated_methods`."""
    with connection.cursor() as cursor:
        methods = Graph(cursor, causes.recorded(cursor)).outdated_methods()
    return pa.table({"method": pa.array(sorted(methods), pa.string())})


def _methods(nodes: Iterable[Node]) -> set[str]:
    return {node.method for node in nodes} - {COMMON}


def _stored(connection: DuckDBPyConnection) -> dict[str, Node]:
    try:
        rows = connection.sql(
            f"""
            select
                node, name, kind, tags, parents, needs, relation, is_view, is_python, is_mart,
                build_number, coalesce(causes, '{{}}') as built_from,
                pending_since is not null as is_pending,
                kind <> 'test' and not {RELATION_EXISTS} as is_missing
            from {LEDGER}.nodes left join {LEDGER}.builds using (node)
            order by node
            """
        )
    except duckdb.CatalogException:
        return {}
    return {
        row["node"]: Node(**row | {"built_from": json.loads(row["built_from"])})
        for row in rows.to_arrow_table().to_pylist()
    }
