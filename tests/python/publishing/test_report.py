"""The demo's report, in a browser."""

import re

import pandas as pd
import pytest
from playwright.sync_api import expect

from browsing import reading
from driving import query, shikomi
from shikomi import demo
from shikomi.demo.world import World
from shikomi.report import page

WITHOUT_CHARTS = ("sheet", "quality")


@pytest.fixture(scope="module")
def report(demo_out):
    return demo_out / "report.html"


def test_a_store_opens_on_tomorrows_plan_and_saves_it(demo_out, report):
    with reading(report) as reader:
        reader.store("S02")
        lines, saved = reader.sheet(), reader.saved_csv()
    tomorrow = "(select last_date + 1 from run_info)"
    plan = query(demo_out, f"from production_plan where store_id = 'S02' and date = {tomorrow}")
    plan = plan[plan["forecast"] > 0]
    expected = dict(zip(plan["item_name"], plan["quantity"], strict=True))
    assert len(expected) == 9
    assert {line[0]: float(line[1]) for line in lines} == expected
    assert {row["Item"]: float(row["Make"]) for row in saved} == expected


def test_the_sheet_shows_orders_batches_limits_and_whole_ranges(report):
    with reading(report) as reader:
        reader.store("S02")
        lines = {line[0]: line for line in reader.sheet()}
        components = reader.main.locator("section").last.inner_text()
    for name, quantity, batches, _, likely, _, _ in lines.values():
        assert re.fullmatch(r"\d+(–\d+)?", likely), name
        assert sum(map(int, re.findall(r"×(\d+)", batches))) in (0, int(quantity)), name
    assert lines["Salmon rice ball"][2].startswith("7:00 ×")
    assert "Limited by Cooked rice" in lines["Salmon rice ball"][-1]
    assert lines["Lunch box"][3] == "24"
    assert re.match(r"Changed from \d+: School sports day", lines["Inari sushi"][-1])
    assert re.search(r"Cooked rice\s+4[45] kg\s+45 kg", components)


def test_the_first_page_gives_the_replays_money_and_the_demos_incidents(demo_out, report):
    replay = query(demo_out, "from plan_replay")
    profit = replay.pivot(index=["store_id", "item_id", "date"], columns="policy", values="profit")
    with reading(report) as reader:
        for baseline, words in (("shop", "what was made"), ("four_week_mean", "plus 10%")):
            reader.page.select_option("#baseline", baseline)
            reader.main.locator(".lead", has_text=words).first.wait_for()
            gain = (profit["plan"] - profit[baseline]).sum()
            shown = reader.main.locator(".tile b").first.inner_text()
            assert float(shown.replace(",", "").replace("−", "-")) == pytest.approx(gain, abs=30)
            assert sum(reader.charts()[0][0]["y"]) == pytest.approx(gain, abs=30)
        topics = "\n".join(reader.main.locator(".topic li").all_text_contents())
    for line in (
        "Kita-Senju: .* late",
        "Kichijoji: Cooked rice is fully used on Sat 18 Oct",
        "Kanda: Tue 14 Oct, Plum rice ball",
        "Kanda: Pork miso soup last sold",
        "Oden stew is expected back",
        "Mushroom rice ball launches on Thu 23 Oct",
    ):
        assert re.search(line, topics), line


def test_a_printed_table_says_when_it_is_cut_short(report):
    with reading(report) as reader:
        reader.section("quality")
        assert "These are the first 8 of" not in reader.main.inner_text()
        reader.page.emulate_media(media="print")
        assert "These are the first 8 of" in reader.main.inner_text()


def test_today_gives_each_shelfs_advice_and_prints_the_card_alone(demo_out, report):
    advice = query(demo_out, "from shelf_advice where store_id = 'D01'").set_index("item_name")
    rules = query(demo_out, "from markdown_rules where store_id = 'D01'")
    with reading(report, 375) as reader:
        reader.store("D01")
        reader.section("today")
        actions = reader.main.locator(".shelves li:has(strong)")
        shown = dict(
            zip(*(actions.locator(tag).all_inner_texts() for tag in ("b", "strong")), strict=True)
        )
        reader.page.emulate_media(media="print")
        assert reader.page.locator("#store").is_visible()
        [title] = reader.main.locator("h2:visible").all_inner_texts()
        stocks = reader.main.locator("td.number:visible").all_inner_texts()
    making, marking = advice.query("make_more > 0"), advice.query("markdown > 0")
    expected = {name: f"{units:.0f} for 18:00" for name, units in making["make_more"].items()}
    expected |= {name: f"{share:.0%} off" for name, share in marking["markdown"].items()}
    assert len(making) > 0 and len(marking) > 0
    assert {name: action.rstrip("*") for name, action in shown.items()} == expected
    assert title.startswith("Markdown card")
    in_order = rules.sort_values(["item_name", "hour", "markdown"])["min_stock"].tolist()
    assert [float(stock) for stock in stocks if stock != "–"] == in_order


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


def test_a_number_can_be_followed_from_the_candidates_to_the_sheet(demo_out, report):
    which = "store_id = 'S02' and item_id = 'A05' and date = (select as_of + 3 from run_info)"
    steps = query(demo_out, f"from forecast_steps where {which} order by position")
    [(date, quantity)] = query(
        demo_out, f"select date::text, quantity from production_plan where {which}"
    ).to_numpy()
    with reading(report) as reader:
        reader.section("forecast")
        reader.store("S02")
        reader.item("A05")
        reader.page.select_option("#date", date)
        card = reader.main.locator("section:has(#date)")
        expect(card.locator("tbody b").last).to_have_text(f"{quantity:,.0f}")
        shown = [
            float(text) for text in card.locator("td:last-child").all_inner_texts()[: len(steps)]
        ]
        assert shown == pytest.approx(steps["forecast"].tolist(), abs=0.51)
        assert card.locator("td").nth(1).inner_text() == f"{steps['weight'][0]:.0%}"


@pytest.mark.parametrize("width", [1280, 375])
def test_every_section_is_drawn_and_fits_the_screen(report, width):
    with reading(report, width) as reader:
        reader.store("D01")
        for section in page.SECTIONS:
            reader.section(section)
            assert bool(reader.charts()) == (section not in WITHOUT_CHARTS), section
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
        assert reader.page.locator("#store option").all_inner_texts() == ["Kichijoji"]
        assert "Nakano" not in reader.main.text_content()
        for section in page.SECTIONS:
            reader.section(section)
            english = re.search(r"\b(the|is|of|sells)\b", reader.main.text_content())
            assert english is None, section


def test_the_japanese_demo_has_no_english_name(tmp_path):
    demo.write(tmp_path, World(days=60), "ja")
    names = pd.concat(map(pd.read_csv, tmp_path.glob("*/*.csv")))
    names = names[["name", "category", "criterion", "reason", "unit", "filling"]].stack().dropna()
    assert len(names) > 100
    assert {name for name in names if re.search("[A-Za-z]", name)} == {"kg"}


def test_both_languages_have_the_same_phrases():
    def keys(words):
        return {key: keys(value) for key, value in words.items()} if type(words) is dict else None

    assert keys(page.words("ja")) == keys(page.words("en"))
