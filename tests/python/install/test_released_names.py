"""Each name that a release had in an `__all__` still takes what that release gave it."""

import importlib
import inspect
import json
import pickle

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import any_input
from driving import write_inputs
from releases import RELEASES, python, released_code, run, succeeded
from shikomi.inputs import INPUTS
from shikomi.support.model_text import decode, to_json

pytestmark = pytest.mark.slowest

NAMES = """
import importlib, inspect, json, pkgutil, typing, shikomi
found = {}
parts = [part.name for part in pkgutil.iter_modules(shikomi.__path__) if part.ispkg]
for name in ["shikomi", *(f"shikomi.{part}" for part in parts)]:
    module = importlib.import_module(name)
    for public in getattr(module, "__all__", ()):
        value = getattr(module, public)
        is_ours = callable(value) and value.__module__.startswith("shikomi")
        is_ours = is_ours and not typing.is_typeddict(value)
        found[f"{name} {public}"] = list(inspect.signature(value).parameters) if is_ours else []
print(json.dumps(found))
"""
# Runs the command, and keeps each call that the runner makes, with its result, and the fallback's.
RECORDING = """
import pickle, sys
from shikomi.cli import main
from shikomi.running import workers

attempt, calls = workers.attempt, []

def recorded(task):
    rows, settings = task.args
    group = type(settings).__module__, type(settings).__name__, vars(settings)
    outcome = attempt(task)
    for function, result in ((task.function, outcome.result), (task.fallback, None)):
        if inner := getattr(function, "_function", function):
            package = ".".join(inner.__module__.split(".")[:2])
            calls.append((package, inner.__name__, rows, group, task.kwargs, result))
    return outcome

workers.attempt = recorded
code = main(sys.argv[2:])
with open(sys.argv[1], "wb") as file:
    pickle.dump(calls, file)
sys.exit(code)
"""
# This function has another name in its package's `__all__` than in its module.
RENAMED = {"fit": "fit_booster"}


@pytest.fixture(scope="module", params=RELEASES)
def release(request, tmp_path_factory):
    return released_code(request.param, tmp_path_factory.mktemp("release"))


def test_every_name_is_still_there_with_its_arguments(release):
    for place, parameters in json.loads(succeeded(python(release, "-c", NAMES))).items():
        name, public = place.split()
        module = importlib.import_module(name)
        assert public in module.__all__, place
        if parameters:
            now = inspect.signature(getattr(module, public)).parameters
            assert list(now)[: len(parameters) - 1] == parameters[:-1], place
            assert parameters[-1] in now, place
            added = [each for name, each in now.items() if name not in parameters]
            assert all(
                each.default is not each.empty or each.kind == each.VAR_KEYWORD for each in added
            ), place


def test_every_function_of_the_runner_takes_the_tables_of_the_release(release, tmp_path):
    rng = np.random.default_rng(0)
    sales = any_input.sales(rng, first=-220)
    launch = any_input.LAST_DAY - pd.Timedelta(days=60)
    inputs = {
        name: any_input.rows_of(name, rng, is_full=True) for name in INPUTS.keys() - {"sales"}
    }
    inputs["items"] = pd.DataFrame({"item_id": [*any_input.ITEMS, "new"], "category": "bread"})
    inputs["items"]["launched_on"] = [None, launch, None, launch + pd.Timedelta(days=65)]
    inputs["calendar"] = inputs["calendar"].query("kind != 'ignore'")
    inputs["sales"] = sales[(sales["item_id"] != "cake") | (sales["sold_at"] > launch)]
    data, recording = write_inputs(tmp_path / "data", inputs), tmp_path / "calls"
    succeeded(run(release, data, tmp_path / "out", start=("-c", RECORDING, recording)))

    calls = pickle.loads(recording.read_bytes())
    assert len(calls) >= 20
    # A model is opaque, so where the release passed on one of its own, today's takes its place.
    models = {}
    for package, name, rows, (module, group, values), others, old in calls:
        function = getattr(importlib.import_module(package), RENAMED.get(name, name))
        arguments = [
            with_models(rows, models),
            getattr(importlib.import_module(module), group)(**values),
        ]
        others = {key: with_models(table, models) for key, table in others.items()}
        if "stored_model" in others:
            arguments.insert(0, decode(others.pop("stored_model")))
        new = function(*arguments, **others)
        if isinstance(old, pa.Table):
            assert set(new.column_names) >= set(old.column_names), name
        elif old is not None:
            assert new is not None, name
            models[to_json(json.loads(old) if isinstance(old, str) else old)] = to_json(new)


def with_models(table, models):
    if "model" not in table.column_names:
        return table
    texts = [text and models.get(to_json(json.loads(text))) for text in table["model"].to_pylist()]
    return table.drop_columns("model").append_column("model", pa.array(texts, pa.string()))
