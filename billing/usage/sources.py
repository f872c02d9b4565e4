"""Setting up the sources of call files."""

from collections.abc import Mapping
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction

from billing.usage.formats import FORMATS, MAPPABLE_COLUMNS
from billing.usage.formats.zones import find_zone
from billing.usage.models import Source
from common import audit
from common.actors import Actor, Permission
from common.errors import Refusal


def default_source(format: str) -> Source:
    """The source of files that name none. It is made on first use, in the company's time zone."""
    if format not in FORMATS:
        raise Refusal(f"“{format}” is not a call format. Use one of: {', '.join(FORMATS)}.")
    defaults = {"name": default_name(format), "time_zone": settings.TIME_ZONE}
    return Source.objects.get_or_create(format=format, is_default=True, defaults=defaults)[0]


def default_name(format: str) -> str:
    return f"Default for {format}"


def find_source(name: str) -> Source:
    if source := Source.objects.filter(name__iexact=name).first():
        return source
    known = ", ".join(Source.objects.values_list("name", flat=True)) or "none yet"
    raise Refusal(f"There is no source “{name}”. There are: {known}.")


def watched_folder(name: str) -> Path:
    """Always under the data folder, so that nobody can point an import at the server's files."""
    return settings.DATA_DIR / "incoming" / name


@transaction.atomic
def save_source(
    *,
    actor: Actor,
    name: str,
    format: str,
    time_zone: str,
    mapping: Mapping[str, str] | None = None,
    folder: str = "",
    source: Source | None = None,
) -> Source:
    """Add a source, or change one. Files that were already imported stay as they were read."""
    actor.require(Permission.RERATE_CALLS)
    source = Source.objects.select_for_update().get(pk=source.pk) if source else Source()
    mapping = {column: heading for column, heading in (mapping or {}).items() if heading}
    find_zone(time_zone)
    if mapping and format != "csv":
        raise Refusal("Only CSV and Excel files take a column mapping.")
    if unknown := mapping.keys() - set(MAPPABLE_COLUMNS):
        raise Refusal(f"“{min(unknown)}” is not a column. Use: {', '.join(MAPPABLE_COLUMNS)}.")
    if source.is_default and format != source.format:
        raise Refusal("A default source keeps its format. Add another source.")
    if name != source.name and name in map(default_name, FORMATS):
        raise Refusal(f"“{name}” is kept for a default source.")
    others = Source.objects.exclude(pk=source.pk)
    if others.filter(name__iexact=name).exists():
        raise Refusal(f"There is already a source called “{name}”.")
    if folder and (other := others.filter(folder=folder).first()):
        raise Refusal(f"{other} already watches that folder.")
    changes = audit.assign(
        source, name=name, format=format, time_zone=time_zone, mapping=mapping, folder=folder
    )
    try:
        source.full_clean()
    except ValidationError as error:
        raise Refusal(" ".join(error.messages)) from error
    source.save()
    if folder:
        watched_folder(folder).mkdir(parents=True, exist_ok=True)
    audit.record(actor, "calls.source_saved", f"Saved {name}", subject=source, changes=changes)
    return source
