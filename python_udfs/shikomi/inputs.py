"""The inputs: their columns, types, ranges and which are required."""

from dataclasses import dataclass

TEXT, DATE, TIMESTAMP, TIME, NUMBER = "varchar", "date", "timestamp", "time", "double"
BOOLEAN, INTEGER = "boolean", "integer"
# Sums of decimals are exact, so totals do not depend on the order of the rows.
DECIMAL = "decimal(18, 6)"
ATTRIBUTES = "map(varchar, varchar)"

# Inclusive. Other numbers need only fit a DECIMAL.
LARGEST = 1e11
RANGES = {
    "latitude": (-90, 90),
    "longitude": (-180, 180),
    "discount_rate": (-1, 1),
    "price": (0, LARGEST),
    "cost": (0, LARGEST),
    "batch_size": (1e-6, LARGEST),
    "store_count": (0, LARGEST),
    "temperature": (-90, 60),
    "temperature_mean": (-90, 60),
    "temperature_max": (-90, 60),
    "precipitation": (0, 999),
    "humidity": (0, 105),
    "cloud_cover": (0, 100),
    "solar_radiation": (0, 50),
    "wind_speed": (0, 150),
    "snowfall": (0, 999),
    "population": (0, LARGEST),
    "ratio": (0.001, 999),
    "shelf_life_days": (1, 36_500),
    "lead_days": (0, 366),
    "min_quantity": (0, LARGEST),
    "pack_size": (1e-6, LARGEST),
}

# Columns of `items` that are also kept among its attributes, from which `launch` learns.
ALSO_ATTRIBUTES = {
    "is_made": BOOLEAN,
    "replaces": TEXT,
    "like_item": TEXT,
    "discontinued_on": DATE,
    "shelf_life_days": INTEGER,
    "lead_days": INTEGER,
    "min_quantity": NUMBER,
}

# Columns of a sales file that describe the item, for those that `items` does not.
LABELS = ("item_name", "category")


@dataclass(frozen=True)
class Input:
    """Columns with their DuckDB types, and those that every row must have."""

    columns: dict[str, str]
    required: tuple[str, ...]
    # Columns that a file may have besides, from which the reader works out the input's own.
    helpers: tuple[str, ...] = ()
    # An input that describes the shop or its coming days has a key: a newer file's row replaces an
    # older one with the same values in these columns. A record of what has happened has none.
    key: tuple[str, ...] = ()

    @property
    def stamp(self) -> str | None:
        """The column that says when a row happened."""
        return next((c for c in self.required if self.columns[c] in (DATE, TIMESTAMP)), None)

    @property
    def is_timed(self) -> bool:
        """Whether rows carry `has_time`, which tells midnight from a bare date."""
        return self.stamp is not None and self.columns[self.stamp] == TIMESTAMP

    @property
    def counts_items(self) -> bool:
        """Whether each row is a quantity of an item at some time."""
        return self.stamp is not None and {"item_id", "quantity"} <= set(self.required)

    @property
    def readable(self) -> list[str]:
        """Every column that a header can stand for."""
        parts = ["year", "month", "day"] if self.stamp else []
        parts += ["time", "trading_day"] if self.is_timed else []
        return [*(c for c in self.columns if c != "attributes"), *self.helpers, *parts]


