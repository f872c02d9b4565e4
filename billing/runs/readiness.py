"""What a clerk should know before running or releasing a day's bills."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from django.db.models import Q

from billing.usage.models import Batch, Call
from common import clock
from common.errors import Refusal
from common.periods import format_day
from common.phones import TOLL_FREE_AREA_CODES, ten_digits
from orders.customers.models import Account
from tariffs.catalogues import load_catalogue
from tariffs.models import Company, ReferenceRate, Tariff
from tariffs.pricing.percentages import usf_factor
from tariffs.rating.ratings import Outcome


class Caution(NamedTuple):
    topic: str
    """What must be mended: surcharges, usf, calls, imports, company, tariff or date."""
    text: str


def cautions(bill_date: date) -> list[Caution]:
    billed = Account.objects.filter(bill_day=bill_date.day).values("tariff")
    tariffs = list(Tariff.objects.filter(pk__in=billed).select_related("company"))
    companies = dict.fromkeys(tariff.company for tariff in tariffs)
    found = [
        *(caution for tariff in tariffs for caution in _surcharges(tariff, bill_date)),
        *_held_calls(bill_date),
        *_unfinished_imports(),
        *(caution for company in companies for caution in _company(company)),
    ]
    if tariffs and bill_date > clock.today():
        text = f"{format_day(bill_date)} has not come. Later calls and orders go on the next bill."
        found.append(Caution("date", text))
    return found


def _surcharges(tariff: Tariff, bill_date: date) -> Iterator[Caution]:
    try:
        surcharges = load_catalogue(tariff.pk).on(bill_date).surcharges.values()
    except Refusal as refusal:
        yield Caution("tariff", str(refusal))
        return
    if unset := [surcharge.name for surcharge in surcharges if surcharge.needs_rate]:
        yield Caution("surcharges", f"{tariff}: no rate, so not billed: {'; '.join(unset)}.")
    factors = ReferenceRate.history(ReferenceRate.Kind.USF)
    if any(each.factor for each in surcharges) and usf_factor(factors, bill_date) is None:
        quarter = f"{bill_date.year} Q{(bill_date.month + 2) // 3}"
        yield Caution(
            "usf",
            f"{tariff}: there is no USF factor for {quarter}. "
            "Accounts with interstate charges will be held.",
        )


def _held_calls(bill_date: date) -> Iterator[Caution]:
    """Those of this cycle's accounts, and those whose account is not known."""
    ours = Q(account=None) | Q(account__bill_day=bill_date.day)
    if count := Call.objects.filter(ours, outcome=Outcome.HELD, day__lt=bill_date).count():
        calls = "1 call is" if count == 1 else f"{count:,} calls are"
        yield Caution("calls", f"{calls} held. A held call is billed once it has been rated.")


def _unfinished_imports() -> Iterator[Caution]:
    for batch in Batch.objects.filter(state=Batch.State.IMPORTING):
        text = f"{batch.name} is still importing. Calls not yet stored go on the next bill."
        yield Caution("imports", text)


def _company(company: Company) -> Iterator[Caution]:
    phone = ten_digits(company.support_phone) or ""
    details = {
        "address": company.address,
        "remittance address": company.remittance_address,
        "toll-free number for questions and disputes": phone[:3] in TOLL_FREE_AREA_CODES,
    }
    if missing := [name for name, given in details.items() if not given]:
        yield Caution("company", f"{company}: bills will have no {', no '.join(missing)}.")
