from shikomi.demo.world import Inputs, World


def scene(world: World) -> Inputs:
    return {}
