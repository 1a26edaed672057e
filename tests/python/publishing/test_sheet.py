"""Changing the prep sheet, its workbook, and tables that the demo does not have."""

import shutil

import duckdb
import openpyxl
import pandas as pd
import pytest

from browsing import HOSTILE_NAMES, reading
from driving import build, query, shikomi
from shikomi import report
from shikomi.report import page
from shop import Shop

# Excel would run the first, and drop the zeros of the second.
ITEMS = ("=1+1", "007", "Rye")
SHEET_TABLES = (
    *("daily_sales", "item_details", "store_details"),
    *("production_plan", "demand_forecast", "forecast_parts"),
)


@pytest.fixture
def edited(demo_out, tmp_path):
    """Draws the report from the demo's tables, after SQL has changed a copy of them."""

    def draw(sql, **options):
        database = shutil.copy(demo_out / "shikomi.duckdb", tmp_path / "edited.duckdb")
        with duckdb.connect(database) as connection:
            connection.execute(sql)
        report.write(database, tmp_path / "report.html", **options)
        return tmp_path / "report.html"

    return draw


def first_report(folder):
    """The page of one unnamed shop, built without dbt."""
    dates = pd.date_range(end="2025-03-31", periods=21)
    sales = pd.MultiIndex.from_product([ITEMS, dates], names=["item_id", "sold_at"]).to_frame()
    shop = Shop(folder / "data").load({"sales": sales.assign(quantity=20)}, replay_days=0)
    run = shop.build(*SHEET_TABLES).connection.execute
    run(f"attach '{folder / 'first.duckdb'}' as first")
    for table in SHEET_TABLES:
        run(f"create table first.{table} as from {table}")
    run(
        "create table first.run_info as select *, 'least_cost' as plan_policy, 'en' as language, "
        "100 as report_series_limit from run_dates; detach first"
    )
    report.write(folder / "first.duckdb", folder / "first.html")
    return folder / "first.html"


def test_a_changed_quantity_is_saved_and_the_next_run_plans_it(tmp_path):
    with reading(first_report(tmp_path)) as reader:
        planned = {line[0]: float(line[1]) for line in reader.sheet()}
        assert reader.main.locator("h2").first.inner_text() == "Tuesday, 1 April 2025"
        assert not reader.page.locator("#store").is_visible()
        reader.change("=1+1", "３５", reason='=HYPERLINK("x"), 祭り')
        reader.change("007", "1.125")
        name, content = reader.saved("#save")
    (tmp_path / "data/overrides").mkdir()
    (tmp_path / "data/overrides" / name).write_bytes(content)
    assert b'"=' not in content

    build(tmp_path / "data", tmp_path / "out", "--only", "plan", "--set", "replay_days=0")
    plan = query(tmp_path / "out", "from production_plan where date = '2025-04-01'")
    plan = plan.set_index("item_id")
    assert plan["quantity"].to_dict() == planned | {"=1+1": 35, "007": 1.125}
    assert plan["advised"].to_dict() == planned
    assert plan["override_reason"]["=1+1"] == '=HYPERLINK("x"), 祭り'


def test_changes_outlive_a_change_of_store_and_a_typing_error_changes_nothing(demo_out):
    with reading(demo_out / "report.html") as reader:
        reader.store("S01")
        reader.change("Pork miso soup", "9", reason="Back on")
        reader.store("S02")
        planned = reader.sheet()
        for typed in ("-3", "1,500", "12 kg", ""):
            reader.change("Lunch box", typed)
        assert reader.sheet() == planned
        reader.change("Eel box", "0")
        assert {row["Item"]: row["Make"] for row in reader.saved_csv()}["Eel box"] == "0"
        assert [list(row.values()) for row in reader.saved_csv("#save")] == [
            ["S01", "A06", "2025-10-18", "9", "Back on"],
            ["S02", "A08", "2025-10-18", "0", ""],
        ]
        reader.change("Eel box", "3")
        reader.page.click("#undo")
        assert [line[1] for line in reader.sheet() if line[0] == "Eel box"] == ["0"]
        # The saved file has the 0, so going back to the plan must be saved too.
        reader.change("Eel box", "")
        [back] = [line[1] for line in planned if line[0] == "Eel box"]
        assert reader.saved_csv("#save")[-1]["quantity"] == back


