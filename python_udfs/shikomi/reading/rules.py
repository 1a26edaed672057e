"""How to read an input's files: what the user's settings say, and what a till's layout adds."""

import functools
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import yaml

from shikomi.errors import InputError, suggestion
from shikomi.reading.spelling import JOIN, find, key, key_without_unit
from shikomi.settings.reading import BY_VALUE, DETECTED, TILLS, ReadingSettings

Lists = Mapping[str, list[str]]


@dataclass(frozen=True)
class Rules:
    """The settings of the same names. Those of `BY_VALUE` map a header to values."""

    column_names: Lists = field(default_factory=dict)
    by_value: Mapping[str, Lists] = field(default_factory=dict)
    fill_down: Sequence[str] = ()
    row_per_unit: bool = False

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> "Rules":
        """From a layout, or from settings whose `column_names` are those of one input."""
        return cls(
            _lists(given.get("column_names", {})),
            {name: _lists(given[name]) for name in BY_VALUE if given.get(name)},
            given.get("fill_down", ()),
            bool(given.get("row_per_unit")),
        )

    @classmethod
    def of_user(cls, options: ReadingSettings, name: str) -> "Rules":
        """The settings for an input. All but `column_names` are about sales alone."""
        given = vars(options) if name == "sales" else {}
        return cls.of(given | {"column_names": options.column_names.get(name, {})})

    def over(self, layout: "Rules") -> "Rules":
        """These rules, and a layout's for the columns and headers that they say nothing of."""
        by_value = {}
        for name in BY_VALUE:
            own, others = self.by_value.get(name, {}), layout.by_value.get(name, {})
            taken = set(map(key, own))
            by_value[name] = {h: v for h, v in others.items() if key(h) not in taken} | dict(own)
        return Rules(
            {**layout.column_names, **self.column_names},
            by_value,
            list(dict.fromkeys([*layout.fill_down, *self.fill_down])),
            self.row_per_unit or layout.row_per_unit,
        )

    @property
    def named_headers(self) -> list[tuple[str, list[str]]]:
        """Each place in the settings that names a header, with the headers of which one will do."""
        return [
            *(
                (f"column_names: {c}", names)
                for c, names in self.column_names.items()
                if any(names)
            ),
            *((setting, [h]) for setting, lists in self.by_value.items() for h in lists),
            *(("fill_down", [header]) for header in self.fill_down),
        ]


def check_settings(options: ReadingSettings, headers_of: Callable[[str], Collection[str]]) -> None:
    """Raises InputError if a setting names a header that none of an input's files has.

    One file may well lack it, in a folder that holds the exports of two tills.
    """
    for name in {"sales", *options.column_names}:
        named = Rules.of_user(options, name).named_headers
        headers = sorted(headers_of(name)) if named else []
        for place, choices in named if headers else []:
            absent = [
                []
                if find(choice, headers)
                else [p for p in choice.split(JOIN) if not find(p, headers)]
                for choice in choices
            ]
            if all(absent):
                raise InputError(
                    f'{place} names the header "{absent[0][0]}", which no file of {name} has.'
                    f"{suggestion(absent[0][0], headers)} Correct it or remove it in shikomi.yml."
                )


@dataclass(frozen=True)
class Till:
    """One export of a till, which a file is taken for if it has all the `headers`."""

    name: str
    headers: frozenset[str]
    rules: Rules
    # The orders of day, month and year that the till writes, if it does not write them all.
    date_orders: Sequence[str]


@functools.lru_cache(maxsize=256)
def recognize(row: tuple[str, ...], setting: str) -> Till | None:
    """The layout that a row is the header of, among those that the setting `till` allows."""
    spellings = {*map(key, row), *map(key_without_unit, row)}
    allowed = (till for till in tills() if setting in (DETECTED, till.name))
    return next((till for till in allowed if till.headers <= spellings), None)


@functools.cache
def tills() -> list[Till]:
    """Every known layout."""
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return [
        Till(
            name, frozenset(map(key, each["headers"])), Rules.of(each), each.get("date_orders", ())
        )
        for name, path in TILLS.items()
        for each in yaml.load(path.read_bytes(), loader)
    ]


def _lists(given: Mapping[str, Any]) -> dict[str, list[str]]:
    return {
        str(name): [str(value) for value in (values if isinstance(values, list) else [values])]
        for name, values in given.items()
    }
