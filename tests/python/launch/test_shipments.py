import datetime as dt
import json

import numpy as np
import pyarrow as pa
import pytest
from sklearn.ensemble import RandomForestRegressor

from benchmarks.launch.simulations import rice_balls
from shikomi.launch import fit_shipments, forecast_shipments, trees
from shikomi.launch.attributes import Encoding
from shikomi.settings import LaunchSettings
from shikomi.support.model_text import to_json

LAUNCHES = rice_balls(seed=0).to_pylist()
PAST, LATER = LAUNCHES[:90], LAUNCHES[90:]


def fit(past, **settings):
    settings = LaunchSettings(launch_trees=15, **settings)
    return json.loads(to_json(fit_shipments(pa.Table.from_pylist(past), settings)))


def forecast(model, new, past):
    unseen = pa.Table.from_pylist(new).drop_columns("first_shipment")
    return forecast_shipments(
        model, unseen, LaunchSettings(), pa.Table.from_pylist(past)
    ).to_pandas()


def with_shipments(launches, shipments):
    return [row | {"first_shipment": float(y)} for row, y in zip(launches, shipments, strict=True)]


@pytest.fixture(scope="module")
def model():
    return fit(PAST)


def test_stored_trees_predict_as_scikit_learn_does():
    rng = np.random.default_rng(0)
    x, unseen = rng.normal(size=(2, 80, 4))
    y = x[:, 0] * x[:, 1]
    stored = json.loads(to_json(trees.grow(x, y, 10, max_depth=5)))
    library = RandomForestRegressor(10, random_state=0, max_depth=5).fit(x, y)
    assert trees.predict(stored, unseen) == pytest.approx(library.predict(unseen))


def test_later_launches_are_forecast_better_than_in_the_paper(model):
    actual = np.array([launch["first_shipment"] for launch in LATER])
    result = forecast(model, LATER, PAST)
    assert set(result["model"]) == {"forest"}
    assert (result["first_shipment"] / actual - 1).abs().mean() < 0.113
    assert 0.65 <= ((result["p10"] <= actual) & (actual <= result["p90"])).mean() <= 0.95


def test_two_groups_are_routed_by_attributes_and_have_the_papers_depths():
    model = fit(PAST, first_shipment_model="two_groups")
    small, large = (max(len(tree["left"]) for tree in f) for f in model["fitted"]["groups"])
    assert small == 2**3 - 1 < large <= 2**6 - 1
    is_large = np.array([launch["first_shipment"] > 1500 for launch in LATER])
    assert ((forecast(model, LATER, PAST)["first_shipment"] > 1500) == is_large).mean() > 0.75


def test_baseline_is_used_where_attributes_say_nothing():
    shipments = np.random.default_rng(0).lognormal(5, 0.3, len(PAST))
    past = with_shipments(PAST, shipments)
    [result] = forecast(fit(past), LATER[:1], past).itertuples()
    assert (result.model, result.first_shipment) == ("recent_median", np.median(shipments[-10:]))


def test_validation_of_a_launch_sees_neither_its_own_shipment_nor_later_ones(model):
    changed = fit(PAST[:50] + with_shipments(PAST[50:], [9] * 40))
    before, after = (
        [row for row in fitted["backtest"] if row["item_id"] <= PAST[50]["item_id"]]
        for fitted in (model, changed)
    )
    assert before == after != []
    assert model["backtest"] != changed["backtest"]


def test_fit_does_not_depend_on_the_order_of_rows(model):
    assert fit(PAST[::-1]) == model


@pytest.mark.parametrize("name", ["forest", "two_groups"])
def test_launches_without_attributes_are_no_failure(name):
    bare = dict.fromkeys(["category", "price", "store_count", "attributes"])
    past = with_shipments([launch | bare for launch in PAST[:12]], [7] * 12)
    result = forecast(fit(past, first_shipment_model=name), LATER[:1], past)
    assert result["first_shipment"][0] == pytest.approx(7)


def test_too_few_launches_give_the_category_average():
    past = with_shipments([*PAST[:2], PAST[2] | {"category": "soup"}], [100, 200, 9000])
    model = fit(past)
    assert [trial["forecast"] for trial in model["backtest"]] == [100, 150]
    [result] = forecast(model, LATER[:1], past).itertuples()
    assert (result.model, result.first_shipment) == ("category_average", 150)
    assert result.p10 < 100 and result.p90 > 200


def test_launches_of_one_day_cannot_be_validated():
    assert fit([launch | {"date": dt.date(2024, 1, 1)} for launch in PAST]) is None


def test_first_launch_of_a_category_goes_by_that_categorys_items(model):
    soup = LATER[0] | {"category": "soup", "has_category_peers": True, "peer_quantity": 12.0}
    [result] = forecast(model, [soup], PAST).itertuples()
    assert (result.model, result.first_shipment) == ("category_average", 12)


def test_the_backtest_scores_what_would_have_been_published():
    soup = PAST[60] | {"category": "soup", "has_category_peers": True, "peer_quantity": 12.0}
    past = [launch | {"like_level": None} for launch in [*PAST[:60], soup, *PAST[61:]]]
    past[70]["like_level"] = 33.0
    trials = fit(past)["backtest"]
    for at, expected in ((60, 12), (70, 33)):
        item_id = past[at]["item_id"]
        assert {each["forecast"] for each in trials if each["item_id"] == item_id} == {expected}


def test_a_missing_number_is_named_and_a_wild_one_is_drawn_in(model):
    odd = [LATER[0] | {"price": None}, LATER[1] | {"store_count": 1e9}]
    result = forecast(model, odd, PAST)
    assert [list(names) for names in result["lacking"]] == [["price"], []]
    assert result["first_shipment"][1] < 3 * max(launch["first_shipment"] for launch in PAST)


def test_a_twin_is_the_most_similar_launch(model):
    twin = PAST[17] | {"item_id": "twin", "date": PAST[17]["date"].replace(year=2030)}
    [similar] = forecast(model, [twin], PAST)["forerunners"]
    assert len(similar) == 5
    assert similar[0]["item_id"] == PAST[17]["item_id"]


def test_numbers_written_as_text_count_as_numbers():
    texts = ["90", "１２０", "1,200", "2,5", "n/a"]
    launches = [
        launch | {"attributes": {"grams": text, "kind": "Ab" if at else "aB "}, "category": "7"}
        for at, (launch, text) in enumerate(zip(PAST, texts, strict=False))
    ]
    encoding = Encoding.learn(launches, with_names=False)
    assert encoding.numbers["attribute grams"] == [2.5, 105, 1200]
    assert ["attribute kind", "ab"] in encoding.labels
    assert "category" not in encoding.numbers
