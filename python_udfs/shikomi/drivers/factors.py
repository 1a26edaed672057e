"""The factors, and how their effects are put into words."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass

_WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]
_MONTHS = [
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
]
_LAGS = {1: "the day before", 3: "three days before", 7: "a week before"}


@dataclass(frozen=True)
class Factor:
    """An indicator, or a measure whose effect is worded for each `step` of it."""

    words: str
    step: float | None = None
    # Exactly one indicator of a family is set each day.
    family: str | None = None


# Cluster numbers are derived from this order, so new factors go at the end.
FACTORS: dict[str, Factor] = {
    **{
        f"temperature_diff_{lag}d": Factor(f"°C warmer than {words}", 1)
        for lag, words in _LAGS.items()
    },
    **{
        f"solar_diff_{lag}d": Factor(f"5 MJ/m² more sun than {words}", 5)
        for lag, words in _LAGS.items()
    },
    "humidity": Factor("10 points of humidity", 10),
    "precipitation": Factor("10 mm of rain", 10),
    **{f"weekday_{day[:3].lower()}": Factor(f"on {day}s", family="weekday") for day in _WEEKDAYS},
    **{
        f"month_{number:02}": Factor(f"in {month}", family="month")
        for number, month in enumerate(_MONTHS, 1)
    },
    "holiday": Factor("on holidays"),
    "event": Factor("during events"),
    "discount_rate": Factor("10 points of discount", 0.1),
    "promotion": Factor("during promotions"),
}

# A main effect is one factor, and a pair is two.
Term = tuple[str, ...]

TERMS: list[Term] = [
    *((name,) for name in FACTORS),
    *itertools.combinations(FACTORS, 2),
]


def is_measure(name: str) -> bool:
    return FACTORS[name].step is not None


def label(term: Term) -> str:
    """The term's name in the tables, such as `weekday_sat x month_05`."""
    return " x ".join(term)


def in_words(term: Term, signs: Mapping[Term, float], size: str | None = None) -> str:
    """Such as "sells 18% more on Saturdays in May", for a `size` of "18%".

    `signs` has the direction of `term` and of the other drivers. A pair that works against one of
    its own factors is only a correction to it, and must not read as the whole effect.
    """
    sign = signs[term]
    measures = [FACTORS[name].words for name in term if is_measure(name)]
    months_last = sorted(term, key=lambda name: FACTORS[name].family == "month")
    occasions = " ".join(FACTORS[name].words for name in months_last if not is_measure(name))
    occasions = occasions.replace("days on holidays", "days that are holidays")
    amount = " ".join(filter(None, [size, "more" if sign > 0 else "less"]))
    if not measures:
        is_correction = any(signs.get((name,), 0) * sign < 0 for name in term)
        return f"sells {amount} {occasions}" + " than the two effects add up to" * is_correction
    if len(measures) == 2:
        return f"sells {amount} for each {measures[0]}, per {measures[1]}"
    if occasions:
        return f"{occasions}, sells {amount} for each {measures[0]}, on top of its usual effect"
    return f"sells {amount} for each {measures[0]}"
