"""Drafting a filing. Nothing here touches a bill until the filing is published."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import count
from typing import TypeVar

from django.db import transaction
from pydantic import ValidationError

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from tariffs.catalogues import load_catalogue
from tariffs.filings import rows
from tariffs.filings.rows import Row
from tariffs.filings.wording import changed_fields, faults_of, stated_fields
from tariffs.kinds import Element
from tariffs.models import Filing, Item, Rate, Rule, Surcharge, Tariff
from tariffs.pricing.edition import Buyer, Edition
from tariffs.schema.base import Spec
from tariffs.schema.items import ItemSpec, RateSpec
from tariffs.schema.surcharges import SurchargeSpec

AnyRow = TypeVar("AnyRow", Rate, Item, Rule, Surcharge)


@transaction.atomic
def draft_filing(
    *,
    tariff: Tariff,
    effective_on: date,
    actor: Actor,
    issued_on: date | None = None,
    case_number: str = "",
    note: str = "",
) -> Filing:
    """Start an empty draft, issued today unless told otherwise."""
    actor.require(Permission.EDIT_TARIFFS)
    Tariff.objects.select_for_update(no_key=True).get(pk=tariff.pk)
    issued_on = issued_on or clock.today()
    taken = set(tariff.filings.values_list("key", flat=True))
    filing = tariff.filings.create(
        key=next(key for n in count(1) if (key := f"filing-{issued_on.year}-{n}") not in taken),
        case_number=case_number,
        issued_on=issued_on,
        effective_on=effective_on,
        note=note,
    )
    audit.record(actor, "filing.drafted", f"Drafted {filing}", subject=filing)
    return filing


@transaction.atomic
def change_filing(
    *,
    filing: Filing,
    issued_on: date,
    effective_on: date,
    case_number: str,
    note: str,
    actor: Actor,
) -> Filing:
    filing = lock_draft(filing, actor)
    changes = audit.assign(
        filing, issued_on=issued_on, effective_on=effective_on, case_number=case_number, note=note
    )
    if changes:
        filing.save()
        summary = f"Changed the details of {filing}"
        audit.record(actor, "filing.changed", summary, subject=filing, changes=changes)
    return filing


@transaction.atomic
def discard_filing(*, filing: Filing, actor: Actor) -> None:
    filing = lock_draft(filing, actor)
    audit.record(actor, "filing.discarded", f"Discarded {filing}", subject=filing)
    filing.delete()


@transaction.atomic
def set_rate(
    *,
    filing: Filing,
    item_code: str,
    amount: Decimal,
    actor: Actor,
    element: Element = Element.MONTHLY,
    buyer: Buyer | None = None,
) -> list[Rate]:
    """Draft a new price: for the rate that `buyer` pays, or else for all the element's rates."""
    edition = edition_with(filing)
    edition.item(item_code)
    replaced = edition.rates.get((item_code, element), ())
    if buyer:
        paid = edition.rate(item_code, element, buyer)
        replaced = (paid,) if paid else ()
    price = {"element": element, "amount": amount, "icb": False, "note": ""}
    try:
        specs = [RateSpec.model_validate(rate.spec.model_dump() | price) for rate in replaced]
        specs = specs or [RateSpec.model_validate(price)]
    except ValidationError as invalid:
        raise Refusal(f"{faults_of(invalid)}.") from None
    return put_rates(filing=filing, rates=[(item_code, spec) for spec in specs], actor=actor)


@transaction.atomic
def put_rates(*, filing: Filing, rates: Sequence[tuple[str, RateSpec]], actor: Actor) -> list[Rate]:
    """Put rates, each with its item's code, in a draft. Like every `put`, it replaces its own."""
    filing = lock_draft(filing, actor)
    return [_put(rows.rate_row(filing, code, spec), actor) for code, spec in rates]


@transaction.atomic
def put_item(*, filing: Filing, spec: ItemSpec, actor: Actor) -> Item:
    return _put(rows.item_row(lock_draft(filing, actor), spec), actor)


@transaction.atomic
def put_rule(*, filing: Filing, name: str, spec: Spec, actor: Actor) -> Rule:
    return _put(rows.rule_row(lock_draft(filing, actor), name, spec), actor)


@transaction.atomic
def put_surcharge(*, filing: Filing, spec: SurchargeSpec, actor: Actor) -> Surcharge:
    return _put(rows.surcharge_row(lock_draft(filing, actor), spec), actor)


@transaction.atomic
def drop_row(*, row: Row, actor: Actor) -> None:
    """Take a change back out of its draft."""
    filing = lock_draft(row.filing, actor)
    audit.record(actor, "filing.row_dropped", f"Took {row} out of {filing}", subject=filing)
    type(row).objects.filter(pk=row.pk).delete()


def edition_with(filing: Filing) -> Edition:
    """The tariff on the filing's effective date, with the filing in force."""
    return load_catalogue(filing.tariff_id, draft=filing).on(filing.effective_on)


def lock_draft(filing: Filing, actor: Actor) -> Filing:
    actor.require(Permission.EDIT_TARIFFS)
    locked = Filing.objects.select_for_update().filter(pk=filing.pk).first()
    if locked is None:
        raise Refusal("That draft has been discarded.")
    if locked.is_published:
        raise Refusal(f"{locked} is published and cannot change. Draft a new filing.")
    return locked


def _put(row: AnyRow, actor: Actor) -> AnyRow:
    earlier = type(row).objects.filter(filing=row.filing, **row.slot).first()
    if earlier:
        row.pk = earlier.pk
        changes = {label: [old, new] for label, old, new in changed_fields(earlier.spec, row.spec)}
    else:
        changes = {label: ["", new] for label, new in stated_fields(row.spec)}
    if changes:
        row.save()
        summary = f"Put {row} in {row.filing}"
        audit.record(actor, "filing.row_put", summary, subject=row.filing, changes=changes)
    return row
