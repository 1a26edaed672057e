"""Whatever a user does to the inputs, and however they run, the tables are a fresh build's.

Each step is two acts: a change to a file, and a way of running. SHIKOMI_STEPS and SHIKOMI_SEED
give a longer or another sequence.
"""

import os
import shutil

import duckdb
import numpy as np
import pytest

import any_input
import forking
from driving import ROOT, query
from shikomi import METHODS
from shikomi.inputs import INPUTS
from shikomi.warehouse import PUBLISHED, WAREHOUSE
from shop import Shop

CHANGES = ("add", "edit", "empty", "delete", "bring back", "forget")
WAYS = ("run", "only", "what-if", "plain dbt", "kill")
# A stored model is kept only while its history ends on the same day, so none is older than new.
SETTINGS = "retrain_after_days: 1\nhorizon_days: 7\nreplay_days: 7\ndriver_min_days: 30\n"
METHOD_OF = {path.stem: path.parent.name for path in ROOT.glob("models/marts/*/*.sql")}
MODELS = sorted(path.stem for path in ROOT.glob("models/**/*.sql"))
# These tell of earlier runs and of files that have left, which a fresh build knows nothing of.
OF_THE_PAST = ("method_stale", "file_departed", "file_emptied", "file_empty", "file_lost_days")
# A replayed day keeps the forecast that was made for it, with what was known of that day then.
REPLAYED = ("plan_replay", "horizon_accuracy")
OF_THE_REPLAY = ("forecast_too_high", "forecast_too_low", "errors_growing", "plan_behind")


