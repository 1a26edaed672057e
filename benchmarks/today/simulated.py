"""Markdowns and a second bake on a simulated chain: python -m benchmarks.today.simulated

Shikomi runs on the sales up to one moment of the last day. Each choice is then valued by its
expected outcome under the planted truth, so that the evening's luck does not blur the comparison.
"""

import datetime as dt
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import special, stats

from benchmarks import harness
from shikomi.demo import evenings
from shikomi.demo.evenings import CLOSES, COST, MARKS, OPENS, PRICE, Chain
from shikomi.demo.world import World
from shikomi.settings import TodaySettings

_STORES, _ITEMS, _DAYS = 24, 8, 113
_TODAY = dt.datetime(2025, 10, 17)
_DECIDES, _READY = 14, 15
_OPTIONS = np.array([0, *TodaySettings().markdown_steps])
_SERIES = ["store_id", "item_id"]
_ONLY_TODAY = ("--only", "today", "--workers", 1)


def markdowns(work: Path) -> None:
    chain = _chain(MARKS)
    harness.write(work / "data", "all", chain.inputs)
    harness.run(work / "data", work / "out", *_ONLY_TODAY)

    def published(sql: str) -> pd.DataFrame:
        return chain.series.merge(harness.query(work / "out", sql), how="left", on=_SERIES)

    advice = published("select store_id, item_id, stock, markdown, expected_gain from shelf_advice")
    unpaced = published(
        f"select store_id, item_id, sum(usual) as demand from item_hour_forecast "
        f"where date = '{_TODAY:%F}' group by all"
    )
    stock, response = advice["stock"].to_numpy(), chain.series["response"].to_numpy()
    usual = chain.usual[:, MARKS - OPENS :].sum(axis=1)
    luck, chance = _luck_given_sales(chain, stock)
    gains = sum(
        weight[:, None] * _gains(usual * value, stock, response)
        for value, weight in zip(luck, chance.T, strict=True)
    )
    true_gains = _gains(chain.rate[:, MARKS - OPENS :].sum(axis=1), stock, response)
    plain = _gains(unpaced["demand"].to_numpy(), stock, _plain_responses(chain))
    choices = {
        "Shikomi": advice["markdown"].to_numpy(),
        "Plain comparison, no pace": _OPTIONS[plain.argmax(axis=1)],
        "Staff's rule": evenings.staff_markdown(stock, usual),
    }
    rows = []
    for name, markdown in choices.items():
        chosen = np.arange(len(stock)), np.searchsorted(_OPTIONS, markdown)
        rows.append(
            {
                "policy": name,
                "share of best gain": gains[chosen].sum() / gains.max(axis=1).sum(),
                "of a seer's": true_gains[chosen].sum() / true_gains.max(axis=1).sum(),
                "marked down": (markdown > 0).sum(),
                "without response": (markdown[response == 0] > 0).sum(),
                "would sell anyway": (markdown[stock <= usual * (chance @ luck)] > 0).sum(),
            }
        )
    harness.show(f"Markdowns of {len(stock)} shelves at {MARKS}:00", rows)
    chosen = np.arange(len(stock)), np.searchsorted(_OPTIONS, advice["markdown"])
    print(f"Gain promised {advice['expected_gain'].sum():.0f}, due {gains[chosen].sum():.0f}")
    learned = harness.query(work / "out", "from markdown_responses", "warehouse.duckdb")
    harness.show("Responses", learned.assign(planted=learned["category"].map(evenings.RESPONSES)))


def second_bake(work: Path) -> None:
    times = {"production_times": pd.DataFrame({"ready_at": [f"{OPENS}:00", f"{_READY}:00"]})}

    def run(chain: Chain, sql: str) -> pd.DataFrame:
        harness.write(work / "data", "all", chain.inputs | times)
        harness.run(work / "data", work / "out", *_ONLY_TODAY)
        return chain.series.merge(harness.query(work / "out", sql), how="left", on=_SERIES)

    plan = run(
        _chain(0, marks_down=False),
        "select store_id, item_id, arg_min(quantity, ready_at) as first, sum(quantity) as total "
        f"from production_schedule where date = '{_TODAY:%F}' group by all",
    )
    first, total = plan["first"].to_numpy(), plan["total"].to_numpy()
    advice = run(_chain(_DECIDES, marks_down=False, made_today=first), "from shelf_advice")
    policies = {
        "All at opening": (total, 0 * total),
        "Fixed split of the plan": (first, total - first),
        "Second bake by the advice": (first, advice["make_more"].to_numpy()),
    }
    rows = [{"policy": name} | _outcome(*batches) for name, batches in policies.items()]
    harness.show(f"A day of {len(first)} shelves, with a second bake at {_READY}:00", rows)


