"""Whatever orders follow one another, on whatever dates, the services stay coherent."""

from collections import Counter
from contextlib import suppress
from datetime import timedelta

from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st

from common.database import rehearsal
from common.errors import Refusal
from orders.numbers.models import Assignment
from orders.workflow import changing
from orders.workflow.drafting import add_item, remove_service
from tests.builders import ACTOR, add_line, complete, draft, make_account, make_location
from tests.support.ordering import day

DAYS = [day(1, 1) + timedelta(days=offset) for offset in range(8)]
WORK = ("feature", "unfeature", "type", "move", "number", "term", "suspend", "restore", "end")


def put(order, work, line, serial):
    mine = {"actor": ACTOR, "order": order}
    if work == "feature":
        add_item(item_code="three-way", on=line, **mine)
    elif work == "unfeature":
        for feature in line.children.on(order.effective_on)[:1]:
            remove_service(service=feature, **mine)
    elif work == "type":
        other = "line-message" if line.item_code == "line-flat" else "line-flat"
        changing.change_type(service=line, item_code=other, **mine)
    elif work == "move":
        to = line.account.locations.exclude(pk=line.location_id).get()
        changing.move_service(service=line, to=to, **mine)
    elif work == "number":
        changing.change_number(service=line, number=f"304555015{serial}", **mine)
    else:
        {
            "term": changing.sign_term,
            "suspend": changing.suspend_service,
            "restore": changing.restore_service,
            "end": remove_service,
        }[work](service=line, **mine)


@settings(max_examples=settings.default.max_examples // 2)
@given(
    st.lists(
        st.tuples(
            st.sampled_from(DAYS[:-1]), st.lists(st.sampled_from(WORK), min_size=1, max_size=2)
        ),
        min_size=2,
        max_size=4,
    )
)
def test_a_line_has_one_type_number_and_listing_on_every_day(db, steps):
    with rehearsal():
        account = make_account()
        make_location(account, street="2 Elm Street")
        first = add_line(account, DAYS[0], features=["call-waiting"])
        for serial, (when, works) in enumerate(steps):
            with suppress(Refusal), transaction.atomic():
                lifted = {"override_reason": "Test", "waive_termination_reason": "Test"}
                order = draft(account, when, term_months=12 * ("term" in works), **lifted)
                first.refresh_from_db()
                for work in works:
                    put(order, work, first.as_of(when), serial)
                complete(order)
        services, assignments = list(account.services.all()), list(Assignment.objects.all())
        for when in DAYS:
            working = [service for service in services if service.in_service(when)]
            lines = [service for service in working if service.kind == "line"]
            holders = [a.service for a in assignments if a.starts_on <= when <= (a.ends_on or when)]
            listed = [each.location_id for each in working if each.kind == "listing"]
            assert len(lines) <= 1 and holders == lines
            assert listed == [line.location_id for line in lines]
            assert all(each.parent in lines for each in working if each.parent_id)
            assert set(Counter(each.item_code for each in working).values()) <= {1}
