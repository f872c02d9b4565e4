"""A version's fields as labels and text, for pages and print."""

from datetime import date
from typing import Any

from common.periods import format_day
from common.phones import format_number
from orders.carriers.contents import Activity, Content, Lsr, content_of
from orders.carriers.models import CarrierRequest, Version
from orders.presubscription.models import Method

Facts = list[tuple[str, str]]
DIRECTIONS = {"D": "D: wireline to wireline", "C": "C: wireline to wireless"}


def lsr_facts(lsr: Lsr) -> Facts:
    """Only what another carrier is sent."""
    names = [name for name in _in_order(lsr) if name in Lsr.model_fields and name != "email"]
    return [(lsr.title_of(name), _text(name, getattr(lsr, name))) for name in names]


def version_facts(request: CarrierRequest, version: Version) -> Facts:
    content, account = content_of(request, version), request.account
    items = account.catalogue().on(max(content.desired_on, account.opened_on)).items
    facts = []
    for name in _in_order(content):
        value = getattr(content, name)
        if name in ("item_code", "block_code", "features"):
            codes = value if name == "features" else [value]
            value = ", ".join(items[code].name if code in items else code for code in codes)
        elif name == "location_id":
            value = account.locations.filter(pk=value).first()
        elif name == "service_id":
            value = account.services.filter(pk=value).first()
        facts.append((content.title_of(name), _text(name, value)))
    return facts


def _in_order(content: Content) -> list[str]:
    """The due date, the request's own fields, and then the codes that all requests share."""
    names = sorted(content.stored(), key=lambda name: name in Content.model_fields)
    return list(dict.fromkeys(["desired_on", *names]))


def _text(name: str, value: Any) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, date):
        return format_day(value)
    if isinstance(value, Activity):
        return f"{value.value}: {value.label.lower()}"
    if isinstance(value, tuple):
        return ", ".join(format_number(str(each)) for each in value)
    if name in ("initiator_phone", "contact_phone", "atn"):
        return format_number(value)
    labels = {"npdi": DIRECTIONS, "consent_method": dict(Method.choices)}
    return str(labels.get(name, {}).get(value, value))
