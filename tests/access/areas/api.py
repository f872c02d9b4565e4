from django.core.files.base import ContentFile

from billing.bank.models import Debit
from billing.collections.disputes import open_dispute
from billing.collections.models import CollectionCase
from billing.corrections.models import WriteOff
from billing.deposits.receiving import receive_deposit
from billing.runs.models import BillRun
from common import clock
from orders.carriers.access_requests import standard_date
from orders.construction.estimates import make_estimate
from orders.customers.applications import apply_for_service
from orders.customers.contacts import save_contact
from orders.presubscription.carriers import save_carrier
from orders.presubscription.freezes import place_freeze
from orders.trouble.tickets import open_ticket
from orders.trouble.visits import record_visit
from orders.workflow.drafting import add_item
from portal.api.models import Token
from portal.users.invitations import invite_member
from tests import people
from tests.builders import add_line, bill, draft
from tests.support import arrears, numbering, paying
from tests.support.api import token_for
from tests.support.calls import calls, load
from tests.support.carriers import DS1, send_asr, send_lsr, send_port_in
from tests.support.customers import APPLICATION, tariff

JAN = paying.JAN


def client_for(user):
    """With a session too, for the token pages. The walk undoes each request, key and all."""
    client = people.client_for(user)
    client.defaults["HTTP_IDEMPOTENCY_KEY"] = "walk"
    if user:
        client.defaults["HTTP_AUTHORIZATION"] = f"Bearer {token_for(user)}"
    return client


def parameters(world):
    account, carrier, actor = world.account, world.carrier, world.actor
    own = {"actor": actor, "account": account}
    with clock.pretend(JAN):
        line = add_line(account, JAN)
        deposit = receive_deposit(**own, cents=5000, received_on=JAN)
        port_out, port_in = (
            send_lsr(carrier, account),
            send_port_in(account, numbers=["3045550178"]),
        )
        send_asr(carrier, pon="A2", **DS1)
    money = paying.one_of_everything(account)
    invoice = account.invoices.get()
    with arrears.on(2, 1):
        bill(account, arrears.day(2, 1))
        dispute = open_dispute(actor=actor, invoice=invoice, cents=100, reason="Wrong")
    case = CollectionCase.objects.create(account=account, opened_on=JAN, overdue_cents=100)
    notice = case.notices.create(
        scope="service", cents=100, covers_through=JAN, last_entry_id=0, issued_on=JAN, pay_by=JAN
    )
    notice.pdf.save("notice.pdf", ContentFile(b"%PDF-"))
    order = draft(account, clock.today(), source="customer")
    added = add_item(actor=actor, order=order, item_code="call-waiting", on=line)
    make_estimate(actor=actor, order=order, description="A pole", cost_cents=90_000)
    with clock.pretend(JAN):
        ticket = open_ticket(actor=actor, service=line, description="No dial tone")
    with arrears.on(1, 2):
        work = {"technician": "Pat", "started_at": ticket.reported_at, "minutes": 30}
        visit = record_visit(actor=actor, on=ticket, **work)
    batch = load(calls(), calls(seconds="soon"))
    save_carrier(actor=actor, code="9901", name="Notional Long Distance")
    change = numbering.choose([line], clock.today(), interlata="9901")
    [freeze] = place_freeze(**own, lines=[line], scope="intralata", consent=numbering.letter())
    invite_member(**own, email="colleague@example.com", level="billing")
    token_for(world.users["customer owner"])
    write_off = WriteOff.objects.create(account=account, written_on=JAN, cents=1)
    return {
        "address": "nowhere/",
        "code": "citynet-wv",
        "token_id": Token.objects.get().pk,
        "application_id": apply_for_service(actor=actor, tariff=tariff(), **APPLICATION).pk,
        "location_id": line.location_id,
        "contact_id": save_contact(**own, name="Made-up Contact").pk,
        "member_id": account.memberships.last().pk,
        "invitation_id": account.invitations.get().pk,
        "service_id": line.pk,
        "charge_id": account.one_time_charges.first().pk,
        "order_id": order.pk,
        "order_line_id": added.pk,
        "carrier_change_id": change.pk,
        "freeze_id": freeze.pk,
        "carrier_request_id": port_out.pk,
        "ticket_id": ticket.pk,
        "visit_id": visit.pk,
        "call_source_id": batch.source_id,
        "call_batch_id": batch.pk,
        "bill_id": invoice.pk,
        "bill_run_id": BillRun.objects.earliest("pk").pk,
        "payment_id": account.payments.first().pk,
        "unmatched_payment_id": money["payment_id"],
        "payment_import_id": money["import_id"],
        "refund_id": money["refund_id"],
        "credit_id": money["note_id"],
        "approval_id": money["request_id"],
        "write_off_id": write_off.pk,
        "bank_account_id": money["bank_account_id"],
        "authorization_id": money["authorisation_id"],
        "debit_id": Debit.objects.first().pk,
        "deposit_id": deposit.pk,
        "dispute_id": dispute.pk,
        "collection_case_id": case.pk,
        "collection_notice_id": notice.pk,
        "api:get_access_detail_csv": {"bill_id": bill(carrier, JAN).pk},
        "api:get_port_in_pdf": {"carrier_request_id": port_in.pk},
    }


def may_be_missing(route):
    """Staff need a verification for call detail, which tests/api/test_calls.py goes through."""
    return route.name in ("api:no_such_address", "api:list_calls", "api:list_billed_calls")


def foreign_bodies(world):
    """tests/api/test_scope.py also tries every id of every body under a stranger's own records."""
    account = world.account
    line, invoice = account.services.filter(kind="line").first().pk, account.invoices.first().pk
    bank = {"bank_account_id": account.bank_accounts.get().pk, "authorized_by": "A stranger"}
    listing = account.services.filter(kind="listing").first().pk
    asr = {"pon": "X1", "ccna": "XYZ", "contact": "X", "contact_phone": "3045550100", "piu": 0}
    asr |= {"desired_on": standard_date(world.carrier), "item_code": "switched-access"}
    asr |= {"location_id": world.carrier.locations.first().pk}
    return {
        "api:list_disputes": {"bill_id": invoice, "amount": "1.00", "reason": "Not mine"},
        "api:list_debits": {"amount": "1.00", "allow_overpayment": True, **bank},
        "api:get_autopay": bank,
        "api:list_tickets": {"service_id": line, "description": "Not mine"},
        "api:reword_listing": {"service_id": listing, "name": "Mine", "authorized_by": "Me"},
        "api:send_asr": asr,
        "api:quote_asr": asr,
    }
