"""Call files, call detail and unbilled usage."""

from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db.models import QuerySet
from rest_framework.exceptions import ValidationError

from billing.usage import correcting
from billing.usage.detail import call_amount
from billing.usage.formats.files import FORMATS
from billing.usage.importing import import_again, start_import
from billing.usage.models import Batch, RejectedRow, Source
from billing.usage.models import Call as PhoneCall
from billing.usage.sources import default_source
from billing.usage.summaries import Unbilled, calls_of_account, unbilled_usage
from common import audit
from common.actors import Actor, Permission
from common.errors import Refusal
from common.models import Job
from orders.customers.callers import Method
from orders.customers.models import Account
from portal.api.kit.fields import (
    Choice,
    Count,
    Day,
    Exact,
    Id,
    Moment,
    Phone,
    Related,
    Text,
    Upload,
)
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import READ
from portal.api.kit.scope import Call
from portal.api.kit.shapes import REASON, computed, optional, shows, takes
from portal.api.resources import things
from portal.api.resources.verification import record_viewing, verify
from portal.pages.access import StaffOrMember, member, staff
from tariffs.kinds import Total
from tariffs.pricing.charges import Charge
from tariffs.rating.ratings import Outcome, UsageKind

IMPORT, RERATE = staff(Permission.IMPORT_CALLS), staff(Permission.RERATE_CALLS)
VIEW_CALLS = staff(Permission.VIEW_CALLS)
READ_CALLS = StaffOrMember(VIEW_CALLS, member())

SOURCE = shows("CallSource", Source, "id name format time_zone is_default")
BATCH = shows(
    "CallBatch",
    Batch,
    "id source_id name format time_zone state reason created_at created_by rows rated free"
    " unanswered duplicate held rejected",
    job=shows("Job", Job, "state percent error")(allow_null=True, help_text="Its latest work."),
)
CALL = shows(
    "Call",
    PhoneCall,
    "id day number from_number to_number seconds billable_seconds quantity account_code outcome",
    started_at=Moment(source="start"),
    service_id=Id(source="line_id"),
    kind=Choice(["", *UsageKind.values], source="rating.kind"),
    description=Text(source="rating.description"),
    amount=computed(
        Exact(4, help_text="Before allowances and caps."), lambda call: call_amount(call.micros)
    ),
)
USAGE_LINE = shows(
    "UsageLine",
    Charge,
    "item_code description number cents section working first_day last_day",
    kind=Choice(Total.values, source="total"),
)
UNBILLED = shows("UnbilledUsage", Unbilled, "bill_date cents", lines=USAGE_LINE(many=True))
VERIFICATION = shows("Verification", ticket=Text(), grounds=Text(), expires_at=Moment())
NEW_VERIFICATION = takes(
    "NewVerification",
    method=Choice(Method.values),
    password=optional(Text(100)),
    detail=optional(Text(200, help_text="The number called back, the ID's name, or the purpose.")),
)
NEW_BATCH = takes(
    "NewCallBatch",
    file=Upload(max_length=200, help_text="Plain, gzip or zip."),
    source=optional(Related(things.SOURCE)),
    format=optional(Choice(FORMATS, help_text="Instead of a source. Times are the company's.")),
)
USE = takes(
    "NewUse",
    number=Phone(),
    item_code=Text(60),
    at=Moment(),
    quantity=optional(Count()),
    seconds=optional(Count(0, 86_400)),
    to_number=optional(Text(40)),
    account_code=optional(Text(60)),
)


def calls(call: Call, account: Account) -> QuerySet[PhoneCall]:
    record_viewing(call, "call detail")
    return calls_of_account(account)


def unbilled(call: Call, account: Account) -> Unbilled:
    try:
        return unbilled_usage(account)
    except Refusal:
        if call.is_staff:
            raise
        raise Refusal("This month's usage cannot be priced yet. Please try later.") from None


def upload(actor: Actor, file: UploadedFile, source: Source | None = None, format: str = "") -> Any:
    if bool(source) == bool(format):
        raise ValidationError("Give either source_id or format.")
    source = source or default_source(format)
    return start_import(actor=actor, stream=file, name=str(file.name), source=source)


def rejected_rows(actor: Actor, batch: Batch) -> QuerySet[RejectedRow]:
    summary = f"Viewed the rejected rows of {batch.name} through the API"
    audit.record(actor, "calls.viewed", summary, subject=batch)
    return batch.rejected_rows.order_by("line")


def rerate(actor: Actor, batch: Batch) -> None:
    correcting.rerate_batch(actor=actor, batch=batch)


def back_out(actor: Actor, batch: Batch, reason: str) -> None:
    correcting.back_out_batch(actor=actor, batch=batch, reason=reason)


routes = Routes("Calls")
account = routes.under(ACCOUNT)
account.create(
    "verifications/",
    "verify_caller",
    VIEW_CALLS,
    verify,
    NEW_VERIFICATION,
    VERIFICATION,
    about="Staff do this before seeing call detail. With `no_customer`, `detail` is the purpose.",
)
account.page(
    "calls/",
    "list_calls",
    READ_CALLS,
    calls,
    CALL,
    filters={
        "since": Day(source="day__gte"),
        "until": Day(source="day__lte"),
        "number": Phone(help_text="One of the account's."),
        "account_code": Text(60, source="account_code__iexact"),
        "kind": Choice(UsageKind.values, source="rating__kind"),
        "outcome": Choice(Outcome.values),
    },
    needs_verification=True,
    about="Each viewing goes in the audit trail.",
)
account.get(
    "unbilled-usage/", "get_unbilled_usage", READ, unbilled, UNBILLED, about="Before taxes."
)
account.create(
    "uses/",
    "record_use",
    IMPORT,
    correcting.record_use,
    USE,
    BATCH,
    needs_key=True,
    about="Charges an operator service, a conference or a per-use feature.",
)

routes.records("call-sources", things.SOURCE, SOURCE, rule=IMPORT)
batch = routes.records(
    "call-batches",
    things.BATCH,
    BATCH,
    rule=IMPORT,
    state=Choice(Batch.State.values),
    source_id=Id(),
)
routes.create(
    "call-batches/",
    "upload_call_file",
    IMPORT,
    upload,
    NEW_BATCH,
    BATCH,
    about="A worker imports it. Get the batch until its state is no longer `importing`.",
)
batch.page(
    "rejected-rows/",
    "list_rejected_rows",
    VIEW_CALLS,
    rejected_rows,
    shows("RejectedRow", RejectedRow, "line reason text"),
)
batch.create("import-again/", "import_call_batch_again", IMPORT, import_again, None, BATCH)
batch.post("rerate/", "rerate_call_batch", RERATE, rerate, None, BATCH, needs_key=True)
batch.post("back-out/", "back_out_call_batch", RERATE, back_out, REASON, BATCH, needs_key=True)
