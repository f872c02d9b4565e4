from concurrent.futures import ThreadPoolExecutor
from datetime import date
from threading import Barrier

from django.db import connection
from django.test import Client
from django.utils import timezone

from common import clock
from portal.api.models import Answer
from portal.api.tasks import forget_old_answers
from tests.builders import make_account
from tests.people import make_staff
from tests.support.api import Api

PAYMENT = {"amount": "12.50", "received_on": "2020-01-01"}


def test_money_needs_a_key(rep, account):
    error = rep.send("post", "payments/", 400, data=PAYMENT, content_type="application/json")
    assert list(error["fields"]) == ["Idempotency-Key"]
    rep.post("payments/", 400, key="x" * 201, **PAYMENT)
    assert not account.payments.exists()


def test_the_same_request_replays_its_answer(rep, account):
    first = rep.post("payments/", 201, key="k", **PAYMENT)
    assert "Idempotent-Replayed" not in rep.last
    assert rep.post("payments/", 201, key="k", **dict(reversed(PAYMENT.items()))) == first
    assert rep.last["Idempotent-Replayed"] == "true"
    assert account.payments.get().cents == 1250


def test_another_body_or_address_is_refused(rep, account):
    rep.post("payments/", key="k", **PAYMENT)
    error = rep.post("payments/", 422, key="k", **PAYMENT | {"amount": "1.00"})
    assert error["code"] == "idempotency_key_reused"
    rep.post(f"/accounts/{make_account().pk}/payments/", 422, key="k", **PAYMENT)
    assert account.payments.count() == 1


def test_a_key_is_its_users_own_and_a_failure_does_not_spend_it(rep, boss, account):
    rep.post("payments/", 409, key="k", **PAYMENT | {"amount": "0"})
    assert rep.post("payments/", key="k", **PAYMENT) != boss.post("payments/", key="k", **PAYMENT)


def test_answers_are_kept_for_thirty_days(rep):
    rep.post("payments/", **PAYMENT)
    for day, kept in ((date(2026, 1, 31), 1), (date(2026, 2, 1), 0)):
        with clock.pretend(day):
            forget_old_answers()
        assert Answer.objects.count() == kept


def test_many_at_once_yield_one_result(transactional_db):
    account = make_account()
    with clock.pretend(timezone.now()):  # Other threads have the real time.
        api = Api(make_staff(), account)
    together = Barrier(4)

    def send(_):
        client = Client(headers={"Idempotency-Key": "k"}, **api.client.defaults)
        together.wait()
        try:
            return client.post(f"{api.prefix}payments/", PAYMENT, content_type="application/json")
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(send, range(4)))
    assert {(each.status_code, each.json()["id"]) for each in answers} == {
        (201, account.payments.get().pk)
    }
    assert sum("Idempotent-Replayed" in each for each in answers) == 3
