"""Every kind of record that an id can name, and which of them a customer may see."""

from django.db.models import Q

from billing.bank.models import Authorisation, BankAccount, Debit
from billing.collections.models import CollectionCase, Dispute, Notice
from billing.corrections.models import ApprovalRequest, WriteOff
from billing.deposits.models import Deposit
from billing.invoices.models import CreditNote, Invoice, InvoiceLine
from billing.payments.models import Payment, PaymentImport, Refund
from billing.runs.models import BillRun
from billing.usage.models import Batch, Source
from orders.carriers.models import CarrierRequest
from orders.charges.models import OneTimeCharge
from orders.customers.models import Account, Application, Contact, Location
from orders.inventory.models import Service
from orders.presubscription.models import CarrierChange, Freeze
from orders.trouble.models import Ticket, Visit
from orders.workflow.models import Order, OrderLine
from portal.api.kit.scope import thing
from portal.users.models import Invitation, Membership
from tariffs.models import Exchange

_NONE = Q(pk__in=[])
_SENT = Q(invoice__released_at__isnull=False)

OTHER_ACCOUNT = thing("other_account", Account.objects.all(), account=None, customers_see=_NONE)
APPLICATION = thing("application", Application.objects.select_related("tariff"), account=None)
EXCHANGE = thing("exchange", Exchange.objects.all(), account=None)
LOCATION = thing("location", Location.objects.all())
CONTACT = thing("contact", Contact.objects.all())
MEMBER = thing("member", Membership.objects.select_related("user"), argument="membership")
INVITATION = thing("invitation", Invitation.objects.filter(closed_at=None))

SERVICE = thing("service", Service.objects.all())
ORDER = thing(
    "order",
    Order.objects.defer("signed_quote"),
    # A rep's draft is not the customer's to see until it is authorized.
    customers_see=Q(source=Order.Source.CUSTOMER) | Q(authorised_at__isnull=False),
)
ORDER_LINE = thing("order_line", OrderLine.objects.all(), account="order__account")
CHARGE = thing("charge", OneTimeCharge.objects.all())
CARRIER_CHANGE = thing(
    "carrier_change", CarrierChange.objects.prefetch_related("choices"), argument="change"
)
FREEZE = thing("freeze", Freeze.objects.all())
REQUEST = thing(
    "carrier_request",
    CarrierRequest.objects.defer("passcode"),
    argument="request",
    customers_see=~Q(kind=CarrierRequest.Kind.PORT_IN),
)
TICKET = thing("ticket", Ticket.objects.all())
VISIT = thing("visit", Visit.objects.all(), account="location__account")

SOURCE = thing("call_source", Source.objects.all(), argument="source", account=None)
BATCH = thing("call_batch", Batch.objects.select_related("job"), argument="batch", account=None)
RUN = thing("bill_run", BillRun.objects.all(), argument="run", account=None)
BILL = thing(
    "bill",
    Invoice.objects.defer("copy"),
    argument="invoice",
    customers_see=Q(released_at__isnull=False, voided_on=None),
)
BILL_LINE = thing(
    "bill_line",
    InvoiceLine.objects.all(),
    account="invoice__account",
    customers_see=_SENT & Q(invoice__voided_on=None),
)

PAYMENT = thing("payment", Payment.objects.all())
UNMATCHED = thing(
    "unmatched_payment", Payment.objects.filter(account=None), argument="payment", account=None
)
PAYMENT_IMPORT = thing("payment_import", PaymentImport.objects.all(), argument="file", account=None)
REFUND = thing("refund", Refund.objects.all())
CREDIT = thing(
    "credit",
    CreditNote.objects.select_related("invoice"),
    argument="note",
    account="invoice__account",
    customers_see=_SENT,
)
WRITE_OFF = thing("write_off", WriteOff.objects.all())
APPROVAL = thing("approval", ApprovalRequest.objects.all(), argument="request")
BANK_ACCOUNT = thing(
    "bank_account", BankAccount.objects.filter(removed_on=None).defer("routing_number", "number")
)
AUTHORIZATION = thing("authorization", Authorisation.objects.all(), argument="authorisation")
DEBIT = thing("debit", Debit.objects.select_related("authorisation"))
DEPOSIT = thing("deposit", Deposit.objects.all())
DISPUTE = thing("dispute", Dispute.objects.all(), customers_see=_SENT)
CASE = thing("collection_case", CollectionCase.objects.all(), argument="case")
NOTICE = thing(
    "collection_notice", Notice.objects.all(), argument="notice", account="case__account"
)
