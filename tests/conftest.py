import pytest

from common.actors import Actor
from tariffs.files.loading import load_shipped_tariffs


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    """Every test database starts with the shipped tariffs."""
    with django_db_blocker.unblock():
        load_shipped_tariffs(actor=Actor.system("tests"))


@pytest.fixture
def actor():
    return Actor.system("tests")
