"""What a store's model learns, against planted truths."""

import json

import numpy as np
import pytest

from shikomi import today
from shikomi.settings import TodaySettings
from shikomi.support.model_text import to_json

ITEMS, DAYS, EVENING = 20, 112, 17
OPEN = np.isin(np.arange(24), range(10, 21))
NAMES = [str(item) for item in range(ITEMS)]


def simulate(response=0.0, day_sd=0.25, rate=3.0, marks=lambda slowness: 0 * slowness):
    """Hourly sales. `marks` gives the evening's markdown from how slow the item's day has been."""
    rng = np.random.default_rng(0)
    mean = rate * OPEN * rng.lognormal(0, day_sd, (1, DAYS, 1)) * np.ones((ITEMS, 1, 1))
    sold = rng.poisson(mean)
    slowness = 1 - sold[..., :EVENING].sum(axis=2, keepdims=True) / (7 * rate)
    markdown = marks(slowness) * (np.arange(24) >= EVENING)
    sold[..., EVENING:] = rng.poisson(mean * np.exp(response * markdown))[..., EVENING:]
    days = np.arange(DAYS)
    seen = markdown * (sold > 0)
    return today.Trade(
        NAMES, days, days % 7 + 1, days % 7 > 4, 1.0 * sold, np.ones(sold.shape), seen, sold
    )


def fit(trade):
    return json.loads(to_json(today.fit(trade, ["deli"] * ITEMS, TodaySettings())))


def afternoon(model, morning_pace):
    """The forecast from 14:00, over the usual, after a morning at some pace."""
    plan = today.Plan(NAMES, *(np.full(ITEMS, value) for value in (33.0, 10.0, 1.0)))
    usual = today.Outlook.before_opening(model, today.Day(1, False, [*range(10, 21)], 21), plan)
    paced = usual.paced(14, usual.hourly * morning_pace)
    return paced.between(14, 21).mean.sum() / usual.between(14, 21).mean.sum()


@pytest.mark.parametrize("rate", [0.7, 3.0])
@pytest.mark.parametrize("response", [0.0, 1.5, 4.0])
def test_a_response_is_recovered_though_staff_mark_down_on_slow_days(response, rate):
    trade = simulate(response, rate=rate, marks=lambda slowness: slowness.clip(0, 0.5).round(1))
    [evidence] = fit(trade)["evidence"]
    assert evidence["response"] == pytest.approx(response, abs=0.4)
    assert evidence["information"] > 4


def test_a_markdown_that_never_varied_teaches_nothing():
    [evidence] = fit(simulate(4.0, marks=lambda slowness: 0.3 + 0 * slowness))["evidence"]
    assert (evidence["likeliest"], evidence["information"]) == (2, 0)


def test_the_pace_is_followed_where_it_has_lasted():
    assert afternoon(fit(simulate(day_sd=0.25)), 1.3) == pytest.approx(1.3, abs=0.06)
    steady = fit(simulate(day_sd=0.0))
    assert afternoon(steady, 1.1) < 1.05
    assert afternoon(steady, 2.0) > 1.4
