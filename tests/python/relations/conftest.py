import pytest

from relations import counters
from shikomi.demo import counter
from shikomi.demo.world import World


@pytest.fixture(scope="session")
def world():
    return World(seed=1)


@pytest.fixture(scope="session")
def simulated(world):
    return counter.simulate(world)


@pytest.fixture(scope="session")
def shelves(world, simulated):
    return counters.shelf_days(world, simulated.inputs)
