from tests.support.paying import one_of_everything


def parameters(world):
    return one_of_everything(world.account)
