"""Hunt groups: lines at one location that pass a call on when they are busy."""

from collections.abc import Sequence
from datetime import date

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.phones import format_number
from common.validation import save_valid
from orders.customers.changes import lock_account
from orders.customers.models import Location
from orders.inventory.models import Service
from orders.numbers.lineage import origins
from orders.numbers.lines import working_lines
from orders.presubscription.models import HuntGroup, HuntMember
from orders.workflow.changing import record_change
from orders.workflow.drafting import add_item, remove_service, start_order
from orders.workflow.eligibility import fits
from orders.workflow.models import Order
from orders.workflow.states import see_through
from tariffs.kinds import ItemKind
from tariffs.pricing.edition import Edition
from tariffs.schema.items import ItemSpec


def _gives_hunting(edition: Edition, code: str) -> bool:
    item = edition.item(code)
    return item.hunting or any(edition.item(included).hunting for included in item.includes)


def _hunters(location: Location, day: date) -> dict[Service, list[Service]]:
    """The location's lines that can hunt, each with the services that let it."""
    edition = location.account.catalogue().on(day)
    services = location.services.not_ended_before(day).in_bulk()
    found: dict[Service, list[Service]] = {}
    for service in services.values():
        line = services.get(service.parent_id or service.pk)
        is_current = line and line.kind == ItemKind.LINE and line.follows_id not in services
        if line and is_current and _gives_hunting(edition, service.item_code):
            found.setdefault(line, []).append(service)
    return found


def groups_at(location: Location, day: date | None = None) -> dict[HuntGroup, list[Service]]:
    """Each group with its lines in order. A line that ends, moves or stops hunting has left."""
    members = list(HuntMember.objects.filter(group__location=location).select_related("group"))
    if not members:
        return {}
    hunters = {line.pk: line for line in _hunters(location, day or clock.today())}
    lines = {first: hunters[pk] for pk, first in origins(hunters).items()}
    groups: dict[HuntGroup, list[Service]] = {}
    for member in members:
        if member.line_id in lines:
            groups.setdefault(member.group, []).append(lines[member.line_id])
    return groups


@transaction.atomic
def arrange_hunt_group(
    *,
    actor: Actor,
    location: Location,
    lines: Sequence[Service],
    authorised_by: str,
    name: str = "Main",
    pattern: str = HuntGroup.Pattern.SEQUENTIAL,
    group: HuntGroup | None = None,
) -> HuntGroup:
    """Set up or rearrange a group from today. The first line's number is the one to publish.

    One order adds hunting to the lines that join, takes it off those that leave, and is charged.
    """
    account = lock_account(location.account_id)
    if group and not location.hunt_groups.filter(pk=group.pk).exists():
        raise Refusal("That hunt group is not at this location.")
    if len(set(lines)) < max(2, len(lines)):
        raise Refusal("A hunt group needs two or more lines, each once.")
    lines, groups = working_lines(account, lines, clock.today()), groups_at(location)
    for line in lines:
        if line.location_id != location.pk:
            raise Refusal(f"{line} is at another location. A group's lines share one.")
        if other := next((g for g in groups if g != group and line in groups[g]), None):
            raise Refusal(f"{line} is already in the hunt group “{other}”.")
    group = HuntGroup.objects.get(pk=group.pk) if group else HuntGroup(location=location)
    before = groups.get(group, []) if group.pk else []
    is_rearranged = bool(before) and (before != lines or group.pattern != pattern)
    group.name, group.pattern = name, pattern
    save_valid(group)
    _order(actor, group, before, lines, authorised_by, is_rearranged)
    first_of = origins(line.pk for line in lines)
    HuntMember.objects.filter(line__in=first_of.values()).delete()
    group.members.all().delete()
    HuntMember.objects.bulk_create(
        HuntMember(group=group, line_id=first_of[line.pk], position=position)
        for position, line in enumerate(lines, 1)
    )
    summary = f"Hunt group “{group}”: {', '.join(format_number(line.number) for line in lines)}"
    audit.record(actor, "hunt_group.arranged", summary, subject=group, account_id=account.pk)
    return group


@transaction.atomic
def dissolve_hunt_group(*, actor: Actor, group: HuntGroup, authorised_by: str) -> None:
    """End a group, and the hunting feature on its lines."""
    lock_account(group.location.account_id)
    if not HuntGroup.objects.filter(pk=group.pk).exists():
        raise Refusal("That hunt group has already been ended.")
    before = groups_at(group.location).get(group, [])
    _order(actor, group, before, [], authorised_by, bool(before))
    summary = f"Ended the hunt group “{group}”"
    audit.record(actor, "hunt_group.ended", summary, account_id=group.location.account_id)
    HuntGroup.objects.filter(pk=group.pk).delete()


def _order(
    actor: Actor,
    group: HuntGroup,
    before: list[Service],
    after: list[Service],
    authorised_by: str,
    is_rearranged: bool,
) -> None:
    location, today = group.location, clock.today()
    edition, hunters = location.account.catalogue().on(today), _hunters(location, today)
    joining = [line for line in after if line not in hunters]
    leaving = [
        feature
        for line in before
        if line not in after
        for feature in hunters[line]
        if edition.item(feature.item_code).hunting and feature.ends_on != today
    ]
    if not (joining or leaving or is_rearranged):
        return
    kind = Order.Kind.CHANGE
    order = start_order(actor=actor, account=location.account, kind=kind, effective_on=today)
    for line in joining:
        add_item(actor=actor, order=order, item_code=_feature_for(edition, line).code, on=line)
    for feature in leaving:
        remove_service(actor=actor, order=order, service=feature)
    if is_rearranged:
        record_change(
            actor=actor,
            order=order,
            location=location,
            description=f"Change hunt group {group}",
            order_class=_hunting_items(edition)[0].service_order_class,
        )
    see_through(actor=actor, order=order, authorised_by=authorised_by)


def _hunting_items(edition: Edition) -> list[ItemSpec]:
    """The general feature first, then any that need something else on the line."""
    items = [item for item in edition.items.values() if item.hunting]
    return sorted(items, key=lambda item: bool(item.needs))


def _feature_for(edition: Edition, line: Service) -> ItemSpec:
    host = edition.item(line.item_code)
    present = {line.item_code, *line.children.on(clock.today()).values_list("item_code", flat=True)}
    # Where a kind of service has a hunting feature of its own, that is the one to sell.
    for item in reversed(_hunting_items(edition)):
        if not item.withdrawn and fits(item, host) and (not item.needs or present & {*item.needs}):
            return item
    raise Refusal(f"{edition.tariff_name} offers no hunting on {line}.")
