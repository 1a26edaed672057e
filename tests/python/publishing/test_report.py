"""The demo's report, in a browser."""

import pytest

from browsing import reading
from driving import query, shikomi
from shikomi.report import page

WITH_CHARTS = ("forecast", "tradeoff", "hourly", "relations", "drivers", "launches", "accuracy")


@pytest.fixture(scope="module")
def report(demo_out):
    return demo_out / "report.html"


def test_it_opens_on_tomorrows_plan_and_saves_it(demo_out, report):
    with reading(report) as reader:
        reader.store("S02")
        lines, saved = reader.sheet(), reader.saved_csv()
    tomorrow = "(select last_date + 1 from run_info)"
    plan = query(demo_out, f"from production_plan where store_id = 'S02' and date = {tomorrow}")
    expected = dict(zip(plan["item_name"], plan["quantity"], strict=True))
    assert len(expected) == 9
    assert {line[0]: float(line[1]) for line in lines} == expected
    assert {row["Item"]: float(row["Make"]) for row in saved} == expected


def test_the_chart_follows_the_chosen_store_and_item(demo_out, report):
    with reading(report) as reader:
        reader.section("forecast")
        for store_id, item_id in (("S02", "A01"), ("S02", "A06"), ("D01", "DL03")):
            reader.store(store_id)
            reader.item(item_id)
            drawn = next(trace for trace in reader.charts()[0] if trace["name"] == "Forecast")
            days = query(
                demo_out,
                f"from demand_forecast where (store_id, item_id) = ('{store_id}', '{item_id}')",
            )
            assert drawn["y"][-len(days) :] == pytest.approx(days["forecast"].tolist(), rel=0.01)


@pytest.mark.parametrize("width", [1280, 375])
def test_every_section_is_drawn_and_fits_the_screen(report, width):
    with reading(report, width) as reader:
        reader.store("D01")
        for section in page.SECTIONS:
            reader.section(section)
            assert bool(reader.charts()) == (section in WITH_CHARTS), section
            assert reader.page.evaluate("document.documentElement.scrollWidth") <= width, section
            for fault in ("undefined", "NaN", "[object"):
                assert fault not in reader.main.inner_text(), section


def test_it_is_redrawn_in_japanese_for_one_store(demo_out, tmp_path):
    path = tmp_path / "ja.html"
    result = shikomi(
        "report", "--out", demo_out, "--to", path, "--store", "S02", "--set", "language=ja"
    )
    assert result.returncode == 0, result.stderr
    with reading(path) as reader:
        assert reader.page.locator("#store option").all_inner_texts() == ["吉祥寺店"]
        assert page.words("ja")["sheet"]["why"] in reader.main.inner_text()


def test_both_languages_have_the_same_phrases():
    def keys(words):
        return {key: keys(value) for key, value in words.items()} if type(words) is dict else None

    assert keys(page.words("ja")) == keys(page.words("en"))
