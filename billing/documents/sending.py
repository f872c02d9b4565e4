"""Sending a released bill, once: by email, or by leaving it for the print batch."""

from django.db import transaction

from billing.bank.models import Authorisation
from billing.documents.models import Document
from billing.documents.statements import statement_of
from billing.documents.storing import discard_unsent, store_pdf
from billing.invoices.models import Invoice
from common.mail import queue_mail
from common.models import Mail
from common.periods import Period, format_day
from orders.customers.links import portal_link
from orders.customers.models import Account
from orders.customers.notices import address_of_record, is_new_billing_address


def send_bill(invoice: Invoice) -> None:
    """An electronic bill with no email address goes on paper."""
    account = invoice.account
    if Authorisation.objects.filter(account=account, kind=Authorisation.Kind.AUTOPAY).exists():
        discard_unsent(invoice)  # Autopay may have begun, ended or moved since the bill's issue.
    unsent = Document.objects.filter(pk=invoice.pk, channel="")
    if account.delivery == Account.Delivery.PAPER or not account.email:
        store_pdf(invoice, with_calls=prints_calls(invoice))
        unsent.update(channel=Document.Channel.PAPER)
        return
    # Call detail may go only to the address of record (47 CFR 64.2010), not to a new one.
    trusted = address_of_record(account).email.casefold() == account.email.casefold()
    path = store_pdf(invoice, with_calls=trusted)
    with transaction.atomic():
        if unsent.filter(invoice__voided_on=None).update(channel=Document.Channel.EMAIL):
            _email(invoice, path)


def prints_calls(invoice: Invoice) -> bool:
    """Not to a new address and, where the tariff sells printed detail, only to its buyers."""
    account = invoice.account
    if is_new_billing_address(account, invoice.copy["account"]["address"]):
        return False
    item = account.catalogue().on(invoice.bill_date).billing.printed_detail_item
    if item is None:
        return True
    called_since = Period.containing(invoice.bill_date, account.bill_day).preceding.start
    bought = account.services.filter(item_code=item, starts_on__lte=invoice.bill_date)
    return bought.not_ended_before(called_since).exists()


def _email(invoice: Invoice, path: str) -> None:
    statement = statement_of(invoice)
    company, headline = statement.company, statement.headline
    facts = [
        *statement.reference,
        *((figure.label, figure.amount) for figure in statement.summary if figure.is_total),
    ]
    instruction = statement.instruction.removesuffix(".")
    queue_mail(
        key=invoice.source,
        to=invoice.account.email,
        subject=f"Your {company['name']} bill for {format_day(invoice.bill_date)}",
        context={
            "company": company,
            "paragraphs": [
                f"{headline.label}: {headline.amount}. {instruction}.",
                f"The bill for {statement.account['name']} is attached.",
                *statement.notices,
            ],
            "facts": facts,
            **portal_link(invoice.account, "bill", invoice.pk),
        },
        attachments={f"{invoice.number}.pdf": path},
        sender_name=company["name"],
        reply_to=company["support_email"],
        account_id=invoice.account_id,
    )


def restore_lost_attachments() -> None:
    """Make again the PDFs that waiting mail has failed to find."""
    stuck = Mail.objects.filter(
        state=Mail.State.WAITING, attempts__gt=0, key__startswith="invoice:"
    )
    for mail in stuck.filter(error__startswith="FileNotFoundError").only("key", "attachments"):
        document = Document.objects.get(pk=int(mail.key.removeprefix("invoice:")))
        paths = mail.attachments.values()
        store_pdf(document.invoice, with_calls=document.path_without_calls not in paths)
