"""Keeping what is not filed: companies, promotions, reference rates, exchanges and prefixes."""

import re
from collections.abc import Iterable, Iterator
from copy import copy
from uuid import uuid4

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import ForeignObjectRel, ProtectedError, RestrictedError

from common import audit
from common.actors import Actor, Permission
from common.errors import Refusal
from common.hooks import find_hooks
from tariffs.catalogues import load_catalogue
from tariffs.models import Company, Exchange, Prefix, Promotion, ReferenceRate, Tariff

Record = Company | Tariff | Promotion | ReferenceRate | Exchange | Prefix
Faults = Iterator[tuple[str, str]]
TRIAL_TERMS = ("item_code", "days", "waives_monthly", "waives_one_time")


def permission_for(model: type) -> Permission:
    return Permission.ADMINISTER if model is Company else Permission.EDIT_TARIFFS


@transaction.atomic
def save_record(*, record: Record, actor: Actor) -> bool:
    """Add or change a record, and say whether anything was different."""
    model = type(record)
    actor.require(permission_for(model))
    stored = model.objects.select_for_update().filter(pk=record.pk).first()
    try:
        record.full_clean()
    except ValidationError as invalid:
        raise Refusal(" ".join(invalid.messages)) from None
    if faults := [fault for _, fault in record_faults(record)]:
        raise Refusal(" ".join(faults))
    names = [f.name for f in model._meta.concrete_fields if f.editable and not f.primary_key]
    values = {name: getattr(record, name) for name in names}
    versions = [copy(each) for each in (stored, record) if isinstance(each, ReferenceRate)]
    if stored is None:
        changes = {name: ["", str(value)] for name, value in values.items() if value}
        record.save()
    elif changes := audit.assign(stored, **values):
        record.save(update_fields=list(changes))
        if model is Tariff:  # Catalogues hold the tariff's name.
            Tariff.objects.filter(pk=record.pk).update(revision=uuid4())
    else:
        return False
    _note(actor, record, "changed" if stored else "added", changes)
    _announce(versions)
    return True


@transaction.atomic
def delete_record(*, record: Record, actor: Actor) -> None:
    actor.require(permission_for(type(record)))
    _note(actor, record, "deleted", {})
    _announce([record] if isinstance(record, ReferenceRate) else [])
    try:
        record.delete()
    except (ProtectedError, RestrictedError):
        raise Refusal(f"{record} is in use and cannot be deleted.") from None


@transaction.atomic
def set_calling_area(*, exchange: Exchange, local_to: Iterable[Exchange], actor: Actor) -> None:
    actor.require(Permission.EDIT_TARIFFS)
    before, after = set(exchange.local_to.all()), set(local_to) - {exchange}
    if before != after:
        exchange.local_to.set(after)
        names = ["; ".join(sorted(map(str, area))) for area in (before, after)]
        _note(actor, exchange, "changed", {"local_to": names})


def _announce(rates: Iterable[ReferenceRate]) -> None:
    """An app whose charges use reference rates has `rate_changed` in a `reference_hooks` module."""
    for kind, first_day in {(rate.kind, rate.effective_on) for rate in rates}:
        for hook in find_hooks("reference_hooks", "rate_changed"):
            hook(kind, first_day)


def record_faults(record: Record) -> Faults:
    """Each field that breaks a rule which the model's own fields cannot state, with the reason."""
    if isinstance(record, Promotion):
        yield from _promotion_faults(record)
    elif isinstance(record, Prefix) and not re.fullmatch(r"[2-9][0-9]{2,9}", record.digits):
        yield "digits", "A prefix is 3 to 10 digits, starting with the area code."
    elif isinstance(record, Exchange):
        if not re.fullmatch("[A-Z]{2}", record.state):
            yield "state", "Write the state as two capital letters."
        if (record.v is None) != (record.h is None):
            yield "h", "Give both V and H, or neither."
        twins = Exchange.objects.filter(state=record.state, name__iexact=record.name)
        if twins.exclude(pk=record.pk).exists():
            yield "name", f"There is already an exchange {record}."


def _promotion_faults(promotion: Promotion) -> Faults:
    if promotion.offered_until < promotion.offered_from:
        yield "offered_until", "The offer cannot end before it starts."
    try:
        edition = load_catalogue(promotion.tariff_id).on(promotion.offered_from)
    except Refusal as refusal:
        yield "offered_from", str(refusal)
        return
    item = edition.items.get(promotion.item_code)
    if item is None or item.withdrawn or not item.orderable:
        yield "item_code", f"{edition.tariff_name} does not sell “{promotion.item_code}”."
    rule = edition.rules.promotions
    if not promotion.days:
        yield "days", "A trial lasts at least one day."
    elif rule and rule.longest_days and promotion.days > rule.longest_days:
        limit = f"{rule.longest_days} days at most ({rule.section})"
        yield "days", f"{edition.tariff_name} allows a trial of {limit}."
    if not (promotion.waives_monthly or promotion.waives_one_time):
        yield "waives_monthly", "A trial must waive something."
    stored = Promotion.objects.filter(pk=promotion.pk).first()
    if stored and _is_taken(stored):
        for name in TRIAL_TERMS:
            if getattr(stored, name) != getattr(promotion, name):
                yield name, "Customers have taken this trial. End it and offer a new one."


def _is_taken(promotion: Promotion) -> bool:
    return any(
        relation.field.model._base_manager.filter(**{relation.field.name: promotion}).exists()
        for relation in promotion._meta.get_fields(include_hidden=True)
        if isinstance(relation, ForeignObjectRel)
    )


def _note(actor: Actor, record: Record, verb: str, changes: dict[str, list[str]]) -> None:
    summary = f"{verb.capitalize()} the {record._meta.verbose_name} {record}"
    action = f"{record._meta.model_name}.{verb}"
    audit.record(actor, action, summary, subject=record, changes=changes)
