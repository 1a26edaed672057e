"""The product outside its checkout: from the wheel, from a git URL, and as a dbt package."""

import ast
import importlib.metadata
import os
import re
import subprocess
import sys
import sysconfig
import tomllib
import venv
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy import stats

from browsing import HOSTILE_NAMES, reading
from driving import ROOT, query, write_inputs
from outside import program

DAILY_SALES = dict(zip(HOSTILE_NAMES, (20, 40, 80, 160), strict=True))


def call(*command, cwd):
    env = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHONPATH", "SHIKOMI_"))}
    result = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout + result.stderr
    return result


def install(folder, requirement):
    """A new environment that borrows the locked dependencies. Gives its folder of programs.

    Python does not follow the .pth files of a borrowed folder, so the checkout stays unseen.
    """
    venv.create(folder / "venv")
    [packages] = (folder / "venv").glob("lib/*/site-packages")
    (packages / "locked.pth").write_text(sysconfig.get_path("purelib"))
    python = folder / "venv/bin/python"
    options = ("--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed")
    call(python, "-m", "pip", "install", *options, requirement, cwd=folder)
    found = call(python, "-c", "import shikomi; print(shikomi.__file__)", cwd=folder).stdout
    assert Path(found.strip()).is_relative_to(packages)
    return python.parent


def assert_plans_what_sells(plan):
    made = plan.groupby("item_name").quantity.mean().to_dict()
    best = {name: stats.poisson.ppf(0.7, mean) for name, mean in DAILY_SALES.items()}
    assert made == pytest.approx(best, rel=0.2)


@pytest.fixture(scope="module")
def sales():
    dates = pd.date_range("2025-01-01", periods=70)
    rng = np.random.default_rng(0)
    return pd.concat(
        pd.DataFrame({"item_id": name, "sold_at": dates, "quantity": rng.poisson(mean, len(dates))})
        for name, mean in DAILY_SALES.items()
    )


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as one commit, so that uncommitted changes are tested too."""
    git, folder = program("git"), tmp_path_factory.mktemp("repository")
    call(git, "init", "--quiet", "--initial-branch", "main", cwd=folder)
    call(git, "--work-tree", ROOT, "add", "--all", cwd=folder)
    author = ("-c", "user.name=test", "-c", "user.email=test@example.com")
    call(git, *author, "-c", "commit.gpgsign=false", "commit", "--message", "All", cwd=folder)
    call(git, "checkout", ".", cwd=folder)
    return folder


@pytest.fixture(scope="module")
def wheel_run(repository, sales, tmp_path_factory):
    """The folder and the output of `shikomi run`, installed from the wheel."""
    folder = tmp_path_factory.mktemp("wheel")
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, cwd=repository)
    programs = install(folder, next(folder.glob("*.whl")))
    installed = {path for path in folder.glob("venv/**/*") if "__pycache__" not in path.parts}
    write_inputs(folder / "data", {"sales": sales})
    result = call(programs / "shikomi", "run", "data", "--out", "out", cwd=folder)
    assert installed == {p for p in folder.glob("venv/**/*") if "__pycache__" not in p.parts}
    return folder, result.stdout


@pytest.fixture(scope="module")
def git_programs(repository, tmp_path_factory):
    return install(tmp_path_factory.mktemp("git"), f"git+{repository.as_uri()}")


def test_the_wheel_builds_a_plan_and_sums_up(wheel_run):
    folder, summary = wheel_run
    assert_plans_what_sells(query(folder / "out", "from production_plan"))
    for line in ("Loaded +1 file, 280 rows", "Planned +4 items", "Notes +", "out/report.html"):
        assert re.search(line, summary), summary
    assert "production_plan" in (folder / "out/logs/dbt.log").read_text("utf-8")


def test_names_stay_text_from_the_till_to_the_sheet_and_its_csv(wheel_run):
    out = wheel_run[0] / "out"
    assert_plans_what_sells(query(out, "from plan_at(0.5)"))
    with reading(out / "report.html") as reader:
        assert {line[0] for line in reader.sheet()} == set(HOSTILE_NAMES)
        saved = {row["Item"] for row in reader.saved_csv()}
        assert saved == {"<script>alert(1)</script>", "'=1+1", "O'Brien", "{{ x }}"}


def test_sections_without_data_name_the_input_they_need(wheel_run):
    with reading(wheel_run[0] / "out/report.html") as reader:
        for section, needed in [
            ("hourly", "sold_at"),
            ("relations", "receipt_id"),
            ("launches", "criteria_scores"),
        ]:
            reader.section(section)
            assert needed in " ".join(reader.main.locator(".needs").all_inner_texts())


@pytest.mark.slowest
def test_pip_install_from_git_builds_a_plan(git_programs, sales, tmp_path):
    write_inputs(tmp_path / "data", {"sales": sales})
    call(git_programs / "shikomi", "run", "data", "--out", "out", "--only", "plan", cwd=tmp_path)
    assert_plans_what_sells(query(tmp_path / "out", "from production_plan"))


def test_the_manual_s_consumer_project_plans_from_its_own_table(
    git_programs, repository, sales, tmp_path
):
    manual = (ROOT / "docs/dbt-package.md").read_text("utf-8")
    for name, text in re.findall(r"`([\w/]+\.(?:yml|sql))`:\n\n```\w+\n(.*?)```", manual, re.S):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text.replace("GIT_URL", repository.as_uri()))
    with duckdb.connect(tmp_path / "bakery.duckdb") as connection:
        connection.from_df(sales).select(
            "'main' as shop, item_id as product, sold_at as rung_up_at, quantity as units"
        ).create("till_lines")
    dbt = (git_programs / "python", "-c", "from dbt.cli.main import cli; cli()")
    call(*dbt, "deps", cwd=tmp_path)
    call(*dbt, *re.search(r"^dbt (build .*)", manual, re.M)[1].split(), cwd=tmp_path)
    assert_plans_what_sells(query(tmp_path, "from shikomi_plan", "bakery.duckdb"))
    assert not (tmp_path / "report.html").exists()
    assert len(query(tmp_path, "from shikomi_ledger.forecast_log", "bakery.duckdb")) == 4 * 14

    (tmp_path / "models/stg_sales.sql").write_text("select 1 as their_own")
    command = [*dbt, "run", "--no-partial-parse", "--select", "stg_sales"]
    refused = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert refused.returncode != 0
    assert "require_ref_searches_node_package_before_root" in refused.stdout


def test_every_import_is_a_declared_dependency():
    """The new environments borrow the development tools too, so they would not show a gap."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    declared = project["dependencies"] + project["optional-dependencies"]["dask"]
    declared = {re.match(r"[\w-]+", name)[0] for name in declared}
    imported = set()
    for path in [*ROOT.glob("python_udfs/**/*.py"), *ROOT.glob("models/**/*.py")]:
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                imported |= {alias.name.split(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.split(".")[0])
    owners = importlib.metadata.packages_distributions()
    undeclared = [
        module
        for module in imported - sys.stdlib_module_names - {"shikomi"}
        if not declared & {name.lower().replace("_", "-") for name in owners[module]}
    ]
    assert undeclared == []
