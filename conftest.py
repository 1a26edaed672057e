"""Marks the slow tests, among both the test files and the package's doctests."""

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


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    for item in items:
        if item.path.name in SLOW_FILES or SLOW_FIXTURES & set(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.slow)
    # Files with slow tests start first, so that no process is left to run one alone at the end.
    slow = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: (item.path.name not in SLOW_FILES, item.path not in slow))
