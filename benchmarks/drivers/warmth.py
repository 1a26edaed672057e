"""Whether an effect of warmth that is planted in real sales is found, and how often a false one is.

python -m benchmarks.drivers.warmth DATA_DIR
"""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

import pandas as pd

from benchmarks import harness

PER_DEGREE = 0.05
BEST_SELLERS = 20
WEATHER = "temperature|solar|humidity|precipitation"

Inputs = dict[str, pd.DataFrame]


def planted(inputs: Inputs) -> Inputs:
    """Sales rise by PER_DEGREE for each °C above the month's mean, and fall likewise below it."""
    weather, sales = inputs["weather_daily"], inputs["sales"]
    temperature = weather["temperature_mean"].set_axis(pd.to_datetime(weather["date"]))
    excess = temperature - temperature.groupby(temperature.index.to_period("M")).transform("mean")
    lift = 1 + PER_DEGREE * sales["sold_at"].dt.normalize().map(excess).fillna(0)
    changed = {name: (sales[name].astype(float) * lift).round(4) for name in ("quantity", "amount")}
    return inputs | {"sales": sales.assign(**changed)}


def shifted(inputs: Inputs, days: int = 365) -> Inputs:
    """Each day gets the weather of `days` later, or else earlier, so any effect of it is false."""
    weather = inputs["weather_daily"]
    dates = pd.to_datetime(weather["date"])
    moved = pd.concat(
        weather.assign(date=(dates + pd.Timedelta(days=step)).dt.date) for step in (-days, days)
    )
    return inputs | {"weather_daily": moved.drop_duplicates("date")}


def figures(query: Callable[[str], pd.DataFrame]) -> dict[str, object]:
    """From a function that runs SQL on the published tables."""
    items = query(f"""
        with drivers as (
            select
                item_id,
                max(change_share) filter (
                    factor like 'temperature%' and other_factor is null and effect > 0
                ) as warmth,
                bool_or(
                    is_driver and regexp_matches(concat(factor, other_factor), '{WEATHER}')
                ) as has_weather
            from item_factor_effects
            group by item_id
        )
        select item_id, sum(quantity) as quantity, sum(amount) as amount, warmth, has_weather
        from daily_sales left join drivers using (item_id)
        group by all order by quantity desc
    """)
    analysed, best = items.dropna(subset="has_weather"), items[:BEST_SELLERS]
    return {
        "items": len(analysed),
        "share_of_takings": analysed["amount"].sum() / items["amount"].sum(),
        "best_sellers_with_warmth": best["warmth"].notna().mean(),
        "median_per_degree": best["warmth"].median(),
        "items_with_any_weather": analysed["has_weather"].mean(),
    }


def measured(source: Path, change: Callable[[Inputs], Inputs]) -> dict[str, object]:
    inputs = {path.stem: pd.read_parquet(path) for path in source.glob("*.parquet")}
    with tempfile.TemporaryDirectory() as folder:
        data, out = Path(folder, "data"), Path(folder, "out")
        harness.write(data, "all", change(inputs))
        harness.run(data, out, "--only", "drivers", "--workers", 1)
        return figures(lambda sql: harness.query(out, sql))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data_dir", type=Path)
    source = parser.parse_args().data_dir / "french_bakery"
    changes = {"as it is": dict, "warmth planted": planted, "weather a year off": shifted}
    harness.show(
        "french_bakery", [{"sales": name} | measured(source, how) for name, how in changes.items()]
    )


if __name__ == "__main__":
    main()
