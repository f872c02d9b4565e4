"""Checking a file's accounts and locations against the tariff. Nothing is written."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db.models import Model

from billing.deposits.interest import deposit_rule
from billing.movein import layout
from billing.movein.models import RowOutcome
from billing.movein.plans import AccountPlan, HeldDeposit, PlannedService, Terms
from billing.movein.reading import FileRow, agreed, by_account, fingerprint
from billing.movein.services import plan_services
from billing.payments.receiving import MOST_CENTS
from common import clock
from common.errors import Refusal
from common.money import format_cents
from common.periods import add_months, format_day
from common.phones import format_number
from orders.customers.accounts import check_class, check_details, check_location
from orders.customers.models import Account, Customer, Location
from orders.numbers.models import Assignment, Reservation
from tariffs.models import Tariff

OLDEST_LAST_BILL_MONTHS = 3
CHUNK = 500
Progress = Callable[[int, int], None]


class Planner:
    """`tariff` and `last_bill_on` stand in for cells that are empty."""

    def __init__(self, tariff: Tariff | None, last_bill_on: date | None) -> None:
        self.tariff, self.last_bill_on, self.today = tariff, last_bill_on, clock.today()
        self.tariffs = {
            name.casefold(): each
            for each in Tariff.objects.all()
            for name in (each.name, each.code)
        }
        self.terms: dict[int, Terms] = {}

    def plan(self, rows: Sequence[FileRow], progress: Progress) -> list[AccountPlan]:
        """The new accounts. Each row is left with its outcome."""
        groups, plans = list(by_account(rows).items()), []
        for start in range(0, len(groups), CHUNK):
            chunk = dict(groups[start : start + CHUNK])
            existing = Account.objects.filter(number__in=list(chunk))
            known = dict(existing.values_list("number", "moved_in__fingerprint"))
            for number, own in chunk.items():
                if any(row.is_rejected for row in own):
                    continue
                if number in known:
                    _compare(number, own, known[number])
                    continue
                with own[0].answerable():
                    plans.append(self._account(own))
            progress(start + len(chunk), len(groups))
        _check_numbers(plans)
        for _, own in groups:
            if rejected := next((row for row in own if row.is_rejected), None):
                for row in own:
                    if not row.is_rejected and not row.notes:
                        row.notes.append(f"To be checked once line {rejected.line} is mended.")
        return plans

    def _account(self, rows: list[FileRow]) -> AccountPlan:
        given = agreed(rows, layout.ACCOUNT)
        terms = self._terms(given.get("tariff"))
        rule, last_bill_on = terms.edition.service, self._last_bill(given, terms)
        if "class" not in given and len(rule.classes) > 1:
            raise Refusal(f"Give the class: {', '.join(rule.classes)}.")
        name = given.get("name", "")
        account = Account(
            number=given["account"],
            customer=Customer(name=name, credit_standing=given.get("credit_standing", "unknown")),
            tariff=terms.tariff,
            customer_class=given.get("class", rule.classes[0]),
            name=name,
            notice_address=given.get("notice_address", ""),
            email=given.get("email", ""),
            delivery=given.get("delivery", Account.Delivery.PAPER),
            opened_on=min(last_bill_on, *(row.values.get("start_date", date.max) for row in rows)),
            bill_day=terms.edition.billing.bill_day,
            carrier_code=given.get("carrier_code", ""),
            usage_billed_from=last_bill_on,
            history_starts_on=last_bill_on,
        )
        check_class(account, rule)
        check_details(account)
        plan = AccountPlan(rows, terms, account, last_bill_on, given.get("customer_id", ""))
        places = _locations(plan)
        if not places:
            return plan
        account.billing_address = given.get("billing_address", plan.locations[0].postal_address)
        _check_fields(account)
        self._money(plan, given)
        plan_services(plan, places)
        return plan

    def _terms(self, name: str | None) -> Terms:
        tariff = self.tariffs.get(name.casefold()) if name else self.tariff
        if tariff is None:
            codes = ", ".join(sorted({each.code for each in self.tariffs.values()}))
            wrong = f"There is no tariff “{name}”." if name else "No tariff is given."
            raise Refusal(f"{wrong} Use one of: {codes}.")
        if tariff.pk not in self.terms:
            self.terms[tariff.pk] = Terms(tariff)
        return self.terms[tariff.pk]

    def _last_bill(self, given: dict[str, Any], terms: Terms) -> date:
        day: date | None = given.get("last_bill_date", self.last_bill_on)
        if day is None:
            raise Refusal("Give the date of the old system's last bill.")
        if not add_months(self.today, -OLDEST_LAST_BILL_MONTHS) <= day <= self.today:
            raise Refusal(
                f"The last bill's date, {format_day(day)}, must lie in the past"
                f" {OLDEST_LAST_BILL_MONTHS} months: all that follows it will be billed."
            )
        terms.catalogue.on(day)
        return day

    def _money(self, plan: AccountPlan, given: dict[str, Any]) -> None:
        plan.balance, deposit = given.get("balance", 0), given.get("deposit", 0)
        if deposit:
            deposit_rule(plan.terms.catalogue, self.today)
            if not 0 < deposit <= MOST_CENTS:
                raise Refusal(f"A deposit must be from $0.01 to {format_cents(MOST_CENTS)}.")
            received_on = given.get("deposit_date", date.max)
            plan.deposit = HeldDeposit(
                deposit, received_on, given.get("interest_from", received_on)
            )
            if not received_on <= plan.deposit.interest_from <= self.today:
                raise Refusal(
                    "A deposit needs the date that it was received, and interest runs from then"
                    " or later. Neither may be in the future."
                )
        summary = plan.account.name
        for what, cents in (("balance", plan.balance), ("deposit", deposit)):
            summary += f", {what} {format_cents(cents)}" if cents else ""
        if not plan.rows[0].is_rejected:
            plan.rows[0].notes.append(f"Account of {summary}.")


def _compare(number: str, rows: list[FileRow], stored: str | None) -> None:
    for row in rows:
        if stored is None:
            row.reject(f"Account {number} exists already, and was not moved in.")
        elif stored == fingerprint(rows):
            row.outcome = RowOutcome.Outcome.ALREADY_IN
        else:
            row.reject(
                f"Account {number} was moved in with other details. Take its rows out of the"
                " file, and make the change on the desk."
            )


def _locations(plan: AccountPlan) -> dict[int, Location]:
    """Each row's location, by its line. Empty if any is at fault."""
    groups: dict[tuple[str, str], list[FileRow]] = defaultdict(list)
    street = city = ""
    for row in plan.rows:
        street = row.values.get("street", street).casefold()
        city = row.values.get("city", city).casefold()
        groups[street, city].append(row)
    places: dict[int, Location] = {}
    is_sound = True
    for rows in groups.values():
        with rows[0].answerable():
            location = _location(plan, rows)
            plan.locations.append(location)
            places |= {row.line: location for row in rows}
        is_sound &= rows[0].line in places
    return places if is_sound else {}


