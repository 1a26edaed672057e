"""Marks the slow tests, among both the test files and the package's doctests."""

from collections.abc import Iterator

import pytest

SLOW_FIXTURES = {"shared_build", "repository"}
SLOW_FILES = {
    "notebook.py",
    "test_cluster.py",
    "test_launch_tables.py",
    "test_refresh.py",
    "test_relation_tables.py",
    "test_sheet.py",
    "test_upgrades.py",
}


# The marks are set before -m picks among the tests, and the order after they have been shuffled.
@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items: list[pytest.Item]) -> Iterator[None]:
    for item in items:
        has_slow_fixture = SLOW_FIXTURES & set(getattr(item, "fixturenames", ()))
        if item.path.name in SLOW_FILES or has_slow_fixture or item.get_closest_marker("slowest"):
            item.add_marker(pytest.mark.slow)
    yield
    # Files with slow tests start first, so that no process is left to run one alone at the end.
    slow, slowest = (
        {item.path for item in items if item.get_closest_marker(mark)}
        for mark in ("slow", "slowest")
    )
    items.sort(key=lambda item: (item.path not in slowest, item.path not in slow))
