from datetime import date

from common.bulk import Among
from common.prepared import prepared
from orders.customers.models import Account
from tests.builders import make_account


def test_a_prepared_query_is_built_once_and_takes_new_values(db):
    builds = []

    @prepared
    def accounts(ids, name, day):
        builds.append(day)
        found = Account.objects.filter(Among("id", ids), name=name, opened_on__lte=day)
        return found.select_related("tariff")

    first, second = make_account(name="O'Brien 100%s"), make_account(name="Peña")
    ids = [first.pk, second.pk]
    assert accounts(ids, "O'Brien 100%s", date.max) == [first]
    assert [(each, each.opened_on) for each in accounts(ids, "Peña", date.max)] == [
        (second, second.opened_on)
    ]
    assert accounts(ids, "Peña", date(2000, 1, 1)) == accounts([], "Peña", date.max) == []
    assert len(builds) == 1


def test_among_takes_any_text(db):
    names = ['a"b', "c,d", "NULL", "", "e\\"]
    made = {name: make_account(name=name) for name in names if name}
    for wanted in (names, ["NULL"], ["NULL", ""]):
        found = Account.objects.filter(Among("name", wanted))
        assert list(found) == [made[name] for name in wanted if name]