def _location(plan: AccountPlan, rows: list[FileRow]) -> Location:
    given, terms = agreed(rows, layout.LOCATION), plan.terms
    if "exchange" in given:
        exchange = terms.exchanges.get(given["exchange"].casefold())
        if exchange is None:
            raise Refusal(
                f"There is no exchange “{given['exchange']}” in {terms.tariff.state}."
                " Import the numbering data first."
            )
    else:
        found = (terms.exchange_of(row.values.get("number", "")) for row in rows)
        exchange = next(filter(None, found), None)
    territories = terms.edition.service.territories
    codes = {word.casefold(): code for code, name in territories.items() for word in (code, name)}
    location = Location(
        account=plan.account,
        name=given.get("location_name", ""),
        street=given.get("street", ""),
        city=given.get("city", ""),
        county=given.get("county", ""),
        state=given.get("state", terms.tariff.state),
        zip_code=given.get("zip", ""),
        exchange=exchange,
        territory=codes.get(given.get("territory", "").casefold(), ""),
        time_zone=given.get("time_zone", settings.TIME_ZONE),
    )
    _check_fields(location)
    check_location(location, terms.edition.service)
    return location


def _check_fields(instance: Model) -> None:
    """As `save_valid` does, less the checks that would cost a query each."""
    fields = {field.name: field for field in instance._meta.fields}
    try:
        instance.clean_fields(
            exclude=[name for name, f in fields.items() if f.is_relation or not f.editable]
        )
    except ValidationError as error:
        name, messages = next(iter(error.message_dict.items()))
        label = str(fields[name].verbose_name)
        raise Refusal(f"{label[0].upper()}{label[1:]}: {' '.join(messages)}") from None


def _check_numbers(plans: Sequence[AccountPlan]) -> None:
    """A number has one holder on any day: within the file, and beside those already here."""
    claims: dict[str, PlannedService] = {}
    for planned in (each for plan in plans for each in plan.services):
        for number in planned.numbers:
            if number in claims:
                line = claims[number].row.line
                planned.row.reject(f"{format_number(number)} is also on line {line}.")
                break
            claims[number] = planned
    numbers = list(claims)
    for start in range(0, len(numbers), CHUNK):
        chunk = numbers[start : start + CHUNK]
        held = Assignment.objects.filter(number__in=chunk)
        for number, last_day, holder in held.values_list(
            "number", "ends_on", "service__account__number"
        ):
            planned = claims[number]
            if (last_day or date.max) >= planned.service.starts_on and not planned.row.is_rejected:
                planned.row.reject(f"Account {holder} has {format_number(number)} on those days.")
        reserved = Reservation.objects.standing(clock.today()).filter(number__in=chunk)
        for number, holder in reserved.values_list("number", "account__number"):
            claims[number].row.reject(f"{format_number(number)} is reserved for account {holder}.")
