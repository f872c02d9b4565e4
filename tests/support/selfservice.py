"""A customer with one of everything that the portal shows."""

from html import unescape

from django.urls import reverse
from django.utils.html import strip_tags

from billing.bank.authorising import authorise_payment, start_autopay
from billing.collections.disputes import open_dispute
from billing.deposits.receiving import receive_deposit
from billing.quotes import quote_order, sign_order
from common.actors import Actor
from orders.customers.contacts import save_contact
from orders.customers.surcharges import choose_surcharge
from orders.listings.entries import entries_of
from orders.presubscription.changing import change_carriers
from orders.presubscription.freezes import place_freeze
from orders.presubscription.verification import Consent
from orders.trouble.tickets import open_ticket
from orders.workflow.drafting import add_item, start_order
from tariffs.filings.drafting import draft_filing, put_surcharge
from tariffs.filings.publishing import publish_filing
from tariffs.schema.surcharges import SurchargeSpec
from tests.builders import ACTOR, add_feature, add_line, bill, make_location
from tests.support.arrears import day, noticed_case, on
from tests.support.bills import make_calls
from tests.support.paying import CONSENT, make_bank_account, make_originator

CUSTOMER = Actor("The customer")
TODAY = day(2, 17)


def customer_draft(account, when, number):
    order = start_order(actor=CUSTOMER, account=account, kind="add", effective_on=when)
    where = {"location": account.locations.first(), "number": number}
    add_item(actor=ACTOR, order=order, item_code="line-flat", **where)
    return order


def signed_order(account, when, number):
    order = customer_draft(account, when, number)
    shown = quote_order(actor=CUSTOMER, order=order).fingerprint
    return sign_order(actor=CUSTOMER, order=order, authorised_by="Pat Example", shown=shown)


def one_of_everything(account):
    """The ids that the portal's routes take. January's bill is unpaid, and under notice."""
    mine = {"actor": ACTOR, "account": account}
    with on(1, 1):
        line = add_line(account, day(1, 1))
        bill(account, day(1, 1))
        receive_deposit(**mine, cents=5000, received_on=day(1, 1))
    add_feature(line, day(1, 17))
    with on(1, 31):
        make_calls(6)
    invoice = bill(account, day(2, 1))
    case = noticed_case(account)
    with on(2, 17):
        make_originator(account)
        bank_account = make_bank_account(account)
        start_autopay(bank_account=bank_account, **CONSENT)
        debit = authorise_payment(bank_account=bank_account, cents=1000, **CONSENT)
        charge = invoice.lines.filter(item_code="call-waiting").first()
        dispute = open_dispute(actor=CUSTOMER, invoice=invoice, line=charge, reason="Not ordered")
        signature = {"consent": Consent("e_signed", "Pat Example", TODAY), "lines": [line]}
        change = change_carriers(**mine, **signature, intralata="none")
        (freeze,) = place_freeze(**mine, **signature, scope="interlata")
        return {
            "invoice_id": invoice.pk,
            "notice_id": case.notice_id,
            "dispute_id": dispute.pk,
            "bank_account_id": bank_account.pk,
            "authorisation_id": debit.authorisation_id,
            "line_id": line.pk,
            "listing_id": entries_of(account)[0].service.pk,
            "position": 1,
            "change_id": change.pk,
            "freeze_id": freeze.pk,
            "contact_id": save_contact(**mine, name="Made-up Bookkeeper", phone="3045550199").pk,
            "location_id": make_location(account, name="Warehouse", street="9 Depot Road").pk,
            "order_id": signed_order(account, day(2, 24), "3045550102").pk,
            "ticket_id": open_ticket(actor=CUSTOMER, service=line, description="No dial tone").pk,
            "gift_id": _monthly_gift(account).pk,
        }


def _monthly_gift(account):
    fund = {"code": "fund", "name": "Made-up fund", "section": "Test", "level": "state"}
    filing = draft_filing(tariff=account.tariff, effective_on=TODAY, actor=ACTOR)
    put_surcharge(filing=filing, spec=SurchargeSpec(**fund, basis="gift"), actor=ACTOR)
    publish_filing(filing=filing, actor=ACTOR)
    gift = {"kind": "gift", "surcharge_code": "fund", "gift_cents": 100}
    return choose_surcharge(actor=ACTOR, account=account, starts_on=TODAY, **gift)


def address(name, account, *ids):
    return reverse(f"selfservice:{name}", args=[account.pk, *ids])


def words(response):
    """A page's text, with every run of white space as one space."""
    assert response.status_code == 200
    return " ".join(unescape(strip_tags(response.text.replace("><", "> <"))).split())
