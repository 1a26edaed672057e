import json

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from relations import counters
from shikomi import relations
from shikomi.relations import demand
from shikomi.settings import RelationSettings
from shikomi.support.model_text import to_json


def fit(rows, **settings):
    return json.loads(
        to_json(relations.fit_store(counters.table(rows), RelationSettings(**settings)))
    )


def score(store, rows):
    return relations.score_store(store, counters.table(rows), RelationSettings()).to_pandas()


@pytest.fixture(scope="module")
def few(shelves):
    return shelves[(shelves["item_id"] <= "DL03") & (shelves["date"] >= "2025-05-01")]


def test_selecting_features_lowers_the_test_error(shelves):
    studies = fit(shelves)["studies"]
    errors = pd.DataFrame([error for study in studies for error in study["errors"]])
    mae = errors.groupby("model")["mae"].mean()
    assert mae["selected_with_trade"] < 0.9 * mae[["all_features", "stock_minus_usual"]].min()
    assert mae["selected_features"] < mae["all_features"]
    assert set(errors["days"]) == {364}


def test_later_days_leave_earlier_forecasts_as_they_were(few):
    changed = few.copy()
    counts = ["stock", "sold", "sold_before", "sold_after", "waste", "temperature_mean"]
    changed.loc[changed["date"] > "2025-10-06", counts] *= 3
    studies = (fit(rows, relation_candidates=1)["studies"] for rows in (few, changed))
    for before, after in zip(*studies, strict=True):
        assert before["pairs"] == after["pairs"] and len(before["pairs"]) == 1
        assert before["forecasts"][:-10] == after["forecasts"][:-10]
        assert before["forecasts"][-10:] != after["forecasts"][-10:]


def test_a_forecast_uses_nothing_from_after_the_reading(few):
    store = fit(few)
    blind = few.assign(sold=np.nan, sold_after=np.nan, waste=np.nan, restocked=np.nan)
    scores = score(store, few)
    assert score(store, blind)["forecast"].tolist() == scores["forecast"].tolist()
    assert (scores["forecast"] <= scores["stock"]).all()


def test_an_item_that_is_kept_overnight_is_forecast_no_waste(few):
    rows = few.assign(waste=0.0)
    assert set(score(fit(rows), rows)["forecast"]) == {0}


def test_an_item_that_always_sells_out_is_forecast_next_to_no_waste(few):
    rows = few.assign(waste=0.0, sold_after=few["stock"])
    assert score(fit(rows), rows)["forecast"].mean() < 0.1


def test_a_shelf_refilled_after_the_reading_can_waste_more_than_its_stock(few):
    rows = few.assign(restocked=20.0, waste=few["waste"] + 20)
    scores = score(fit(rows), rows)
    assert scores["forecast"].mean() == pytest.approx(rows["waste"].mean(), abs=0.5)


def test_a_new_item_gets_stock_minus_usual_sales(few):
    rows = few[(few["item_id"] != "DL03") | (few["date"] > "2025-10-01")]
    scores = score(fit(rows), rows).query("item_id == 'DL03'")
    new = rows.query("item_id == 'DL03'")
    assert set(scores["model_name"]) == {"stock_minus_usual"}
    expected = (new["stock"] - new["usual_after"]).clip(0)
    np.testing.assert_allclose(scores["forecast"], expected, atol=1e-3)


def test_demand_is_recovered_from_sales_that_the_stock_cut_short():
    rng = np.random.default_rng(0)
    wanted, stock = rng.poisson(12, 2000), rng.integers(4, 18, 2000)
    x = np.zeros((2000, 8))
    model = demand.fit(x, np.minimum(wanted, stock).astype(float), wanted >= stock)
    mean, sd = demand.predict(model, x[:1])
    assert (mean[0], sd[0]) == pytest.approx((12, 12**0.5), abs=0.3)


@given(st.floats(0, 50), st.floats(0.1, 30), st.floats(0.1, 10))
def test_left_over_matches_numerical_integration(stock, mean, sd):
    z = np.linspace(-8, 8, 8001)
    exact = np.average((stock - (mean + sd * z).clip(0)).clip(0), weights=np.exp(-(z**2) / 2))
    assert demand.left_over(np.array(stock), mean, sd) == pytest.approx(exact, abs=1e-3)
