from tests.support.numbering import one_of_everything


def parameters(world):
    return one_of_everything(world.account)
