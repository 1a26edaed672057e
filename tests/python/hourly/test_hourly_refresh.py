"""What a forecast may rest on, and that a refresh gives what a first build would."""

import datetime as dt

import pandas as pd
import pytest

from hourly.chain import Chain
from shikomi.demo import venue
from shikomi.demo.world import World
from warehouses import NODES

INCREMENTAL = [
    name
    for name, path in NODES.items()
    if path.parent.name == "hourly" and "materialized='store_days'" in path.read_text("utf-8")
]
FEATURES = ("hourly_recent", "hourly_crowds")
NOW = pd.Timestamp(World().now)


@pytest.fixture(scope="module")
def inputs():
    """Longer than the longest look-back, so that a refresh reads only part of the history."""
    stand = venue.simulate(World(days=400), reading_minutes=60)
    return stand.inputs | {"sales": venue.hourly_totals(stand.hours)}


def until(inputs, end):
    stamps = {"sales": "sold_at", "population": "observed_at", "weather_hourly": "issued_at"}
    return inputs | {name: inputs[name][inputs[name][at] < end] for name, at in stamps.items()}


def changed(inputs, name, column, rows):
    table = inputs[name]
    return inputs | {
        name: table.assign(**{column: table[column].mask(rows, table[column] * 2 + 3)})
    }


def assert_as_first_build(warehouse, inputs, **settings):
    warehouse.load(inputs, **settings).build(*FEATURES)
    fresh = Chain().load(inputs, **settings).build(*FEATURES)
    for name in INCREMENTAL:
        got, expected = (each.query(f"from {name} order by all") for each in (warehouse, fresh))
        pd.testing.assert_frame_equal(got, expected, check_exact=True, obj=name)


def test_new_hours_and_days_give_the_tables_of_one_load(inputs):
    warehouse = Chain()
    for hours in (50, 19, 1):
        warehouse.load(until(inputs, NOW - pd.Timedelta(hours=hours))).build(*FEATURES)
    # A run that was killed half-way.
    warehouse.load(until(inputs, NOW - pd.Timedelta(hours=3))).build("hourly_levels")
    assert_as_first_build(warehouse, inputs)


def test_corrections_withdrawals_and_settings_reach_later_rows(inputs):
    inputs = dict(inputs)
    inputs["sales"] = inputs["sales"][inputs["sales"]["sold_at"] > "2025-07-01"]
    warehouse = Chain().load(inputs).build(*FEATURES)
    for name, column, stamp, day in [
        ("sales", "quantity", "sold_at", dt.date(2025, 10, 1)),
        ("population", "population", "observed_at", dt.date(2025, 9, 20)),
        ("weather_hourly", "precipitation", "valid_at", dt.date(2025, 9, 10)),
    ]:
        inputs = changed(inputs, name, column, inputs[name][stamp].dt.date == day)
        assert_as_first_build(warehouse, inputs)

    inputs["sales"] = inputs["sales"][inputs["sales"]["sold_at"].dt.day != 5]
    inputs["population"] = inputs["population"][:0]
    assert_as_first_build(warehouse, inputs)
    assert_as_first_build(warehouse, inputs, sales_delay_hours=200)
    assert_as_first_build(
        warehouse, until(inputs, NOW - pd.Timedelta(days=1)), sales_delay_hours=200
    )


def test_a_new_hour_rebuilds_only_its_own_day(inputs):
    warehouse = Chain().load(until(inputs, NOW - pd.Timedelta(hours=1))).build(*FEATURES)
    for name in INCREMENTAL:
        warehouse.connection.execute(f"create table old_{name} as from {name}__built")
    warehouse.load(inputs).build(*FEATURES)
    for name in INCREMENTAL:
        rebuilt = warehouse.query(f"from {name}__built except from old_{name}")
        assert set(rebuilt["date"]) == {NOW.normalize()}, name


@pytest.mark.parametrize("delay", [0, 30])
def test_changing_everything_from_an_hour_on_moves_no_forecast_up_to_it(inputs, delay):
    inputs = inputs | {"sales": inputs["sales"][inputs["sales"]["sold_at"] > "2025-06-01"]}
    hour = pd.Timestamp("2025-09-24 14:00")
    unseen_sales = inputs["sales"]["sold_at"] >= hour - pd.Timedelta(hours=delay)
    other = changed(inputs, "sales", "quantity", unseen_sales)
    other = changed(other, "population", "population", other["population"]["observed_at"] >= hour)
    other = changed(
        other, "weather_hourly", "temperature", other["weather_hourly"]["issued_at"] >= hour
    )
    before, after = (
        Chain()
        .load(each, sales_delay_hours=delay)
        .forecast()
        .query("select * exclude (actual) from hourly_backtest order by hour")
        .set_index("hour")
        for each in (inputs, other)
    )

    pd.testing.assert_frame_equal(before[:hour], after[:hour], check_exact=True)
    following = hour + pd.Timedelta(hours=1)
    assert before["forecast"][following] != after["forecast"][following]


def test_the_next_hour_has_the_features_that_it_later_has_in_the_backtest(inputs):
    inputs = inputs | {"sales": inputs["sales"][inputs["sales"]["sold_at"] > "2025-08-01"]}
    hour = NOW - pd.Timedelta(hours=3)
    live, later = (
        Chain()
        .load(each)
        .build("hourly_scoring_rows")
        .query(
            "select * exclude (sales_z) replace (list_sort(statistics)::text as statistics) "
            f"from hourly_scoring_rows where hour = '{hour}'"
        )
        for each in (until(inputs, hour), inputs)
    )
    assert len(live) == 1
    pd.testing.assert_frame_equal(live, later, check_exact=True)
