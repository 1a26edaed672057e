"""The peer one day ahead: an untuned LightGBM on lags, with a quantile loss."""

import lightgbm
import pandas as pd

from benchmarks.plan.cuts import KEYS, SERVICE_LEVEL

COVARIATES = """
    select
        store_id, item_id, date, is_holiday, days_to_holiday = 1 as is_eve,
        days_from_holiday = 1 as is_day_after, is_promotion, is_event, temperature, precipitation
    from series_days
"""

_REFIT_DAYS = 14
_PARAMETERS = {"objective": "quantile", "seed": 0, "verbose": -1}


def forecast(days: pd.DataFrame, covariates: pd.DataFrame) -> pd.DataFrame:
    """p50 and quantity for each scored day. `days` is sorted by series and date."""
    days = days.merge(covariates, how="left", on=KEYS)
    lags = _lags(days)
    level = (lags["mean_7"] + lags["mean_28"]) / 2 + 0.01 * days["actual"].mean()
    features = pd.concat(
        [lags.div(level, axis=0), days[covariates.columns.drop(KEYS)].astype(float)], axis=1
    ).assign(weekday=days["date"].dt.day_of_week, day_of_year=days["date"].dt.day_of_year)
    scored, forecasts = days.loc[days["is_scored"], "date"], []
    for _, dates in scored.groupby((scored - scored.min()).dt.days // _REFIT_DAYS):
        known = (days["date"] < dates.min()) & (lags["mean_28"] > 0)
        data = lightgbm.Dataset(
            features[known], (days["actual"] / level)[known], weight=level[known]
        )
        rows = days.loc[dates.index, KEYS]
        for name, at in (("p50", 0.5), ("quantity", SERVICE_LEVEL)):
            trees = lightgbm.train(_PARAMETERS | {"alpha": at}, data)
            rows[name] = trees.predict(features.loc[dates.index]).clip(0) * level[dates.index]
        forecasts.append(rows)
    return pd.concat(forecasts)


def _lags(days: pd.DataFrame) -> pd.DataFrame:
    series = [days["store_id"], days["item_id"]]
    weekdays = [*series, days["date"].dt.day_of_week]

    def mean(groups: list[pd.Series], count: int) -> pd.Series:
        earlier = days["actual"].groupby(groups).shift().groupby(groups)
        return earlier.rolling(count, min_periods=1).mean().droplevel(list(range(len(groups))))

    return pd.DataFrame(
        {f"day_{back}": days["actual"].groupby(series).shift(back) for back in (1, 2, 3)}
        | {f"week_{back}": days["actual"].groupby(weekdays).shift(back) for back in (1, 2)}
        | {f"mean_{count}": mean(series, count) for count in (7, 28, 91)}
        | {f"weekday_mean_{count}": mean(weekdays, count) for count in (4, 12)}
    )
