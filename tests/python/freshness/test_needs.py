"""A model whose `needs` are absent is left unbuilt, so it must be empty whatever else there is."""

from collections import defaultdict

import numpy as np
import pytest

import any_input
from driving import query
from shikomi.inputs import INPUTS
from shikomi.warehouse import WAREHOUSE
from shop import Shop


def all_inputs_but(needs):
    rng = np.random.default_rng(0)
    inputs = {"sales": any_input.sales(rng, first=-34)}
    inputs |= {
        name: any_input.rows_of(name, rng, is_full=True)
        for name in sorted(INPUTS.keys() - {"sales"})
    }
    for name, _, column in (need.partition(".") for need in needs):
        if column == "has_time":
            inputs[name]["sold_at"] = inputs[name]["sold_at"].dt.date
        elif column:
            inputs[name] = inputs[name].drop(columns=column)
        elif name != "sold_items":
            del inputs[name]
    return inputs


@pytest.mark.slowest
def test_every_model_is_empty_without_the_inputs_that_it_needs(demo_out, tmp_path):
    nodes = "from shikomi_ledger.nodes where kind = 'model' and len(needs) > 0 and not is_view"
    models = defaultdict(list)
    for node in query(demo_out, nodes, WAREHOUSE).itertuples():
        models[tuple(node.needs)].append(node.name)
    assert len(models) > 10

    filled = []
    for number, (needs, names) in enumerate(models.items()):
        shop = Shop(tmp_path / str(number)).load(all_inputs_but(needs), horizon_days=7)
        filled += [name for name in names if shop.rows(name, "count(*)") != [(0,)]]
    assert filled == []
