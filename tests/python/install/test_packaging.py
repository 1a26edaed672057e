"""What the package declares, and how its parts depend on each other."""

import ast
import graphlib
import subprocess
import tomllib

from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

from driving import ROOT
from outside import program

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
INTEL_MAC = {"sys_platform": "darwin", "platform_machine": "x86_64"}


def test_no_part_of_the_package_imports_another_in_a_circle():
    package = ROOT / "python_udfs/shikomi"
    parts = {path.stem for path in package.iterdir()} - {"__init__"}
    imports = {part: set() for part in parts}
    for path in package.rglob("*.py"):
        part = path.relative_to(package).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_bytes())):
            if part in parts and isinstance(node, ast.ImportFrom):
                top, *below = node.module.split(".")
                names = below[:1] or [alias.name for alias in node.names]
                imports[part] |= set(names) & parts - {part} if top == "shikomi" else set()
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) == len(parts)
    assert not imports["settings"] & {"reading", "demo"}


def test_no_module_imports_another_in_a_circle():
    root = ROOT / "python_udfs"
    files = {
        ".".join(path.relative_to(root).with_suffix("").parts): path for path in root.rglob("*.py")
    }
    imports = {module: set() for module in files}
    for module, path in files.items():
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom):
                named = {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
                imports[module] |= named & files.keys()
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) == len(files)


def test_releases_that_are_known_to_fail_are_ruled_out():
    allowed = {each.name: each.specifier for each in map(Requirement, PROJECT["dependencies"])}
    assert "18.1" not in allowed["pyarrow"]
    assert "0.68" not in allowed["holidays"]
    assert "1.13.0" not in allowed["dbt-duckdb"]
    assert "0.3.2" not in allowed["python-calamine"]
    assert "3.14.0" not in SpecifierSet(PROJECT["requires-python"])


def test_the_lock_gives_intel_macs_a_numba_that_has_a_wheel():
    python = {"python_version": "3.11", "python_full_version": "3.11.9"}
    locked = map(Requirement, (ROOT / "requirements.lock").read_text("utf-8").splitlines())
    [numba] = [
        each for each in locked if each.name == "numba" and each.marker.evaluate(INTEL_MAC | python)
    ]
    assert str(numba.specifier).startswith("==0.62.")


def test_make_says_which_python_it_needs(tmp_path):
    for name in ("Makefile", "requirements.lock", "pyproject.toml"):
        (tmp_path / name).write_bytes((ROOT / name).read_bytes())
    command = [program("make"), "install", "PYTHON=false"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert result.returncode != 0
    assert "needs Python 3.11, 3.12 or 3.13" in result.stdout
