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

pytestmark = pytest.mark.slowest

NAMES = """
import importlib, inspect, json, pkgutil, shikomi
found = {}
parts = [part.name for part in pkgutil.iter_modules(shikomi.__path__) if part.ispkg]
for name in ["shikomi", *(f"shikomi.{part}" for part in parts)]:
    module = importlib.import_module(name)
    for public in getattr(module, "__all__", ()):
        value = getattr(module, public)
        is_ours = callable(value) and value.__module__.startswith("shikomi")
        found[f"{name} {public}"] = list(inspect.signature(value).parameters) if is_ours else []
print(json.dumps(found))
"""
# Runs the command, and keeps the runner's first call of each function and of its fallback.
RECORDING = """
import pickle, sys
from shikomi.cli import main
from shikomi.running import workers

attempt, calls = workers.attempt, {}

def recorded(task):
    for function in filter(None, (task.function, task.fallback)):
        inner = getattr(function, "_function", function)
        name = ".".join(inner.__module__.split(".")[:2]), inner.__name__
        settings = type(task.args[1]).__module__, type(task.args[1]).__name__, vars(task.args[1])
        calls.setdefault(name, (task.args[0], settings, dict(task.kwargs)))
    return attempt(task)

workers.attempt = recorded
code = main(sys.argv[2:])
with open(sys.argv[1], "wb") as file:
    pickle.dump(calls, file)
sys.exit(code)
"""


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
    inputs["sales"] = sales[(sales["item_id"] != "cake") | (sales["sold_at"] > launch)]
    data, recording = write_inputs(tmp_path / "data", inputs), tmp_path / "calls"
    succeeded(run(release, data, tmp_path / "out", start=("-c", RECORDING, recording)))

    calls, failures = pickle.loads(recording.read_bytes()), {}
    assert len(calls) >= 20
    for (package, name), (rows, (module, group, values), others) in calls.items():
        if name in importlib.import_module(package).__all__:
            settings = getattr(importlib.import_module(module), group)(**values)
            arguments = [rows, settings]
            if (stored := others.pop("stored_model", None)) is not None:
                text = stored["model"][0].as_py() if stored.num_rows else None
                arguments.insert(0, text and json.loads(text))
            try:
                result = getattr(importlib.import_module(package), name)(*arguments, **others)
                assert result is None or isinstance(result, dict | pa.Table)
            except Exception as error:
                failures[package, name] = repr(error)
    assert failures == {}
