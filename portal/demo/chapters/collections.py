"""Deposits, two disputes, a late payer who awaits suspension, and one on a payment plan."""

from datetime import timedelta
from functools import partial

from billing.collections.cases import open_cases, review_cases
from billing.collections.disputes import open_dispute, resolve_dispute
from billing.collections.models import CollectionCase, Dispute, Notice
from billing.collections.notices import issue_notice
from billing.collections.plans import agree_plan
from billing.deposits.receiving import receive_deposit
from common import clock
from portal.demo.timeline import Story

DEPOSITS = {"bakery": 15000, "printer": 20000, "garage": 10000, "feed_store": 2500}


def plan(story: Story) -> None:
    story.stops_paying["garage"] = story.month(3)
    story.stops_paying["feed_store"] = story.month(4)
    story.on(story.month(0, 2), partial(_take_deposits, story))
    story.on(story.month(1, 6), partial(_settle_a_dispute, story))
    story.on(story.days_ago(4), partial(_dispute, story, "garage", "This line had no dial tone."))
    for day in (story.month(4, 6), story.month(4, 17), story.month(5, 6), story.today):
        story.on(day, partial(_review, story))
    story.on(story.days_ago(20), partial(_mail_notice, story))
    story.on(story.today, partial(_agree_plan, story))


def _take_deposits(story: Story) -> None:
    for key, cents in DEPOSITS.items():
        receive_deposit(
            actor=story.actor,
            account=story.accounts[key],
            cents=cents,
            received_on=clock.today(),
            reference="1001",
        )


def _dispute(story: Story, key: str, reason: str) -> Dispute:
    invoice = story.accounts[key].invoices.standing()[0]
    line = invoice.lines.filter(total="recurring").order_by("-cents")[0]
    return open_dispute(actor=story.actor, invoice=invoice, line=line, cents=1000, reason=reason)


def _settle_a_dispute(story: Story) -> None:
    dispute = _dispute(story, "bakery", "We were told that this line would cost less.")
    answer = "The price is the tariff’s, and matches the quote that you signed."
    resolve_dispute(actor=story.actor, dispute=dispute, credit_cents=0, answer=answer)


def _review(story: Story) -> None:
    review_cases(actor=story.actor)
    open_cases(actor=story.actor)


def _case(story: Story, key: str) -> CollectionCase:
    return story.accounts[key].collection_cases.get(closed_on=None)


def _mail_notice(story: Story) -> None:
    issue_notice(actor=story.actor, case=_case(story, "garage"), method=Notice.Method.MAIL)


def _agree_plan(story: Story) -> None:
    first = clock.today() + timedelta(days=7)
    agree_plan(actor=story.actor, case=_case(story, "feed_store"), count=3, first_due_on=first)
