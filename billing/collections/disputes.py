"""Opening and ending disputes."""

from django.db import transaction

from billing.collections.models import Dispute
from billing.corrections.creditable import CreditRoom
from billing.corrections.credits import issue_credit
from billing.corrections.reversing import required_reason
from billing.invoices.models import Invoice, InvoiceLine
from billing.payments.mail import tell_customer
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents, to_cents
from common.validation import save_valid
from orders.customers.changes import lock_account, note_change
from orders.customers.links import portal_link


def disputable(invoice: Invoice) -> tuple[int, dict[InvoiceLine, int]]:
    """The cents that are charged and not yet in dispute: in all, and on each line."""
    room = CreditRoom(invoice)
    total, lines = room.total, dict(room.by_line)
    for dispute in invoice.disputes.filter(state=Dispute.State.OPEN).select_related("line"):
        total -= dispute.cents
        if dispute.line and dispute.line in lines:
            lines[dispute.line] -= dispute.cents
    return max(0, total), {line: cents for line, cents in lines.items() if cents > 0}


def card_fraud_cap(invoice: Invoice) -> int | None:
    """The most cents that a customer pays for card fraud, if the tariff sets a limit."""
    rule = invoice.account.catalogue().on(invoice.bill_date).rules.usage
    return to_cents(rule.card_fraud_cap) if rule and rule.card_fraud_cap is not None else None


def least_credit(dispute: Dispute) -> int:
    """For card fraud: all but the capped liability for use before the card was reported."""
    cap = card_fraud_cap(dispute.invoice) if dispute.kind == Dispute.Kind.CARD_FRAUD else None
    if cap is None:
        return 0
    return dispute.cents - min(cap, dispute.cents - dispute.after_report_cents)


@transaction.atomic
def open_dispute(
    *,
    actor: Actor,
    invoice: Invoice,
    reason: str,
    line: InvoiceLine | None = None,
    cents: int | None = None,
    kind: str = Dispute.Kind.BILLING,
    after_report_cents: int = 0,
) -> Dispute:
    """Dispute an amount of a bill, or a line: all of it unless `cents` is given."""
    reason = required_reason(reason)
    account = lock_account(invoice.account_id)
    invoice.refresh_from_db(fields=["voided_on", "released_at"])
    if invoice.voided_on:
        raise Refusal(f"{invoice} is void, so there is nothing to dispute.")
    if not invoice.released_at and not actor.can(Permission.POST_PAYMENTS):
        raise Refusal("That bill has not been sent yet.")
    cents = _checked_amount(invoice, line, cents)
    if after_report_cents and kind != Dispute.Kind.CARD_FRAUD:
        raise Refusal("Charges after a card was reported belong to a card fraud dispute.")
    if after_report_cents > cents:
        raise Refusal("The part after the card was reported is more than the disputed amount.")
    dispute = save_valid(
        Dispute(
            account=account,
            invoice=invoice,
            line=line,
            kind=kind,
            cents=cents,
            after_report_cents=after_report_cents,
            reason=reason,
            opened_on=clock.today(),
            opened_by=actor.name,
        )
    )
    _announce(
        dispute,
        actor,
        f"{format_cents(cents)} of {invoice.number}. {reason}",
        f"We are looking into {format_cents(cents)} of bill {invoice.number}",
        "You need not pay this amount while we look into it. It bears no late charge, autopay "
        "leaves it out, and it cannot lead to disconnection. The rest of the bill is due as usual.",
    )
    return dispute


def _checked_amount(invoice: Invoice, line: InvoiceLine | None, cents: int | None) -> int:
    most, lines = disputable(invoice)
    what = f"bill {invoice.number}"
    if line:
        if line.invoice_id != invoice.pk:
            raise Refusal(f"That line is not on {what}.")
        most, what = min(most, lines.get(line, 0)), f"“{line.description}”"
    elif cents is None:
        raise Refusal("Choose a line or enter an amount.")
    if not most:
        raise Refusal(f"Nothing is left of {what} that is not already credited or in dispute.")
    if cents is not None and cents <= 0:
        raise Refusal("The disputed amount must be more than $0.00.")
    if cents is not None and cents > most:
        raise Refusal(f"At most {format_cents(most)} of {what} can be disputed.")
    return cents or most


