"""Telling the customer how a ticket is going."""

from datetime import datetime
from zoneinfo import ZoneInfo

from django.utils import dateformat

from common import clock
from common.money import format_cents
from orders.customers.links import portal_link
from orders.customers.mail import mail_customer
from orders.trouble.models import Ticket
from orders.trouble.outages import right_to_cancel
from orders.trouble.settling import charges_of


def mail_ticket(ticket: Ticket, entry_id: int, headline: str, news: str) -> None:
    """`entry_id` is the event's place in the audit trail, which makes the mail unique."""
    zone = ZoneInfo(ticket.service.location.time_zone)

    def local(moment: datetime) -> str:
        return dateformat.format(moment.astimezone(zone), "M j, Y, g:i A T")

    paragraphs = [news]
    facts = [("Service", str(ticket.service)), ("Reported", local(ticket.reported_at))]
    if ticket.restored_at:
        facts += [("Restored", local(ticket.restored_at)), ("Cause", ticket.get_cause_display())]
        facts += [(each.description, format_cents(each.cents)) for each in charges_of(ticket)]
        paragraphs += ticket.findings
        if right := right_to_cancel(ticket.service, clock.today()):
            paragraphs.append(f"About {ticket.service}: {right}")
    subject = f"Trouble ticket {ticket.number} {headline}"
    link = portal_link(ticket.account, "ticket", ticket.pk)
    mail_customer(ticket.account, f"ticket:{entry_id}", subject, paragraphs, facts, link)
