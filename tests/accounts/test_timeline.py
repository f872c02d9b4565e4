from datetime import date

import pytest

from common import clock
from orders.workflow.amending import require_security
from portal.desk.accounts.change_words import describe_changes
from tests.builders import ACTOR, draft, make_account

JAN = date(2026, 1, 1)


def test_the_timeline_gives_a_changed_amount_in_dollars(rep):
    account = make_account()
    with clock.pretend(JAN):
        order = draft(account, JAN)
        require_security(actor=ACTOR, order=order, deposit_cents=10000, advance_cents=0)
    page = rep.get(f"/desk/accounts/{account.pk}/timeline/").text
    assert "Deposit required: $0.00 → $100.00" in page


@pytest.mark.parametrize(
    ("subject", "name", "stored", "words"),
    [
        ("trouble.ticket", "state", ["open", "cancelled"], "Open → Canceled"),
        ("workflow.order", "effective_on", ["2026-01-01", "soon"], "Jan 1, 2026 → soon"),
        (
            "trouble.ticket",
            "restored_at",
            ["None", "2026-01-05 14:07:00-05:00"],
            "— → Jan 5, 2026, 2:07 PM",
        ),
        ("customers.account", "name", ["None", ""], "None → —"),
        ("users.user", "is_active", ["True", "False"], "Yes → No"),
        ("gone.model", "spent_cents", ["None", "1250"], "— → $12.50"),
        ("", "is_ceiling", ["False", "True"], "No → Yes"),
        ("", "feet", ["0", "500"], "0 → 500"),
    ],
)
def test_a_change_is_worded_by_its_kind_of_field(subject, name, stored, words):
    (line,) = describe_changes(subject, {name: stored})
    assert line.partition(": ")[2] == words


def test_a_figure_of_two_characters_is_not_taken_for_a_change():
    assert describe_changes("", {"days": "30"}) == []
