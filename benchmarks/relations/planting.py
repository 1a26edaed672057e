"""Plants substitutions in real receipt lines, by rationing them as a kitchen would."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

_WEEKS = 4


@dataclass(frozen=True)
class Kitchen:
    """Makes the mean demand of the last four same weekdays, times `margin` and a daily whim.

    `whim` is the standard deviation of the log of that factor. At 0, the past alone decides.
    """

    margin: float = 1.1
    whim: float = 0.0

    def production(self, demand: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
        """Units made, from units wanted. Both have a row per day and a column per item."""
        usual = demand.groupby(demand.index.day_of_week).transform(
            lambda days: days.shift().rolling(_WEEKS, 1).mean()
        )
        factor = self.margin * rng.lognormal(0, self.whim, demand.shape)
        # The first week has nothing to go by, and gets enough.
        return np.ceil((usual * factor).fillna(2 * demand))


def ration(
    sales: pd.DataFrame,
    items: list[str],
    instead: dict[str, str],
    kitchen: Kitchen,
    rng: np.random.Generator,
    switch_rate: float = 0.5,
) -> dict[str, pd.DataFrame]:
    """The inputs `sales` and `production` of a store that makes `items` once, before it opens.

    The given lines are taken as demand, without their returns. A shopper who finds too few of a
    key of `instead` asks, with the chance `switch_rate`, for the rest in the item that it names.
    """
    sales = sales[sales["quantity"] > 0].sort_values("sold_at", kind="stable")
    lines = sales[sales["item_id"].isin(items)].reset_index(drop=True)
    dates = lines["sold_at"].dt.normalize()
    demand = lines.pivot_table("quantity", dates, "item_id", "sum", fill_value=0)[items]
    made = kitchen.production(demand, rng)

    shelves = made.to_dict("index")
    switches = rng.random(len(lines)) < switch_rate
    served = []
    for line, (date, item, wanted) in enumerate(
        zip(dates, lines["item_id"], lines["quantity"], strict=True)
    ):
        shelf = shelves[date]
        for choice in (item, instead[item]) if switches[line] and item in instead else (item,):
            if (units := min(wanted, shelf[choice])) > 0:
                shelf[choice] -= units
                wanted -= units
                served.append((line, choice, units))
    positions, choices, quantities = map(list, zip(*served, strict=True))
    sold = lines.iloc[positions].assign(item_id=choices, quantity=quantities)

    batches = made.rename_axis("produced_at").stack().rename("quantity").reset_index()
    batches["produced_at"] += pd.Timedelta(hours=int(sales["sold_at"].dt.hour.min()))
    columns = sales.columns.drop("amount", errors="ignore")
    return {
        "sales": pd.concat([sold[columns], sales.loc[~sales["item_id"].isin(items), columns]]),
        "production": batches[batches["quantity"] > 0],
    }


def draw_pairs(items: list[str], count: int, rng: np.random.Generator) -> dict[str, str]:
    """Random pairs of an item that runs out and its substitute. No item is in two."""
    drawn = rng.permutation(items)[: 2 * count].tolist()
    return dict(zip(drawn[::2], drawn[1::2], strict=True))
