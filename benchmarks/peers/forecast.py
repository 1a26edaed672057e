"""Runs in the peers' environment: `python forecast.py PEER SERIES.parquet FORECASTS.parquet`."""

import sys

import pandas as pd

FEATURES = ["is_holiday", "days_to_holiday", "is_promotion", "is_event", "temperature"]


def auto_ets(past: pd.DataFrame, future: pd.DataFrame, horizon: int) -> pd.DataFrame:
    from statsforecast import StatsForecast
    from statsforecast.models import AutoETS, SeasonalNaive

    models = StatsForecast(
        [AutoETS(season_length=7, alias="p50")], "D", n_jobs=-1, fallback_model=SeasonalNaive(7)
    )
    return models.forecast(df=past[["unique_id", "ds", "y"]], h=horizon)


def mlforecast(past: pd.DataFrame, future: pd.DataFrame, horizon: int) -> pd.DataFrame:
    from lightgbm import LGBMRegressor
    from mlforecast import MLForecast
    from mlforecast.lag_transforms import RollingMean, SeasonalRollingMean

    trees = LGBMRegressor(objective="tweedie", n_estimators=300, learning_rate=0.05, verbose=-1)
    models = MLForecast(
        {"p50": trees},
        "D",
        lags=[1, 7, 14, 21, 28],
        lag_transforms={1: [RollingMean(7), RollingMean(28)], 7: [SeasonalRollingMean(7, 4)]},
        date_features=["dayofweek", "dayofyear"],
    )
    models.fit(past, static_features=[])
    return models.predict(horizon, X_df=future.drop(columns="y"))


def main() -> None:
    peer, source, target = sys.argv[1:]
    days = pd.read_parquet(source).rename(columns={"date": "ds", "quantity": "y"})
    days["unique_id"] = days.groupby(["store_id", "item_id"]).ngroup()
    keys = days[["unique_id", "store_id", "item_id"]].drop_duplicates()
    first_coming = days.loc[days["is_future"], "ds"].min()
    # Both need a row for every day. On a closed one, each gets the filling that served it best.
    days = days.set_index("ds").groupby("unique_id")[["y", *FEATURES]].resample("D").first()
    days = days.astype(float).reset_index()
    between = days.groupby("unique_id")["y"].transform(pd.Series.interpolate)
    days["y"] = (between if peer == "mlforecast" else days["y"]).fillna(0)
    past, future = days[days["ds"] < first_coming], days[days["ds"] >= first_coming]
    forecasts = {"auto_ets": auto_ets, "mlforecast": mlforecast}[peer](
        past, future, future["ds"].nunique()
    )
    forecasts = forecasts.merge(keys).rename(columns={"ds": "date"})
    forecasts.assign(p50=forecasts["p50"].clip(lower=0)).to_parquet(target)


if __name__ == "__main__":
    main()
