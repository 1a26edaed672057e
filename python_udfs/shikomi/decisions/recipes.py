"""Follows recipes down to everything that one unit of an item uses."""

import graphlib
from collections import defaultdict
from typing import Any

import pyarrow as pa

from shikomi.errors import InputError

RECIPE_SCHEMA = pa.schema(
    {
        "item_id": pa.string(),
        "component_id": pa.string(),
        "quantity": pa.float64(),
        "cost": pa.float64(),
        "lacks_cost": pa.bool_(),
    }
)

# Every component is followed down to all below it, which grows with the square of the depth.
MOST_LEVELS = 100

# By item and then by component, the line of the recipe.
_Recipes = dict[str, dict[str, dict[str, Any]]]


def expand_recipes(recipes: pa.Table, costs: pa.Table) -> pa.Table:
    """One row for each item and each component at any depth, with the quantity for one unit.

    `cost` is what the component adds to the item's cost. A component with a cost of its own is
    not costed again through its recipe. `lacks_cost` marks one with neither cost nor recipe.

    Args:
        recipes: item_id, component_id and quantity, with file and line for messages.
        costs: component_id and its cost per unit.

    >>> lines = {"item_id": ["bun", "dough"], "component_id": ["dough", "flour"]}
    >>> recipes = pa.table(lines | {"quantity": [0.5, 0.6]})
    >>> expand_recipes(recipes, pa.table({"component_id": ["flour"], "cost": [2.0]})).to_pylist()[1]
    {'item_id': 'bun', 'component_id': 'flour', 'quantity': 0.3, 'cost': 0.6, 'lacks_cost': False}
    """
    parts: _Recipes = defaultdict(dict)
    for line in recipes.to_pylist():
        parts[line["item_id"]][line["component_id"]] = line
    parts = dict(parts)
    known = {
        row["component_id"]: row["cost"] for row in costs.to_pylist() if row["cost"] is not None
    }

    # For each item and component: the quantity in all, and the part that is paid for as such.
    uses: dict[str, dict[str, list[float]]] = {}
    order = _components_first(parts)
    _refuse_deep_recipes(parts, order)
    for item in order:
        uses[item] = defaultdict(lambda: [0.0, 0.0])
        for part, line in sorted(parts.get(item, {}).items()):
            is_paid = part in known or part not in parts
            below = {
                name: [used, paid * (not is_paid)] for name, (used, paid) in uses[part].items()
            }
            for name, (used, paid) in (below | {part: [1.0, 1.0 * is_paid]}).items():
                uses[item][name][0] += line["quantity"] * used
                uses[item][name][1] += line["quantity"] * paid
    rows = [
        {
            "item_id": item,
            "component_id": name,
            "quantity": used,
            "cost": paid * known[name] if paid and name in known else None,
            "lacks_cost": paid > 0 and name not in known,
        }
        for item in sorted(parts)
        for name, (used, paid) in sorted(uses[item].items())
    ]
    return pa.Table.from_pylist(rows, RECIPE_SCHEMA)


def refuse_mixed_units(mentions: pa.Table) -> None:
    """Raises InputError where rows of component_id, unit, file and line disagree on a unit."""
    first: dict[str, dict[str, Any]] = {}
    for row in mentions.to_pylist():
        other = first.setdefault(row["component_id"], row)
        if row["unit"].strip().casefold() != other["unit"].strip().casefold():
            raise InputError(
                f'{_place(row)}: "{row["component_id"]}" is in {row["unit"]} here, but in '
                f"{other['unit']} in {_place(other)}.\n"
                "Units are not converted. Write all of its quantities in one unit."
            )


def _components_first(parts: _Recipes) -> list[str]:
    try:
        return list(graphlib.TopologicalSorter(dict(sorted(parts.items()))).static_order())
    except graphlib.CycleError as error:
        circle = error.args[1][::-1]
        raise InputError(
            f'{_place(parts[circle[-2]][circle[-1]])}: the recipe of "{circle[0]}" contains itself '
            f"({' > '.join(circle)}).\nRemove one of these lines. A starter or an old dough that "
            "goes back into the mix needs a component_id of its own."
        ) from None


def _refuse_deep_recipes(parts: _Recipes, order: list[str]) -> None:
    levels: dict[str, int] = {}
    for item in order:
        deepest = max(parts.get(item, ()), key=levels.__getitem__, default=None)
        levels[item] = 0 if deepest is None else levels[deepest] + 1
        if deepest is not None and levels[item] > MOST_LEVELS:
            raise InputError(
                f'{_place(parts[item][deepest])}: the recipe of "{item}" is more than '
                f"{MOST_LEVELS} levels deep.\nList its ingredients with fewer steps between them."
            )


def _place(row: dict[str, Any]) -> str:
    """Rows that come from a relation of the user's have no line."""
    return f"{row.get('file') or 'recipes'}" + (f" line {row['line']}" if row.get("line") else "")
