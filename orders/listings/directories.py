"""Editions of the directory."""

from datetime import date
from itertools import islice

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.periods import DAY, last_day_of_term
from common.validation import save_valid
from orders.listings.exports import cells_of, printable_entries
from orders.listings.models import Appearance, Directory
from tariffs.models import Tariff

USUAL_MONTHS = 12


@transaction.atomic
def plan_directory(
    *,
    actor: Actor,
    tariff: Tariff,
    name: str,
    distributed_on: date,
    directory: Directory | None = None,
) -> Directory:
    """Add an edition, or correct one's name or date."""
    if directory and directory.tariff != tariff:
        raise Refusal("An edition cannot move to another tariff.")
    directory = _lock(directory) if directory else Directory()
    changes = audit.assign(directory, tariff_id=tariff.pk, name=name, distributed_on=distributed_on)
    save_valid(directory)
    summary = f"Planned the directory {directory}"
    audit.record(actor, "directory.planned", summary, subject=directory, changes=changes)
    return directory


@transaction.atomic
def close_directory(*, actor: Actor, directory: Directory) -> Directory:
    """Fix the listings that go to the publisher. They have appeared once it is distributed."""
    directory = _lock(directory)
    if directory.closed_on:
        raise Refusal(f"{directory} is already closed.")
    appearances = (
        Appearance(
            directory=directory,
            service_id=entry.first_id,
            position=entry.position,
            number=entry.number,
            cells=cells_of(entry),
        )
        for entry in printable_entries(directory)
    )
    while batch := list(islice(appearances, 2000)):
        Appearance.objects.bulk_create(batch)
    directory.closed_on = clock.today()
    directory.save(update_fields=["closed_on"])
    summary = f"Closed {directory} with {directory.appearances.count():,} listings"
    audit.record(actor, "directory.closed", summary, subject=directory)
    return directory


def _lock(directory: Directory) -> Directory:
    return Directory.objects.select_for_update().get(pk=directory.pk)


def period_ends_on(directory: Directory) -> date:
    """The day before the next edition comes out; until one is planned, after twelve months."""
    later = directory.tariff.directories.filter(distributed_on__gt=directory.distributed_on)
    if following := later.order_by("distributed_on").first():
        return following.distributed_on - DAY
    return last_day_of_term(directory.distributed_on, USUAL_MONTHS)