def test_the_workbook_has_every_stores_plan_whatever_the_page_leaves_out(demo_out, tmp_path):
    limit = ("--set", "report_series_limit=1")
    result = shikomi("report", "--out", demo_out, "--to", tmp_path / "all.xlsx", *limit)
    assert result.returncode == 0, result.stderr
    plan = query(demo_out, "from production_plan where date = '2025-10-18' and quantity > 0")
    for path in (tmp_path / "all.xlsx", demo_out / "report.xlsx"):
        sheets = pd.read_excel(path, sheet_name=None, header=1, engine="calamine")
        lines = pd.concat(sheets).dropna(subset="Item ID").query("Make > 0")
        found = zip(lines.index.get_level_values(0), lines["Item"], lines["Make"], strict=True)
        assert set(found) == set(plan[["store_name", "item_name", "quantity"]].itertuples(False))


def test_users_text_stays_text_in_every_section_and_the_workbook(demo_out, edited):
    hostile = " ".join(["=1+1", "<img src=x onerror=alert(1)>", "{moves}[\x07]", *HOSTILE_NAMES])
    columns = query(
        demo_out,
        """
        from duckdb_columns() where not internal and regexp_matches(
            column_name, '_name$|^(category|unit|override_reason|limiting_component|note)$')
        """,
    )
    path = edited(
        "".join(
            f"update {table} set {column} = $${hostile}$$ || {column};"
            for table, column in zip(columns["table_name"], columns["column_name"], strict=True)
        )
    )
    with reading(path) as reader:
        for store_id, section in (("S01", "overview"), ("S02", "sheet"), ("D01", "today")):
            reader.store(store_id)
            reader.section(section)
            assert hostile in reader.main.text_content(), section
            assert reader.main.locator("img, script").count() == 0
    book = openpyxl.load_workbook(path.with_suffix(".xlsx"))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert len(book.sheetnames) == 7 and max(map(len, book.sheetnames)) <= 31
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert book.worksheets[0]["A3"].value.startswith(hostile.replace("\x07", " "))


def test_tables_of_the_released_format_are_drawn_in_full(edited):
    added = {
        "production_plan": ("ordered", "advised", "limited_by", "is_unusual_quantity"),
        "demand_distribution": ("wastes",),
        "run_notes": ("code", "note_ja"),
        "run_info": ("report_workbook", "plan_as_of"),
    }
    path = edited(
        "drop table plan_replay; drop table item_status; drop table production_schedule;"
        + "".join(f"alter table {table} drop {each};" for table in added for each in added[table])
    )
    text = path.read_text("utf-8")
    assert '"problems": []' in text
    assert all(f'"{query}":[{{' in text for query in ("sheet", "tradeoff", "notes"))


def test_overrides_are_judged_and_a_lift_a_flag_and_an_older_method_are_named(edited):
    path = edited(
        """
        insert into forecast_history by name
        select
            'S02' as store_id, 'A01' as item_id, 'Rice ball' as item_name, true as is_overridden,
            date '2025-10-01' + day as date, date - ahead as as_of, 50 as advised, planned, actual
        from (values
            (1, 1, 80, 75), (2, 1, 30, 25), (3, 1, 80, 55), (4, 1, 30, 30), (3, 2, 55, 55)
        ) as days (day, ahead, planned, actual);
        update forecast_parts
        set level = 10, weekday = 0.4, season = 0, weather = -2, promotion = 0, holiday = 290,
            lift_units = 280, lift_reason = 'date:12-24'
        where item_id = 'A05';
        update production_plan set is_unusual_quantity = true where item_id = 'A05';
        update run_info set drivers_as_of = '2025-10-09';
        """,
        stores=["S02"],
    )
    with reading(path) as reader:
        verdicts = reader.main.locator("section").last.locator(".tile b").all_inner_texts()
        assert verdicts == ["2", "1", "1"]
        [why] = [line[-1] for line in reader.sheet() if line[0] == "Chilled noodles"]
        assert why == page.words("en")["sheet"]["unusual"] + "Base 10: 24 December +290, Weather −2"
        assert "sales up to" not in reader.main.inner_text()
        reader.section("drivers")
        assert "sales up to 9 Oct 2025" in reader.main.inner_text()


def test_the_workbook_opens_whatever_a_name_holds_and_its_sheets_fit_excel(demo_out, edited):
    name = "🍙🍙 a shop with a very long name \uffff"
    tables = query(demo_out, "from duckdb_columns() where column_name = 'store_name'")["table_name"]
    path = edited("".join(f"update {t} set store_name = '{name}' || store_id;" for t in tables))
    names = openpyxl.load_workbook(path.with_suffix(".xlsx")).sheetnames
    assert max(len(each.encode("utf-16-le")) for each in names) == 2 * 31
