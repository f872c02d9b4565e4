"""Working out what a line's tickets credit and charge. The caller holds the account's lock."""

from collections.abc import Iterator
from zoneinfo import ZoneInfo

from django.db.models import Q, QuerySet

from common import audit
from common.actors import Actor
from common.money import format_cents
from orders.charges.models import OneTimeCharge
from orders.charges.restating import restate_charges
from orders.inventory.holdings import holdings_of
from orders.termination.costs import LIABILITY, standing, withdraw
from orders.trouble.models import Ticket
from orders.trouble.outages import outages_in, right_to_cancel, same_line
from orders.trouble.visit_charges import ticket_visit_charges
from tariffs.kinds import Basket, Total
from tariffs.pricing.outages import Crediting

Impact = Ticket.Impact


def charges_of(ticket: Ticket) -> QuerySet[OneTimeCharge]:
    """Its standing credits and visit charges."""
    return standing(f"ticket:{ticket.pk}:").filter(account=ticket.account_id)


def settle(actor: Actor, ticket: Ticket) -> None:
    """One ticket can lengthen another's outage or use up a month's credit, so all are redone."""
    line_ids = same_line(ticket.service)
    tickets = Ticket.objects.filter(service__in=line_ids).select_related("service").in_bulk()
    for each in tickets.values():
        each.findings = _why_no_outage(each)
    credits = [
        *_credits(ticket, tickets, line_ids, False),
        *_credits(ticket, tickets, line_ids, True),
    ]
    recorded = standing("ticket:").filter(account=ticket.account_id, service__in=line_ids)
    restate_charges(recorded.filter(total=Total.ADJUSTMENTS), credits)
    restate_charges(charges_of(ticket).filter(total=Total.ONE_TIME), ticket_visit_charges(ticket))
    Ticket.objects.bulk_update(tickets.values(), ["findings"])
    ticket.findings = tickets[ticket.pk].findings
    _free_from_termination(actor, ticket, line_ids)


def _why_no_outage(ticket: Ticket) -> list[str]:
    if ticket.state != Ticket.State.CLOSED:
        return []
    if ticket.cause != Ticket.Cause.COMPANY:
        return ["No credit: it is given only when the company is at fault."]
    return ["No credit: the service was not out."] if ticket.impact == Impact.IMPAIRED else []


def _credits(
    ticket: Ticket, tickets: dict[int, Ticket], line_ids: set[int], toll: bool
) -> Iterator[OneTimeCharge]:
    """Each outage is credited once, on the first of its tickets."""
    account, zone = ticket.account, ZoneInfo(ticket.service.location.time_zone)
    catalogue = account.catalogue()
    crediting = Crediting(catalogue, holdings_of(account), line_ids, zone, toll=toll)
    impacts = (Impact.OUT, Impact.TOLL) if toll else (Impact.OUT,)
    name = "long-distance credit" if toll else "credit"
    for outage in outages_in(tickets.values(), *impacts):
        first, *others = together = [tickets[pk] for pk in outage.ticket_ids]
        if not crediting.items:
            for each in together:
                if toll and each.impact == Impact.TOLL:
                    each.findings.append("No credit: long distance has no monthly charge here.")
            continue
        credit = crediting.credit(outage)
        for other in others:
            other.findings.append(f"One outage with {first.number}, which has any {name}.")
        if not credit.cents:
            cited = f" ({credit.section})" if credit.section else ""
            first.findings.append(f"No {name}{cited}. {credit.working}")
            continue
        restored = max(each.restored_at or outage.end for each in together)
        day = restored.astimezone(zone).date()
        item = catalogue.on(day).item(crediting.items[0].item_code)
        yield OneTimeCharge(
            account=account,
            charged_on=day,
            total=Total.ADJUSTMENTS,
            item_code="outage-credit",
            description=f"{'Long-distance outage' if toll else 'Outage'} credit, {first.number}",
            cents=-credit.cents,
            section=credit.section,
            working=credit.working,
            basket=Basket.TOLL if toll else item.basket,
            jurisdiction=item.jurisdiction,
            location_id=first.service.location_id,
            service=first.service,
            number=first.service.number,
            source=f"ticket:{first.pk}:{'toll' if toll else 'outage'}",
        )


def _free_from_termination(actor: Actor, ticket: Ticket, line_ids: set[int]) -> None:
    """A customer may leave during an outage, before its cause is known."""
    on_the_line = Q(service__in=line_ids) | Q(service__parent__in=line_ids)
    freed = [
        charge
        for charge in standing(LIABILITY).filter(on_the_line, account=ticket.account_id)
        if right_to_cancel(ticket.service, charge.charged_on)
    ]
    if freed:
        withdraw(freed)
        amount = format_cents(sum(charge.cents for charge in freed))
        summary = f"{ticket} frees {ticket.service} of {amount} in termination charges"
        audit.record(actor, "ticket.freed", summary, subject=ticket, account_id=ticket.account_id)
