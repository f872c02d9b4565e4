"""A short, seeded run of schemathesis over records that exist.

With API_FUZZ_EXAMPLES=50 it tries that many on every operation.
"""

import json
import os
import re

import hypothesis
import schemathesis
from schemathesis import GenerationMode

from common.database import rehearsal
from orders.carriers.models import CarrierRequest
from portal.api.pages import openapi
from portal.api.urls import OPERATIONS
from tests.access.areas.api import parameters
from tests.access.world import World
from tests.support.api import ROOT, Api

EXAMPLES = int(os.environ.get("API_FUZZ_EXAMPLES", 0))
SAMPLE = (
    "start_order",
    "put_add_line",
    "send_asr",
    "record_payment",
    "open_dispute",
    "list_orders",
)


def test_nothing_that_schemathesis_sends_breaks_the_api(db):
    world = World()
    ids = {"account_id": world.account.pk, **parameters(world)}
    schema = schemathesis.openapi.from_dict(json.loads(openapi()))
    api = Api(world.users["supervisor"])
    for operation in OPERATIONS:
        if EXAMPLES or operation.name in SAMPLE:
            fuzz(api, operation, schema.find_operation_by_id(operation.name), ids)


def fuzz(api, operation, described, ids):
    if "carrier_request_id" in operation.path or operation.name.endswith(("_lsr", "_asr")):
        carrier = CarrierRequest.objects.get(pk=ids["carrier_request_id"]).account
        ids = ids | {"account_id": carrier.pk, "location_id": carrier.locations.first().pk}
    path = ROOT + re.sub(r"<\w+:(\w+)>", lambda name: str(ids[name[1]]), operation.path)
    cases = described.as_strategy() | described.as_strategy(generation_mode=GenerationMode.NEGATIVE)

    @hypothesis.settings(max_examples=EXAMPLES or 8, phases=[hypothesis.Phase.generate])
    @hypothesis.given(cases)
    def send(case):
        body = case.body
        if isinstance(body, dict):
            # Made-up ids would never get past their lookup.
            body = {name: ids.get(name, value) for name, value in body.items()}
        query = {n: v for n, v in (case.query or {}).items() if isinstance(v, str | int)}
        with rehearsal():
            answer = api.client.generic(
                operation.method.upper(),
                path,
                json.dumps(body, default=repr) if operation.takes else "",
                "application/json",
                headers={"Idempotency-Key": "fuzz"},
                query_params=query,
            )
        assert answer.status_code < 500

    send()
