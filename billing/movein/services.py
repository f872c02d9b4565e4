"""Checking an account's lines, features and listings against the tariff. Nothing is written."""

from collections import defaultdict
from datetime import date
from decimal import Decimal

from billing.movein import layout
from billing.movein.plans import AccountPlan, PlannedService
from billing.movein.reading import FileRow
from common import clock
from common.errors import Refusal
from common.money import format_rate
from common.periods import add_months, format_day, last_day_of_term
from common.phones import format_number, parse_number
from orders.customers.models import ContractPrice, Location
from orders.inventory.models import Service
from orders.listings.moving_in import LONGEST_NAME
from orders.workflow.eligibility import ON_A_LINE, check_offered, why_not_together
from tariffs.kinds import Element, ItemKind
from tariffs.schema.items import ItemSpec

EARLIEST_START = date(1900, 1, 1)
LARGEST_RATE = 10**7
_LONGEST = {"number": 53, "certificate": 120, "listed_name": LONGEST_NAME}


def plan_services(plan: AccountPlan, places: dict[int, Location]) -> None:
    rule = plan.terms.edition.rules.ordering
    primary_listing = rule.primary_listing if rule else None
    wanted = []
    for row in plan.rows:
        with row.answerable():
            if "item" in row.values:
                wanted.append((row, plan.terms.item(row.values["item"])))
            elif stray := [each.heading for each in layout.SERVICE if each.name in row.values]:
                raise Refusal(f"The row has “{stray[0]}” but no item.")
    hosts: dict[str, PlannedService] = {}
    for row, item in sorted(wanted, key=lambda pair: pair[1].kind in ON_A_LINE):
        with row.answerable():
            if item.code == primary_listing:
                row.notes.append("The primary listing comes with the location's first line.")
            else:
                _plan_row(plan, row, item, places[row.line], hosts, primary_listing)
    if not any(row.is_rejected for row in plan.rows):
        _check_combinations(plan)
    if primary_listing:
        named = [row for row, item in wanted if item.code == primary_listing or not item.listing]
        names = {id(places[r.line]): n for r in named[::-1] if (n := r.values.get("listed_name"))}
        _add_primary_listings(plan, plan.terms.edition.item(primary_listing), names)


def _plan_row(
    plan: AccountPlan,
    row: FileRow,
    item: ItemSpec,
    location: Location,
    hosts: dict[str, PlannedService],
    primary_listing: str | None,
) -> None:
    for name, longest in _LONGEST.items():
        if len(row.values.get(name, "")) > longest:
            raise Refusal(f"The {name.replace('_', ' ')} has more than {longest} characters.")
    number, host = row.values.get("number", ""), None
    if item.kind in ON_A_LINE:
        line = row.values.get("on_line", "" if item.numbers else number)
        if (host := hosts.get(line)) is None:
            which = (
                f"line {format_number(line)} is not on this account" if line else "none is named"
            )
            raise Refusal(f"{item.name} goes on a line, and {which}.")
        location = host.service.location
    planned = _plan_service(plan, row, item, location, host, is_own_row=True)
    if host is None and number and hosts.setdefault(number, planned) is not planned:
        raise Refusal(f"{format_number(number)} is also on line {hosts[number].row.line}.")
    names = []
    for text in row.values.get("features", ()):
        feature = plan.terms.item(text)
        if feature.numbers:
            raise Refusal(f"{feature.name} needs a row of its own, with its first number.")
        if feature.code != primary_listing:
            _plan_service(plan, row, feature, location, host or planned, is_own_row=False)
            names.append(feature.name)
    service = planned.service
    extras = f" with {', '.join(names)}" if names else ""
    row.notes.append(
        f"{service}{extras}, since {format_day(service.starts_on)};"
        f" billed from {format_day(service.billed_from or service.starts_on)}."
    )


def _plan_service(
    plan: AccountPlan,
    row: FileRow,
    item: ItemSpec,
    location: Location,
    host: PlannedService | None,
    *,
    is_own_row: bool,
) -> PlannedService:
    given, edition = row.values, plan.terms.edition
    # Customers keep an item that is no longer sold.
    on_sale = item.model_copy(update={"withdrawn": False}) if item.withdrawn else item
    check_offered(edition, on_sale, plan.account.buyer(location), host.item if host else None)
    if item.certification and "certificate" not in given:
        raise Refusal(f"{item.name} needs the customer's certificate ({item.section}).")
    quantity = given.get("quantity") if is_own_row else None
    quantity = item.minimum_quantity if quantity is None else quantity
    if not quantity or (item.kind in (ItemKind.LINE, ItemKind.CIRCUIT) and quantity != 1):
        raise Refusal(f"{item.name} cannot have a quantity of {quantity} on one row.")
    if item.mileage and "miles" not in given:
        raise Refusal(f"{item.name} is priced by the mile. Give its miles, even if 0.")
    count = 1 if item.kind == ItemKind.LINE else item.numbers * quantity
    if count and "number" not in given:
        raise Refusal(f"{item.name} needs a telephone number.")
    first = int(parse_number(given["number"])) if count else 0
    service = Service(
        account=plan.account,
        location=location,
        parent=host.service if host else None,
        quantity=quantity,
        number=host.service.number if host else given.get("number", ""),
        miles=host.service.miles if host else given.get("miles", 0),
        starts_on=_first_day(row, host),
        certificate=given.get("certificate", "") if item.certification else "",
    )
    numbers = [parse_number(str(first + offset)) for offset in range(count)]
    planned = PlannedService(row, service, item, numbers)
    if is_own_row:
        planned.carriers = _carriers(plan, row, item)
        planned.listed_name = given.get("listed_name", "") if item.listing else ""
    _add(plan, planned, given.get("monthly_rate") if is_own_row else None)
    return planned


