"""The released code, from git, and the command with the code of any folder."""

import io
import os
import subprocess
import sys
import tarfile

from driving import ROOT
from outside import lacking, program

# The commit of each released format.
RELEASES = {1: "f1312db", 2: "2d6579e"}


def released_code(version, folder):
    archive = subprocess.run(
        [program("git"), "archive", RELEASES[version]], cwd=ROOT, capture_output=True, check=False
    )
    if archive.returncode:
        lacking(f"this checkout lacks the released commit {RELEASES[version]}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def python(project, *arguments, **environment):
    """Python, with the package in `project` as Shikomi."""
    env = os.environ | {"PYTHONPATH": str(project / "python_udfs")} | environment
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, env=env, capture_output=True, text=True, check=False)


def run(project, data, out, *options, start=("-m", "shikomi"), **environment):
    """`shikomi run` with the code in `project`."""
    return python(
        project, *start, "run", data, "--out", out, "--workers=1", *options, **environment
    )


def succeeded(result):
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout
