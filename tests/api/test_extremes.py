"""Values at the limits of validation, which pass it and so reach the business rules."""

import os
import re

import pytest
from django.utils.http import urlencode
from rest_framework import serializers

from common.database import rehearsal
from portal.api.kit import fields
from portal.api.urls import OPERATIONS
from tests.access.areas.api import parameters
from tests.access.world import World
from tests.support.api import ROOT, Api

LOW = {"day": str(fields.FIRST_DAY), "money": "0", "count": "min_value", "text": "é"}
HIGH = {"day": str(fields.LAST_DAY), "money": "999999999.99", "count": "max_value", "text": "é"}
WORDY = {"day": "2026-01-01", "money": "1.00", "count": "min_value", "text": "é" * 4000}
KNOWN = {"item_code": "call-waiting", "tariff": "citynet-wv", "zip_code": "26330"}


def value_of(name, field, extreme, ids):
    match field:
        case serializers.Serializer():
            wanted = {name: each for name, each in field.fields.items() if each.required}
            return {name: value_of(name, each, extreme, ids) for name, each in wanted.items()}
        case fields.Many():
            return [value_of(name, field.child, extreme, ids)]
        case fields.Related():
            return ids.get(f"{field.kind.name}_id", ids["account_id"])
        case fields.Count():
            return getattr(field, extreme["count"])
        case fields.Money():
            return extreme["money"]
        case fields.Day() | fields.Moment():
            return extreme["day"] + "T12:00" * isinstance(field, fields.Moment)
        case fields.Phone():
            return "3045550101"
        case fields.Choice():
            return list(field.choices)[-1 if extreme is HIGH else 0]
        case fields.Text():
            return KNOWN.get(name) or extreme["text"][: field.max_length or 200]
        case serializers.EmailField():
            return "pat@example.com"
    return True


@pytest.mark.skipif(
    os.environ.get("HYPOTHESIS_PROFILE") != "thorough", reason="It takes most of a minute."
)
def test_no_extreme_value_breaks_the_api(db):
    world = World()
    ids = {"account_id": world.account.pk, **parameters(world)}
    client, faults = Api(world.users["supervisor"]).client, []
    for operation in OPERATIONS:
        is_get = operation.method == "get"
        shape = operation.query if is_get and operation.asks else operation.takes
        owner = world.carrier if "carrier_request_id" in operation.path else world.account
        named = ids | {"account_id": owner.pk}
        path = ROOT + re.sub(r"<\w+:(\w+)>", lambda m: str(named[m[1]]), operation.path)  # noqa: B023
        for extreme in (LOW, HIGH, WORDY)[: 2 if is_get else 3] if shape else ():
            given = shape().fields.items()
            dated = {n: extreme["day"] for n, f in given if isinstance(f, fields.Day)}
            data = value_of("", shape(), extreme, named) | dated
            try:
                with rehearsal():
                    if is_get:
                        client.get(f"{path}?{urlencode(data)}")
                    else:
                        send = getattr(client, operation.method)
                        send(path, data, "application/json", headers={"Idempotency-Key": "1"})
            except Exception as fault:
                faults.append(f"{operation.name} on {extreme['day']}: {fault!r}")
    assert not faults, "\n".join(faults)
