import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.decomposition import PCA
from sklearn.metrics import adjusted_rand_score

from benchmarks.drivers import tables
from shikomi.demo import bakery
from shikomi.demo.world import World
from shikomi.drivers import numbering, vectors
from shikomi.support.model_text import to_json

WORLD = World(days=359)
SHOP = bakery.simulate(WORLD, items=120)
TRUTH = SHOP.truth.set_index("item_id")


@pytest.fixture(scope="module")
def model():
    return tables.fit(WORLD, SHOP.inputs["sales"])


@pytest.fixture(scope="module")
def grouped(model):
    return tables.group(model)


def members(grouped):
    return pd.DataFrame(grouped["members"]).set_index("item_id")


def labels(grouped):
    return {each["driver"]["name"]: each["cluster_id"] for each in with_driver(grouped)}


def with_driver(grouped):
    return [each for each in grouped["clusters"] if each["driver"]]


def test_four_planted_groups_are_found_and_labelled(grouped):
    found = members(grouped).loc[TRUTH.index, "cluster_id"].fillna(-1)
    assert adjusted_rand_score(TRUTH["driver"], found) >= 0.85
    assert {each["driver"]["name"]: each["driver"]["sign"] for each in with_driver(grouped)} == {
        driver: sign for driver, (sign, *_) in bakery.GROUPS.items()
    }


def test_a_label_holds_for_every_member(grouped):
    sizes = members(grouped)["cluster_id"].value_counts()
    for cluster in with_driver(grouped):
        assert cluster["driver"]["items"] == sizes[cluster["cluster_id"]]


@pytest.mark.parametrize("seed", range(2))
def test_a_season_that_the_whole_store_shares_marks_no_cluster(seed):
    rng, dates = np.random.default_rng(seed), WORLD.dates[:-1]
    sundays = {"cake": 2, "sandwich": 0.4}
    kinds = ["cake"] * 5 + ["sandwich"] * 5 + ["bread"] * 10
    sales = pd.concat(
        pd.DataFrame(
            {"item_id": f"{kind} {at:02}", "sold_at": dates, "quantity": rng.poisson(mean)}
        )
        for at, kind in enumerate(kinds)
        for mean in [
            rng.uniform(10, 60)
            * np.where(dates.month == 8, 3, 1)
            * np.where(dates.day_of_week == 6, sundays.get(kind, 1), 1)
        ]
    )
    grouped = tables.group(tables.fit(WORLD, sales))
    words = {each["cluster_id"]: each["driver"]["description"] for each in with_driver(grouped)}
    found = members(grouped)["cluster_id"].map(words).dropna()
    assert set(zip(found.index.str[:4], found, strict=True)) == {
        ("cake", "sells more on Sundays"),
        ("sand", "sells less on Sundays"),
    }
    assert len(found) >= 9


def test_wednesdays_in_april_are_an_outlier_with_that_label(grouped):
    assert members(grouped)["driver"].dropna().to_dict() == {
        "B120": {
            "name": "weekday_wed x month_04",
            "sign": 1,
            "items": 1,
            "description": "sells more on Wednesdays in April",
            "description_ja": "4月の水曜日は売上が増える",
        }
    }


def test_the_papers_outliers_are_three_sigmas_out_on_the_leading_components(model):
    points = vectors.points(pa.table({"store_id": ["B01"], "model": [to_json(model)]}), True)
    scores = PCA(0.8, svd_solver="full").fit_transform(points.values)
    is_out = (np.abs(scores) >= 3 * scores.std(axis=0, ddof=1)).any(axis=1)
    grouped = tables.group(model, driver_grouping="paper", driver_clusters=4)
    assert is_out.any()
    assert members(grouped)["cluster_id"].isna().tolist() == is_out.tolist()
    assert len(grouped["clusters"]) == 4


def test_numbers_outlast_a_fit_from_nothing_on_other_days_and_fewer_groups(grouped):
    world = World(days=420, seed=1)
    shop = bakery.simulate(world)
    kept = shop.truth.query("driver != 'temperature_diff_1d'")["item_id"]
    sales = shop.inputs["sales"]
    later = tables.group(tables.fit(world, sales[sales["item_id"].isin(kept)]))
    assert len(labels(later)) == 3
    assert labels(later).items() <= labels(grouped).items()


def test_a_cluster_that_persists_keeps_its_number_whatever_its_driver(model, grouped):
    earlier = [
        member | {"cluster_id": member["cluster_id"] + 7}
        for member in grouped["members"][10:]
        if "cluster_id" in member
    ]
    later = tables.group(model, previous={"members": earlier})
    assert labels(later) == {driver: number + 7 for driver, number in labels(grouped).items()}


@given(st.lists(st.tuples(st.integers(0, 3), st.sampled_from([0, 1, 2, 1001])), min_size=1))
def test_no_two_clusters_share_a_number(places):
    groups, previous = {}, {}
    for item, (now, before) in enumerate(places):
        groups.setdefault(now, set()).add(item)
        previous.setdefault(before, set()).add(item)
    numbers = numbering.numbers(list(groups.values()), [np.ones(3)] * len(groups), previous)
    assert len(set(numbers)) == len(groups)


@pytest.mark.parametrize("count", [1, 5])
def test_a_few_items_share_one_cluster_with_a_note(model, count):
    grouped = tables.group({"items": model["items"][:count]})
    assert members(grouped)["probability"].tolist() == [1] * count
    assert len(grouped["clusters"]) == 1
    assert "They share one cluster" in grouped["notes"][0]["note"]


def test_more_clusters_than_distinct_items_are_cut_down_with_a_note(model):
    items = [model["items"][at % 2] | {"item_id": str(at)} for at in range(6)]
    grouped = tables.group({"items": items}, driver_clusters=4)
    assert len(grouped["clusters"]) == 2
    assert "driver_clusters is 4" in grouped["notes"][0]["note"]


def test_no_items_give_no_clusters():
    assert tables.group({"items": []}) == {"members": [], "clusters": [], "notes": []}