def _carriers(plan: AccountPlan, row: FileRow, item: ItemSpec) -> dict[str, str]:
    given = {scope: row.values.get(f"{scope}_carrier") for scope in ("intralata", "interlata")}
    carriers = {scope: code for scope, code in given.items() if code and item.is_voice_line}
    if unknown := set(carriers.values()) - plan.terms.carriers:
        raise Refusal(f"No long-distance carrier has the code “{min(unknown)}”. Add it first.")
    return carriers


def _first_day(row: FileRow, host: PlannedService | None) -> date:
    day: date | None = row.values.get("start_date", host.service.starts_on if host else None)
    if day is None:
        raise Refusal("Give the start date, from which minimum periods and terms run.")
    if not EARLIEST_START <= day <= clock.today():
        raise Refusal(
            f"The start date, {format_day(day)}, must be past. Order later service on the desk."
        )
    if host and day < host.service.starts_on:
        raise Refusal(f"It starts before its line, on line {host.row.line}.")
    return day


def _add(plan: AccountPlan, planned: PlannedService, agreed_rate: Decimal | None = None) -> None:
    """Give a service its dates and price, and add it with its parts."""
    service, item, edition = planned.service, planned.item, plan.terms.edition
    service.item_code, service.kind, service.name = item.code, item.kind, item.name
    in_arrears = plan.account.customer_class in edition.billing.arrears_classes
    if service.starts_on <= plan.last_bill_on:
        service.billed_from = add_months(plan.last_bill_on, 0 if in_arrears else 1)
    months = edition.service.minimum_months if item.minimum_months is None else item.minimum_months
    if months:
        service.minimum_ends_on = last_day_of_term(service.starts_on, months)
    given = planned.row.values
    term_start = given.get("term_start", service.starts_on)
    if term := given.get("term_months"):
        if not EARLIEST_START <= term_start <= clock.today():
            raise Refusal(f"The term's start, {format_day(term_start)}, must be past.")
        service.term_months, service.term_ends_on = term, last_day_of_term(term_start, term)
    _price(plan, planned, agreed_rate, term_start)
    plan.services.append(planned)
    for part in item.parts:
        if quantity := service.quantity * part.quantity * (service.miles if part.per_mile else 1):
            piece = Service(
                account=plan.account,
                location=service.location,
                parent=service.parent or service,
                quantity=quantity,
                number=service.number,
                miles=service.miles,
                starts_on=service.starts_on,
            )
            _add(
                plan, PlannedService(planned.row, piece, edition.item(part.item), is_ordered=False)
            )


def _price(
    plan: AccountPlan, planned: PlannedService, agreed: Decimal | None, term_start: date
) -> None:
    service, item, catalogue = planned.service, planned.item, plan.terms.catalogue
    buyer = plan.account.buyer(service.location, service.miles)
    if agreed is not None and not (0 <= agreed < LARGEST_RATE and agreed == round(agreed, 7)):
        raise Refusal(f"{agreed} cannot be a monthly rate.")
    if not plan.terms.edition.charges(item.code, Element.MONTHLY):
        if agreed:
            planned.row.notes.append(f"The rate is not used: {item.name} has none of its own.")
        return
    rate = plan.terms.edition.rate(item.code, Element.MONTHLY, buyer)
    if rate and rate.spec.icb:
        if agreed is None:
            raise Refusal(f"{item.name} is priced case by case. Give it a row with its rate.")
        price = ContractPrice(item_code=item.code, amount=agreed)
        if plan.contract_prices.setdefault(item.code, price).amount != agreed:
            raise Refusal(f"An account has one contract price for {item.name}; this is a second.")
        return
    listed = plan.terms.edition.price(item.code, Element.MONTHLY, buyer).amount
    if service.term_ends_on and service.term_ends_on >= plan.last_bill_on:
        signed = catalogue.on(max(term_start, catalogue.change_days[0]))
        then = signed.rate(item.code, Element.MONTHLY, buyer)
        service.term_rate = agreed if agreed is not None else then.spec.amount if then else None
    elif agreed is not None and agreed != listed:
        planned.row.notes.append(
            f"No term fixes {format_rate(agreed)}, so the tariff's {format_rate(listed)} applies."
        )


def _check_combinations(plan: AccountPlan) -> None:
    on_line: dict[int, list[Service]] = defaultdict(list)
    at_location: dict[int, list[Service]] = defaultdict(list)
    for service in (planned.service for planned in plan.services):
        on_line[id(service.parent or service)].append(service)
        if service.parent is None:
            at_location[id(service.location)].append(service)
    for planned in plan.services:
        service, item = planned.service, planned.item
        beside = (
            on_line[id(service.parent)] if service.parent else at_location[id(service.location)]
        )
        others = [other for other in beside if other is not service]
        reason = planned.is_ordered and why_not_together(
            plan.terms.edition, item, service.quantity, others
        )
        if reason:
            planned.row.reject(f"{service} {reason} ({item.section}).")


def _add_primary_listings(plan: AccountPlan, item: ItemSpec, names: dict[int, str]) -> None:
    """`names` holds the first listed name that each location was given."""
    lines = [planned for planned in plan.services if planned.item.is_voice_line]
    first_lines: dict[int, PlannedService] = {}
    for line in sorted(lines, key=lambda planned: planned.service.starts_on):
        first_lines.setdefault(id(line.service.location), line)
    for place, line in first_lines.items():
        listing = Service(
            account=plan.account, location=line.service.location, starts_on=line.service.starts_on
        )
        planned = PlannedService(line.row, listing, item, is_ordered=False)
        planned.listed_name = names.get(place, "")
        with line.row.answerable():
            _add(plan, planned)