def _chain(hour: int, marks_down: bool = True, made_today: np.ndarray | None = None) -> Chain:
    world = World(_DAYS, _TODAY + dt.timedelta(hours=hour))
    return evenings.simulate(world, _STORES, _ITEMS, marks_down, made_today)


def _sales_today(chain: Chain) -> pd.DataFrame:
    """For each series, the units sold today and the hours from opening to its last sale."""
    lines = chain.inputs["sales"].query("sold_at >= @_TODAY")
    lines = lines.assign(hours=(lines["sold_at"] - _TODAY).dt.total_seconds() / 3600 - OPENS)
    totals = lines.groupby(_SERIES).agg({"quantity": "sum", "hours": "max"})
    return chain.series.join(totals, on=_SERIES).fillna(0)


def _luck_given_sales(chain: Chain, stock: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Possible factors on today's demand, and each series' chances of them by Bayes' rule."""
    sales = _sales_today(chain)
    hours = np.where(stock > 0, MARKS - OPENS, sales["hours"])[:, None]
    expected = (chain.usual * (hours - np.arange(CLOSES - OPENS)).clip(0, 1)).sum(axis=1)
    logs = np.linspace(-1, 1, 81)
    fit = np.outer(sales["quantity"], logs) - np.outer(expected, np.exp(logs))
    # The axes are series, the store's luck and the series' whole luck.
    joint = fit[:, None] + stats.norm.logpdf(logs, logs[:, None], evenings.ITEM_SD)
    by_item = special.logsumexp(joint, axis=2).reshape(_STORES, _ITEMS, -1)
    by_store = by_item.sum(axis=1) + stats.norm.logpdf(logs, 0, evenings.STORE_SD)
    store_chance = np.repeat(special.softmax(by_store, axis=1), _ITEMS, axis=0)
    return np.exp(logs), (store_chance[..., None] * special.softmax(joint, axis=2)).sum(axis=1)


def _gains(demand: np.ndarray, stock: np.ndarray, response: np.ndarray) -> np.ndarray:
    """What each markdown adds to the mean takings, for Poisson demand."""
    mean, stock = demand[:, None] * np.exp(np.outer(response, _OPTIONS)), stock[:, None]
    sold = mean * stats.poisson.cdf(stock - 1, mean) + stock * stats.poisson.sf(stock, mean)
    takings = PRICE * (1 - _OPTIONS) * sold
    return takings - takings[:, :1]


def _plain_responses(chain: Chain) -> np.ndarray:
    """Each category's slope of evening sales on the markdown, with nothing else allowed for."""
    lines = chain.inputs["sales"].query("sold_at.dt.hour >= @MARKS")
    days = lines.groupby([*_SERIES, lines["sold_at"].dt.floor("D")]).agg(
        {"quantity": "sum", "discount_rate": "max"}
    )
    days["ratio"] = days["quantity"] / days.groupby(_SERIES)["quantity"].transform("mean")
    days = days.reset_index().merge(chain.series)
    steps = days.groupby(["category", "discount_rate"])["ratio"].agg(["mean", "size"]).reset_index()
    slopes = {
        name: np.polyfit(rows["discount_rate"], np.log(rows["mean"]), 1, w=rows["size"] ** 0.5)[0]
        for name, rows in steps.groupby("category")
    }
    return chain.series["category"].map(slopes).to_numpy()


def _outcome(first: np.ndarray, second: np.ndarray) -> dict[str, float]:
    """The day's mean profit, waste and shortage. The shoppers are the same for every policy."""
    chain = _chain(_DECIDES, marks_down=False, made_today=np.full(len(first), np.inf))
    morning = _sales_today(chain)["quantity"].to_numpy()
    rng = np.random.default_rng(0)
    before, after = (
        rng.poisson(chain.rate[:, start - OPENS : end - OPENS].sum(axis=1), (2000, len(first)))
        for start, end in ((_DECIDES, _READY), (_READY, CLOSES))
    )
    left = ((first - morning - before).clip(0) + second - after).clip(0)
    made, demand = (first + second).sum(), (morning + before + after).mean(axis=0).sum()
    sold = made - left.mean(axis=0).sum()
    return {
        "profit per shelf": (PRICE * sold - COST * made) / len(first),
        "waste, % of made": 100 * (1 - sold / made),
        "shortage, % of demand": 100 * (1 - sold / demand),
    }


def main() -> None:
    for study in (markdowns, second_bake):
        with tempfile.TemporaryDirectory() as work:
            study(Path(work))


if __name__ == "__main__":
    main()