@transaction.atomic
def resolve_dispute(*, actor: Actor, dispute: Dispute, credit_cents: int, answer: str) -> Dispute:
    """Credit all, part or none of it. The customer is sent `answer`."""
    actor.require(Permission.POST_PAYMENTS)
    answer = required_reason(answer)
    _lock_open(dispute)
    if not 0 <= credit_cents <= dispute.cents:
        raise Refusal(f"The credit must be from $0.00 to {format_cents(dispute.cents)}.")
    if 0 < credit_cents < (least := least_credit(dispute)):
        raise Refusal(
            f"The tariff limits the customer’s share of this fraud to "
            f"{format_cents(dispute.cents - least)}. Credit at least {format_cents(least)}."
        )
    if credit_cents:
        dispute.credit_note = issue_credit(
            actor=actor,
            invoice=dispute.invoice,
            line=dispute.line,
            cents=credit_cents,
            reason=f"{dispute}: {answer}",
        )
    dispute.credited_cents = credit_cents
    _close(
        dispute, actor, Dispute.State.CREDITED if credit_cents else Dispute.State.DECLINED, answer
    )
    paragraphs = [answer]
    if credit_cents:
        paragraphs.append(f"We have credited {format_cents(credit_cents)}.")
    if (left := dispute.cents - credit_cents) and not dispute.invoice.voided_on:
        commission = dispute.account.tariff.commission or "your state’s utility commission"
        paragraphs.append(
            f"{format_cents(left)} stands as billed, and is due if you have not paid it. "
            f"If you disagree, you may complain to: {commission}."
        )
    summary = f"{format_cents(credit_cents)} of {format_cents(dispute.cents)} credited. {answer}"
    _announce(dispute, actor, summary, f"Our answer to dispute {dispute.number}", *paragraphs)
    return dispute


@transaction.atomic
def withdraw_dispute(*, actor: Actor, dispute: Dispute) -> Dispute:
    _lock_open(dispute)
    _close(dispute, actor, Dispute.State.WITHDRAWN, "Withdrawn at the customer’s request.")
    amount = format_cents(dispute.cents)
    text = f"As you asked, we have closed this dispute. {amount} stands as billed."
    _announce(dispute, actor, amount, f"Dispute {dispute.number} is withdrawn", text)
    return dispute


def _lock_open(dispute: Dispute) -> None:
    lock_account(dispute.account_id)
    dispute.refresh_from_db()
    if not dispute.is_open:
        raise Refusal(f"{dispute} has already been {dispute.state}.")


def _close(dispute: Dispute, actor: Actor, state: str, answer: str) -> None:
    dispute.state, dispute.answer = state, answer
    dispute.closed_on, dispute.closed_by = clock.today(), actor.name
    dispute.save()


def _announce(dispute: Dispute, actor: Actor, summary: str, subject: str, *text: str) -> None:
    # The next bill judges this bill's deadline afresh.
    note_change([dispute.account_id], dispute.invoice.bill_date)
    step = "opened" if dispute.is_open else dispute.state
    summary = f"{dispute} {step}: {summary}"
    audit.record(actor, f"dispute.{step}", summary, subject=dispute, account_id=dispute.account_id)
    if dispute.invoice.released_at is None:
        return
    tell_customer(
        dispute.account,
        key=f"dispute:{dispute.pk}:{step}",
        subject=subject,
        paragraphs=text,
        facts=[("Dispute", dispute.number), ("Bill", dispute.invoice.number)],
        link=portal_link(dispute.account, "dispute", dispute.pk),
    )
