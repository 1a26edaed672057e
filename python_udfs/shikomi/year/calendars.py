"""Public holidays, from the `holidays` package."""

import gettext
import json
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

import holidays
import pyarrow as pa

from shikomi.errors import InputError

_SCHEMA = pa.schema(
    {"country": pa.string(), "subdivision": pa.string(), "date": pa.date32(), "name": pa.string()}
    | {"gap_code": pa.string(), "gap_params": pa.string()}
)
# The two departments of Alsace have their holidays under the code of their collectivity.
_PARENTS = {"FR-67": "FR-6AE", "FR-68": "FR-6AE"}
# French codes that people write and ISO 3166-2 no longer has, such as 75 for Paris.
_FORMER_FRENCH_CODE = re.compile(r"(0[1-9]|[1-8]\d|9[0-5])[cdm]?|cor")


def public_holidays(stores: pa.Table, run_dates: pa.Table) -> pa.Table:
    """The holidays of each place that has a store, from before the first sale to the horizon.

    Where a place may have holidays that are not among these, the `gap` columns hold a note.
    """
    [dates] = run_dates.to_pylist()
    if dates["first_date"] is None:
        raise InputError(
            "There is no sale of a positive quantity"
            + (f" up to as_of, {dates['as_of']}. Set a later as_of." if dates["as_of"] else ".")
        )
    years = range(dates["first_date"].year - 1, dates["horizon_end"].year + 2)
    places = {
        (store["country"], store["subdivision"]): store["store_id"]
        for store in stores.to_pylist()
        if store["country"]
    }
    rows = []
    for (country, subdivision), store_id in places.items():
        code, part, gap = _place(store_id, country, subdivision, dates["horizon_end"].year)
        rows += [
            {"country": country, "subdivision": subdivision, "date": date, "name": name} | gap
            for date, name in holidays.country_holidays(code, part, years, language="en_US").items()
        ]
    return pa.Table.from_pylist(rows, _SCHEMA)


def _place(
    store_id: str, country: str, subdivision: str | None, year: int
) -> tuple[str, str | None, dict[str, str]]:
    """The country and the subdivision as `holidays` knows them, and any note on what is missing."""
    try:
        national = holidays.country_holidays(country)
    except NotImplementedError:
        raise InputError(
            f'stores: store {store_id} has the country "{country}", for which no holidays are '
            "known. Write an ISO 3166 code such as JP, or leave it blank."
        ) from None
    code = national.country
    if not national.subdivisions:
        return code, None, {}
    if not subdivision:
        # The United Kingdom's nations share few holidays, and most of its shops are in England.
        if code == "GB":
            return code, "ENG", {"gap_code": "england_assumed", "gap_params": "{}"}
        return code, None, _gap(code, national.subdivisions, year)
    known = {_plain(part): part for part in national.subdivisions}
    known |= {_plain(alias): part for alias, part in national.subdivisions_aliases.items()}
    name = _plain(subdivision)
    name = name.removeprefix(f"{_plain(country)}-").removeprefix(f"{_plain(code)}-")
    if name in known:
        return code, known[name], {}
    if (family := _iso_family(code, name)) is None:
        if code == "FR" and _FORMER_FRENCH_CODE.fullmatch(name):
            return code, None, {}
        raise InputError(
            f'stores: store {store_id} has the subdivision "{subdivision}", which {country} does '
            f"not have. Write one of {', '.join(national.subdivisions)}, or leave it blank."
        )
    around, within = ([known[part] for part in parts if part in known] for parts in family)
    return (code, around[0], {}) if around else (code, None, _gap(code, within, year))


def _iso_family(country: str, name: str) -> tuple[list[str], list[str]] | None:
    """The codes of an ISO 3166-2 subdivision with those around it, and of the ones within it.

    `name` is its code, its own name or its English one. An unknown name gives None.
    """
    import pycountry

    english = gettext.translation("iso3166-2", pycountry.LOCALES_DIR, ["en"], fallback=True)
    parts = sorted(pycountry.subdivisions.get(country_code=country) or (), key=lambda p: p.code)
    parents = {part.code: part.parent_code for part in parts} | _PARENTS

    def lineage(code: str | None) -> list[str]:
        return [_plain(code[3:]), *lineage(parents.get(code))] if code else []

    for part in parts:
        if name in map(_plain, (part.code[3:], part.name, english.gettext(part.name))):
            around = lineage(part.code)
            return around, [own for own, *above in map(lineage, parents) if around[0] in above]
    return None


def _gap(country: str, subdivisions: Sequence[str], year: int) -> dict[str, str]:
    """The note for a store that may be in any of these subdivisions, if some of them add days.

    It is a warning if a holiday is missing that most of them keep.
    """
    national = set(holidays.country_holidays(country, years=year))
    added = {
        part: set(holidays.country_holidays(country, part, year)) - national
        for part in subdivisions
    }
    adding = [part for part in subdivisions if added[part]]
    if not adding:
        return {}
    is_usual = (
        max(Counter(day for days in added.values() for day in days).values()) > len(added) / 2
    )
    return {
        "gap_code": "holidays_need_subdivision" if is_usual else "regional_holidays_unused",
        "gap_params": json.dumps({"country": country, "example": adding[0]}),
    }


def _plain(name: str) -> str:
    """A name without case and accents, so that Zurich is Zürich."""
    letters = unicodedata.normalize("NFKD", name.strip().casefold().replace("_", "-"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
