"""Stored models as text."""

import json

import duckdb
import pytest

from shikomi.model_text import from_key_on, to_json


@pytest.mark.parametrize("name", ["fits", '"fits": ', 'x"fits', "おにぎり"])
def test_cutting_a_model_at_a_key_is_not_misled_by_an_items_name(name):
    fits = [{"prophet": {name: 1}}]
    text = to_json({"fits": fits, "backtests": {"item_id": [name, name]}})
    query = f"select {from_key_on('fits')} from (select ? as model)"
    [(cut,)] = duckdb.execute(query, [text]).fetchall()
    assert json.loads(cut) == {"fits": fits}