class User:
    """Acts on a data folder, and remembers which files should count: their text and their time."""

    def __init__(self, folder, seed):
        self.rng = np.random.default_rng(seed)
        self.data, self.out, self.folder = folder / "data", folder / "out", folder
        self.counting, self.story = {}, []
        self.minute, self.last_day, self.series = 0, 0, None
        self.write("sales/history.csv", any_input.sales(self.rng))
        (self.data / "shikomi.yml").write_text(SETTINGS)
        for name in sorted(INPUTS.keys() - {"sales"}):
            if self.rng.random() < 0.5:
                self.add(name)

    def pick(self, options):
        return options[self.rng.integers(len(options))]

    def write(self, file, rows):
        self.minute += 1
        any_input.write(self.data / file, rows, self.minute)
        self.counting[file] = (self.data / file).read_text("utf-8"), self.minute

    def add(self, name, file=None):
        file = file or f"{name}/{self.minute}.csv"
        if name != "sales":
            return self.write(file, any_input.rows_of(name, self.rng))
        self.last_day += 1
        day = any_input.sales(self.rng, self.last_day, self.last_day)
        return self.write(file, day.iloc[: self.pick([len(day), len(day) // 2])])

    def change(self, change, name):
        """Makes the change to a file of this input or, if none allows it, of another."""
        present = {path.relative_to(self.data).as_posix() for path in self.data.glob("*/*.csv")}
        files = {
            "bring back": self.counting.keys() - present,
            "forget": self.counting.keys(),
        }.get(change, present) - {"sales/history.csv"}
        own = {file for file in files if file.startswith(f"{name}/")}
        if change == "add" or not files:
            self.story.append(f"add {name}")
            return self.add(name)
        file = self.pick(sorted(own or files))
        name = file.split("/")[0]
        self.story.append(f"{change} {file}")
        if change == "edit":
            self.edit(name, file)
        elif change == "empty":
            (self.data / file).write_text("")
            if INPUTS[name].key:
                self.counting.pop(file, None)
        elif change == "bring back":
            any_input.write(self.data / file, *self.counting[file])
        else:
            (self.data / file).unlink(missing_ok=True)
        if change == "forget":
            assert forking.command("forget", file, "--out", self.out).code == 0
            del self.counting[file]
        return None

    def edit(self, name, file):
        """Gives one column of the file new values, or failing that the whole file."""
        lines = [line.split(",") for line in self.counting.get(file, ("",))[0].splitlines()]
        numbers = [at for at, cell in enumerate(lines[1]) if cell.isdigit()] if lines else []
        columns = [at for at in numbers if lines[0][at] in ("quantity", "price", "cost")]
        if not columns or (name != "sales" and self.rng.random() < 0.5):
            return self.add(name, file)
        at = self.pick(columns)
        for line in lines[1:]:
            line[at] = str(int(line[at]) + 1)
        return self.write(file, "".join(",".join(line) + "\n" for line in lines))

    def run(self, way):
        """Runs in this way, and gives the options of the last run, which has to publish."""
        only = ["--only", self.pick(METHODS)]
        if way == "what-if":
            day = any_input.LAST_DAY.replace(day=int(self.rng.integers(15, 28)))
            return [*self.pick([only, []]), "--set", f"as_of={day:%F}"]
        if way == "kill":
            killed_at = int(self.rng.integers(1, 120))
            self.story.append(f"kill at node {killed_at}")
            forking.run(self.data, self.out, killed_at=killed_at)
        if way == "plain dbt":
            model = self.pick(MODELS)
            command = self.pick(
                [f"run -s {model}", f"build -s +{model}", f"build --empty -s {model}", "build"]
            )
            self.story.append(f"dbt {command}")
            arguments = (*command.split(), "--exclude-resource-type=unit_test")
            forking.dbt(
                *arguments[: None if "build" in command else -1], data=self.data, out=self.out
            )
        return [] if way == "run" else only if way == "only" else self.pick([only, []])

    def act(self, change, way):
        self.change(change, self.pick(sorted(INPUTS)))
        options = self.run(way)
        self.story.append(" ".join(["run", *options]))
        self.publish_and_compare(options)

    def publish_and_compare(self, options):
        ran = forking.run(self.data, self.out, *options)
        assert ran.code == 0, (self.story, ran.said)
        fresh = self.fresh_build(dict([options[-1].split("=")] if "--set" in options else []))
        stale = set(query(self.out, "from run_notes where code = 'method_stale'")["method"])
        assert not stale & ({options[1]} if "--only" in options else set(METHODS)), self.story
        skipped = {"load_log", *(table for table, method in METHOD_OF.items() if method in stale)}
        codes = OF_THE_PAST
        if not self.has_fresh_replay():
            skipped, codes = skipped | set(REPLAYED), codes + OF_THE_REPLAY
        queries = {table: f"from {table}" for table in METHOD_OF.keys() - skipped}
        queries["run_info"] = "select first_date, as_of, last_date from run_info"
        queries["run_notes"] += (
            f" where code not in {codes} and not list_contains({sorted(stale)}::text[], method)"
        )
        with duckdb.connect(self.out / PUBLISHED, read_only=True) as published:
            for table, sql in sorted(queries.items()):
                rows = fresh.build(table).connection.sql(f"{sql} order by all").fetchall()
                assert published.sql(f"{sql} order by all").fetchall() == rows, (table, self.story)
        fresh.connection.close()

    def has_fresh_replay(self):
        """Whether the replay rests on today's series. If not, its next build starts again."""
        with duckdb.connect(self.out / WAREHOUSE) as connection:
            [(series, rows)] = connection.sql(
                "select sum(hash(series_days)), (select count(*) from replayed_days) "
                "from series_days"
            ).fetchall()
            is_fresh = self.series in (None, series) and rows > 0
            if not is_fresh:
                connection.execute("truncate replayed_days")
        self.series = series if is_fresh else None
        return is_fresh

    def fresh_build(self, settings):
        """A new warehouse of the files that count. It has the log, which no file can give.

        It is built without dbt, and so without any of the code that decides what is due.
        """
        data = self.folder / "fresh"
        shutil.rmtree(data, ignore_errors=True)
        for file, (text, minute) in self.counting.items():
            any_input.write(data / file, text, minute)
        shutil.copy(self.data / "shikomi.yml", data)
        fresh = Shop(data).load(**settings)
        log = query(self.out, "from shikomi_ledger.forecast_log", WAREHOUSE)
        fresh.connection.from_df(log).insert_into("shikomi_ledger.forecast_log")
        return fresh


@pytest.mark.slowest
def test_published_tables_equal_a_fresh_build_s_after_any_acts(tmp_path):
    steps = int(os.environ.get("SHIKOMI_STEPS", len(CHANGES)))
    user = User(tmp_path, int(os.environ.get("SHIKOMI_SEED", 0)))
    assert forking.run(user.data, user.out).code == 0
    assert user.has_fresh_replay()
    # Six changes and five ways meet in every pair within thirty steps.
    for number in range(steps):
        user.act(CHANGES[number % len(CHANGES)], WAYS[number % len(WAYS)])
        print(number, user.story[-2:], flush=True)