INPUTS = {
    "sales": Input(
        {
            "store_id": TEXT,
            "item_id": TEXT,
            "sold_at": TIMESTAMP,
            "quantity": DECIMAL,
            "amount": DECIMAL,
            "receipt_id": TEXT,
            "discount_rate": NUMBER,
        },
        ("item_id", "sold_at", "quantity"),
        ("unit_price", "register_id", "amount_off", "amount_added", *LABELS),
    ),
    "stores": Input(
        {
            "store_id": TEXT,
            "name": TEXT,
            "latitude": NUMBER,
            "longitude": NUMBER,
            "country": TEXT,
            "subdivision": TEXT,
            "opens_at": TIME,
            "closes_at": TIME,
        },
        ("store_id",),
        key=("store_id",),
    ),
    "items": Input(
        {
            "item_id": TEXT,
            "name": TEXT,
            "category": TEXT,
            "price": NUMBER,
            "cost": NUMBER,
            "batch_size": NUMBER,
            "launched_on": DATE,
            "store_count": NUMBER,
            "attributes": ATTRIBUTES,
            **ALSO_ATTRIBUTES,
        },
        ("item_id",),
        key=("item_id",),
    ),
    "calendar": Input(
        {
            "store_id": TEXT,
            "item_id": TEXT,
            "date": DATE,
            "kind": TEXT,
            "name": TEXT,
            "discount_rate": NUMBER,
        },
        ("date", "kind"),
        key=("store_id", "item_id", "date", "kind", "name", "discount_rate"),
    ),
    "weather_daily": Input(
        {
            "store_id": TEXT,
            "date": DATE,
            "temperature_mean": NUMBER,
            "temperature_max": NUMBER,
            "precipitation": NUMBER,
            "humidity": NUMBER,
            "solar_radiation": NUMBER,
            "wind_speed": NUMBER,
            "wind_direction": TEXT,
            "snowfall": NUMBER,
            "condition": TEXT,
        },
        ("date",),
        key=("store_id", "date"),
    ),
    "weather_hourly": Input(
        {
            "store_id": TEXT,
            "latitude": NUMBER,
            "longitude": NUMBER,
            "valid_at": TIMESTAMP,
            "issued_at": TIMESTAMP,
            "temperature": NUMBER,
            "precipitation": NUMBER,
            "humidity": NUMBER,
            "cloud_cover": NUMBER,
            "wind_speed": NUMBER,
            "condition": TEXT,
        },
        ("valid_at",),
        key=("store_id", "latitude", "longitude", "valid_at"),
    ),
    "population": Input(
        {
            "mesh_code": TEXT,
            "latitude": NUMBER,
            "longitude": NUMBER,
            "observed_at": TIMESTAMP,
            "population": DECIMAL,
            "age_group": TEXT,
        },
        ("observed_at", "population"),
    ),
    "stock": Input(
        {
            "store_id": TEXT,
            "item_id": TEXT,
            "counted_at": TIMESTAMP,
            "quantity": DECIMAL,
            "expires_on": DATE,
        },
        ("item_id", "counted_at", "quantity"),
    ),
    "production": Input(
        {"store_id": TEXT, "item_id": TEXT, "produced_at": TIMESTAMP, "quantity": DECIMAL},
        ("item_id", "produced_at", "quantity"),
    ),
    "waste": Input(
        {"store_id": TEXT, "item_id": TEXT, "date": DATE, "quantity": DECIMAL},
        ("item_id", "date", "quantity"),
    ),
    "stockouts": Input(
        {"store_id": TEXT, "item_id": TEXT, "started_at": TIMESTAMP, "ended_at": TIMESTAMP},
        ("item_id", "started_at", "ended_at"),
    ),
    "criteria_comparisons": Input(
        {"parent": TEXT, "criterion": TEXT, "other_criterion": TEXT, "ratio": NUMBER},
        ("criterion", "other_criterion", "ratio"),
        key=("parent", "criterion", "other_criterion", "ratio"),
    ),
    "criteria_scores": Input(
        {"item_id": TEXT, "criterion": TEXT, "score": NUMBER},
        ("item_id", "criterion", "score"),
        key=("item_id", "criterion"),
    ),
    "orders": Input(
        {"store_id": TEXT, "item_id": TEXT, "date": DATE, "quantity": DECIMAL},
        ("item_id", "date", "quantity"),
        key=("store_id", "item_id", "date"),
    ),
    "overrides": Input(
        {"store_id": TEXT, "item_id": TEXT, "date": DATE, "quantity": DECIMAL, "reason": TEXT},
        ("item_id", "date", "quantity"),
        key=("store_id", "item_id", "date"),
    ),
    "recipes": Input(
        {"item_id": TEXT, "component_id": TEXT, "quantity": NUMBER, "unit": TEXT},
        ("item_id", "component_id", "quantity"),
        key=("item_id",),
    ),
    "components": Input(
        {"component_id": TEXT, "name": TEXT, "unit": TEXT, "pack_size": NUMBER, "cost": NUMBER},
        ("component_id",),
        key=("component_id",),
    ),
    "capacity": Input(
        {
            "store_id": TEXT,
            "component_id": TEXT,
            "date": DATE,
            "weekday": INTEGER,
            "quantity": NUMBER,
            "unit": TEXT,
        },
        ("component_id", "quantity"),
        key=("store_id", "component_id", "date", "weekday"),
    ),
    "production_times": Input(
        {"store_id": TEXT, "item_id": TEXT, "category": TEXT, "ready_at": TIME},
        ("ready_at",),
        key=("store_id", "item_id", "category"),
    ),
}
