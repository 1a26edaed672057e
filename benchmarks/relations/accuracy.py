"""Item relations on public data: basket pairs, substitutes from stock-outs, price elasticities.

python -m benchmarks.relations.accuracy DATA_DIR [--sets french_bakery fresh_grocer orange_juice]
"""

import argparse
import shutil
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import harness

SHUFFLES = 2
FRENCH_CATEGORIES = {
    "viennoiserie": "CROISSANT|PAIN AU|PAIN CHOCO|CHAUSSON|BRIOCHE|VIENNOISERIE",
    "lunch": "SAND|FORMULE|TRAITEUR|PLAT|BOISSON|CAFE",
    "bread": "BAGUETTE|BANETT|BOULE|PAIN|BREAD|CAMPAGNE|COMPLET|FICELLE|MOISSON|SEIGLE",
}


def french_bakery(data: Path, out: Path, options: list[str]) -> None:
    """The items get categories by their names, so that elasticities are tried."""
    copy = shutil.copytree(data, out.with_name("with_categories"), copy_function=shutil.copyfile)
    copy.chmod(0o755)
    items = pd.read_parquet(data / "sales.parquet")[["item_id"]].drop_duplicates()
    matches = [items["item_id"].str.contains(words) for words in FRENCH_CATEGORIES.values()]
    items["category"] = np.select(matches, list(FRENCH_CATEGORIES), "patisserie")
    items.to_parquet(copy / "items.parquet", index=False)
    harness.run(copy, out, *options)
    own = "select count(*) as published from price_elasticities where item_id = other_item_id"
    harness.show("french_bakery, own-price elasticities", harness.query(out, own))
    reasons = """
        select code, sum((params ->> 'count')::integer) as items from run_notes
        where code like 'elasticity%' group by code order by items desc
    """
    harness.show("Why the others have none", harness.query(out, reasons))
    pair = """
        select item_id, other_item_id, receipts, lift, relation
        from basket_pairs join item_relations using (store_id, item_id, other_item_id)
        where item_id = 'CROISSANT' and other_item_id = 'PAIN AU CHOCOLAT'
    """
    harness.show("french_bakery", harness.query(out, pair))


def fresh_grocer(data: Path, out: Path, options: list[str]) -> None:
    """Each store is built as it is, and as copies in which its stock-outs fall on other days."""
    copies = out.with_name("shuffled")
    copies.mkdir()
    rng = np.random.default_rng(0)
    dates = pd.read_parquet(data / "sales.parquet")["sold_at"].dt.normalize().unique().to_numpy()
    for file in data.glob("*.parquet"):
        parts = [rows := pd.read_parquet(file)]
        for copy in range(1, SHUFFLES + 1) if "store_id" in rows else ():
            part = _shuffled(rows, np.sort(dates), rng) if file.stem == "stockouts" else rows
            parts.append(part.assign(store_id=part["store_id"].astype(str) + f"/{copy}"))
        pd.concat(parts).to_parquet(copies / file.name, index=False)
    harness.run(copies, out, *options)

    pairs = harness.query(out, "from item_relations where evidence = 'stockouts'")
    category = pd.read_parquet(data / "items.parquet").set_index("item_id")["category"]
    pairs["shares_category"] = pairs["item_id"].map(category) == pairs["other_item_id"].map(
        category
    )
    pairs[["store", "copy"]] = pairs["store_id"].str.split("/", expand=True).fillna("none")
    pairs["is_substitute"] = pairs["relation"].isin(["substitute", "competing"])
    key = ["store", "item_id", "other_item_id"]
    real = pairs.loc[pairs["is_substitute"] & (pairs["copy"] == "none"), key]
    figures = [
        {
            "shuffle": copy,
            "tested": len(tested),
            "substitutes": tested["is_substitute"].sum(),
            "in one category": (tested["is_substitute"] & tested["shares_category"]).sum(),
            "by chance": tested["is_substitute"].sum() * tested["shares_category"].mean(),
            "of the real ones": len(tested[tested["is_substitute"]].merge(real, on=key)),
            "co-purchases": (tested["relation"] == "co_purchase").sum(),
        }
        for copy, tested in pairs.groupby("copy")
    ]
    harness.show("fresh_grocer", figures)


def orange_juice(data: Path, out: Path, options: list[str]) -> None:
    harness.run(data, out, *options)
    own = """
        select item_id, elasticity, standard_error from price_elasticities
        where item_id = other_item_id order by item_id
    """
    harness.show("orange_juice, own-price elasticities", harness.query(out, own))
    rows = harness.query(out, "from price_elasticities")
    gamma = rows.pivot(index="item_id", columns="other_item_id", values="gamma").to_numpy()
    beta = rows.groupby("item_id")["beta"].first()
    gaps = {
        "adding-up": max(np.abs(gamma.sum(axis=0)).max(), abs(beta.sum())),
        "homogeneity": np.abs(gamma.sum(axis=1)).max(),
        "symmetry": np.abs(gamma - gamma.T).max(),
    }
    harness.show("Largest breach of each restriction", [gaps])


def _shuffled(stockouts: pd.DataFrame, dates: np.ndarray, rng: np.random.Generator) -> pd.DataFrame:
    """Each item's days in a new order, with the hours of a day kept together."""
    series = stockouts.groupby(["store_id", "item_id"]).ngroup().to_numpy()
    orders = rng.permuted(np.tile(dates, (series.max() + 1, 1)), axis=1)
    day = stockouts["started_at"].dt.normalize().to_numpy()
    shift = orders[series, np.searchsorted(dates, day)] - day
    return stockouts.assign(**{end: stockouts[end] + shift for end in ("started_at", "ended_at")})


def main() -> None:
    sets = {f.__name__: f for f in (french_bakery, fresh_grocer, orange_juice)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data_dir", type=Path)
    parser.add_argument("--sets", nargs="+", choices=sets, default=list(sets))
    args, options = parser.parse_known_args()
    for name in args.sets:
        with tempfile.TemporaryDirectory() as folder:
            sets[name](args.data_dir / name, Path(folder, "out"), ["--only", "relations", *options])


if __name__ == "__main__":
    main()
