"""A customer's exemptions from surcharges, refusals of them, and voluntary gifts."""

from datetime import date

from django.db import transaction
from django.db.models import F, OuterRef, Q, QuerySet, Subquery

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents, format_rate, to_cents
from common.periods import DAY, format_day
from common.validation import save_valid
from orders.charges.charging import record_charges
from orders.charges.models import OneTimeCharge
from orders.customers.changes import lock_account, note_change
from orders.customers.mail import mail_customer
from orders.customers.models import Account, SurchargeChoice
from tariffs.kinds import Total
from tariffs.models import Surcharge
from tariffs.schema.surcharges import SurchargeSpec

Kind = SurchargeChoice.Kind


def surcharges_open_to(account: Account, kind: str) -> dict[str, SurchargeSpec]:
    """By code: those of today's tariff that the account may make this kind of choice about."""
    return {
        code: surcharge
        for code, surcharge in account.catalogue().on(clock.today()).surcharges.items()
        if (surcharge.basis == "gift") == (kind == Kind.GIFT)
        and (surcharge.refusable or kind != Kind.REFUSED)
        and (not surcharge.classes or account.customer_class in surcharge.classes)
    }


def choices_from(day: date) -> QuerySet[SurchargeChoice]:
    """Those in force on that day or later."""
    lasting = Q(ends_on=None) | Q(ends_on__gte=day) & Q(ends_on__gte=F("starts_on"))
    return SurchargeChoice.objects.filter(lasting)


@transaction.atomic
def choose_surcharge(
    *,
    actor: Actor,
    account: Account,
    kind: str,
    surcharge_code: str,
    starts_on: date,
    ends_on: date | None = None,
    certificate: str = "",
    gift_cents: int = 0,
) -> SurchargeChoice:
    """`certificate` identifies an exemption's certificate, or a refusal's signed form."""
    account = lock_account(account.pk)
    surcharge = _surcharge(account, kind, surcharge_code)
    _check_authority(actor, kind, starts_on)
    if ends_on and ends_on < starts_on:
        raise Refusal("The last day cannot come before the first.")
    if kind == Kind.GIFT:
        _check_gift(surcharge, gift_cents)
    elif not certificate.strip():
        paper = "certificate" if kind == Kind.EXEMPT else "signed refusal form"
        raise Refusal(f"Say which {paper} the customer gave us.")
    same = choices_from(starts_on).filter(account=account, surcharge_code=surcharge_code)
    if standing := same.filter(starts_on__lte=ends_on or date.max).first():
        raise Refusal(
            f"“{describe_choice(surcharge.name, standing)}” covers those days. End it first."
        )
    choice = save_valid(
        SurchargeChoice(
            account=account,
            kind=kind,
            surcharge_code=surcharge_code,
            certificate=certificate,
            gift_cents=gift_cents if kind == Kind.GIFT else 0,
            starts_on=starts_on,
            ends_on=ends_on,
        )
    )
    note_change([account.pk], starts_on)
    text = f"{describe_choice(surcharge.name, choice)}, from {format_day(starts_on)}."
    _announce(actor, account, "chosen", text)
    return choice


@transaction.atomic
def end_choice(*, actor: Actor, choice: SurchargeChoice, last_day: date) -> SurchargeChoice:
    """The day before its first withdraws it altogether."""
    account = lock_account(choice.account_id)
    choice = account.surcharge_choices.get(pk=choice.pk)
    if last_day + DAY < clock.today():
        actor.require(Permission.OVERRIDE_RULES)
    if choice.ends_on and choice.ends_on <= last_day:
        raise Refusal(f"It already ends on {format_day(choice.ends_on)}.")
    if last_day < choice.starts_on - DAY:
        raise Refusal(f"It does not start until {format_day(choice.starts_on)}.")
    choice.ends_on = last_day
    choice.save(update_fields=["ends_on"])
    note_change([account.pk], last_day + DAY)
    name = surcharge_names(account)[choice.surcharge_code]
    text = f"{describe_choice(name, choice)}: the last day is {format_day(last_day)}."
    _announce(actor, account, "ended", text)
    return choice


@transaction.atomic
def give_once(*, actor: Actor, account: Account, surcharge_code: str, cents: int) -> OneTimeCharge:
    """A single gift, of any amount, on the next bill."""
    account = lock_account(account.pk)
    surcharge = _surcharge(account, Kind.GIFT, surcharge_code)
    if cents <= 0:
        raise Refusal("A gift is at least one cent.")
    today = clock.today()
    charge = OneTimeCharge(
        account=account,
        charged_on=today,
        total=Total.SURCHARGES,
        item_code=surcharge.code,
        description=f"{surcharge.name}, one time",
        cents=cents,
        section=surcharge.section,
        working=f"Your voluntary gift of {format_cents(cents)}",
        basket=surcharge.basket,
        jurisdiction=surcharge.jurisdiction,
        filing_id=account.catalogue().on(today).surcharge_filings[surcharge.code],
        is_tax=surcharge.is_tax,
    )
    record_charges([charge])
    text = f"{surcharge.name}: a gift of {format_cents(cents)} goes on the next bill."
    _announce(actor, account, "given", text)
    return charge


def surcharge_names(account: Account) -> dict[str, str]:
    """By code, withdrawn ones included."""
    filings = account.catalogue().filings
    return {each.code: each.name for filing in filings for each in filing.surcharges}


def name_of_code(code_field: str) -> Subquery:
    """The same name in SQL, for rows that have an `account` and a surcharge's code."""
    last_filed = Surcharge.in_force(date.max).filter(
        filing__tariff=OuterRef("account__tariff"), code=OuterRef(code_field)
    )
    return Subquery(last_filed.values("name"))


def describe_choice(name: str, choice: SurchargeChoice) -> str:
    if choice.kind == Kind.GIFT:
        return f"{name} of {format_cents(choice.gift_cents)} a month"
    verb = "Exempt from" if choice.kind == Kind.EXEMPT else "Refuses"
    return f"{verb} the {name} ({choice.certificate})"


def _surcharge(account: Account, kind: str, code: str) -> SurchargeSpec:
    surcharge = surcharges_open_to(account, kind).get(code)
    if surcharge is None:
        verbs: dict[str, str] = {Kind.REFUSED: "refuse", Kind.GIFT: "give to"}
        verb = verbs.get(kind, "be exempt from")
        raise Refusal(f"{account.tariff} has no “{code}” that a customer may {verb}.")
    return surcharge


def _check_authority(actor: Actor, kind: str, starts_on: date) -> None:
    if kind != Kind.GIFT:
        actor.require(Permission.TAKE_ORDERS)
    if starts_on < clock.today() and not actor.can(Permission.OVERRIDE_RULES):
        raise Refusal("A first day in the past changes issued bills, so it takes a supervisor.")


def _check_gift(surcharge: SurchargeSpec, cents: int) -> None:
    offered = surcharge.gift_amounts
    if cents <= 0 or (offered and cents not in map(to_cents, offered)):
        amounts = ", ".join(map(format_rate, offered)) or "a cent or more"
        raise Refusal(f"The monthly gift is one of: {amounts} ({surcharge.section}).")


def _announce(actor: Actor, account: Account, verb: str, text: str) -> None:
    event = audit.record(actor, f"surcharge.{verb}", text, subject=account, account_id=account.pk)
    mail_customer(account, f"surcharge:{event.pk}", "A change to your bill", [text])
