"""Errors, pages, filters and the OpenAPI document."""

import json
import re

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from portal.api.pages import openapi
from portal.api.urls import OPERATIONS
from tests.api.conftest import JAN
from tests.builders import pay

PAYMENT = {"amount": "1.00", "received_on": "2026-01-01"}


def test_the_schema_has_no_warning_and_needs_no_database(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "api.yaml")
    assert (tmp_path / "api.yaml").read_text().count("operationId") == len(OPERATIONS)


def test_the_schema_has_no_floats_cents_or_british_spelling():
    assert not re.findall(r'"number"[,}]\s*"format"|"type": "number"|cents"', openapi())
    assert not re.findall(r"authoris|cancelled|cheque|instalment|invoice|ageing", openapi())


def test_every_error_has_one_shape(rep):
    def post(body, kind="application/json"):
        return rep.client.post(f"{rep.prefix}notes/", body, content_type=kind)

    answers = [
        (404, rep.client.get("/api/v1/nowhere/")),
        (404, rep.client.post("/api/v1/me")),
        (404, rep.client.get(f"/api/v1/accounts/{10**30}/")),
        (404, rep.client.get(f"{rep.prefix}orders/?page=2")),
        (405, rep.client.put(f"{rep.prefix}notes/")),
        (401, rep.client.get("/api/v1/me/", headers={"Authorization": ""})),
        (403, rep.client.get("/api/v1/payment-imports/")),
        (400, rep.client.get(f"{rep.prefix}orders/?" + "&".join(["a=1"] * 2000))),
        (400, post("{")),
        (400, post("null")),
        (400, post("[1]")),
        (400, post(b'{"text": "\xff"}')),
        (400, post('{"\\ud800": 1}')),
        (400, post("[" * 100_000)),
        (400, post('{"text": ' + "9" * 5000 + "}")),
        (413, post(json.dumps({"text": "x" * 1_000_000}))),
        (415, post("text=x", "application/x-www-form-urlencoded")),
    ]
    for expected, answer in answers:
        assert answer.status_code == expected, answer.text
        assert answer.json()["error"].keys() == {"code", "message", "fields"}


def test_a_fault_of_ours_has_that_shape_and_tells_nothing(rep, monkeypatch):
    monkeypatch.setattr("billing.receivables.released.position_without", lambda *args: 1 / 0)
    rep.client.raise_request_exception = False
    answer = rep.client.get(f"{rep.prefix}balance/")
    assert (answer.status_code, answer.json()["error"]["code"]) == (500, "server_error")
    assert "zero" not in answer.text


def test_a_refusal_comes_in_its_own_words(rep):
    error = rep.post("payments/", 409, amount="1.00", received_on="2026-01-09")
    assert error["code"] == "refused"
    assert "future" in error["message"]


def test_bad_values_are_named_and_nothing_is_guessed(rep, account):
    bad = {
        "amount": [1.1, 5, "1.005", "-1.00", "1e3", "NaN", "1,000", "١", "9" * 30, "", None, []],
        "received_on": ["9999-12-31", "0001-01-01", "1/1/2026", 5],
        "reference": ["a\0b", "x" * 121, 12],
        "method": ["cheque", {}],
        "order_id": [2**63, 0, 12345, True],
        "ammount": ["1.00"],
    }
    for name, values in bad.items():
        for value in values:
            assert list(rep.post("payments/", 400, **PAYMENT | {name: value})["fields"]) == [name]
    assert not account.payments.exists()


def test_lists_are_paged_and_filtered(rep, account):
    for cents in (100, 200, 300):
        pay(account, JAN, cents)
    rep.post("payments/", **PAYMENT, method="cash")
    first = rep.get("payments/", page_size=2, method="check")
    assert (first["count"], first["previous"]) == (3, None)
    assert [each["amount"] for each in first["results"]] == ["3.00", "2.00"]
    assert [each["amount"] for each in rep.client.get(first["next"]).json()["results"]] == ["1.00"]
    assert rep.all("/payments/", account_id=account.pk, since="2026-01-02") == []
    assert rep.get("payments/", 400, stat="posted", page_size=501)["fields"].keys() == {"stat"}
    assert rep.get("payments/", 400, page_size=501)["fields"].keys() == {"page_size"}


@pytest.mark.parametrize("path", ["/accounts/", "orders/", "services/", "bills/", "/bills/"])
def test_a_list_takes_a_fixed_number_of_queries(rep, invoice, path):
    rep.get("/me/")
    with CaptureQueriesContext(connection) as queries:
        assert rep.all(path)
    # The token, the second factor, the account if one is named, the count and the page.
    assert len(queries) == (4 if path.startswith("/") else 5)
