"""Freezes, which keep a line's carrier from being changed (47 CFR 64.1190)."""

from collections.abc import Iterable, Sequence

from django.db import transaction
from django.db.models import QuerySet

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.phones import format_number
from common.validation import save_valid
from orders.customers.changes import lock_account
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.numbers.lineage import origins
from orders.numbers.lines import working_lines
from orders.numbers.reserving import describe
from orders.presubscription.lookup import load_presubscriptions
from orders.presubscription.mail import tell_customer
from orders.presubscription.models import Freeze, Method, Scope
from orders.presubscription.verification import Consent, check_consent
from orders.workflow.drafting import require_staff


def standing_freezes(account: Account, lines: Iterable[Service]) -> QuerySet[Freeze]:
    firsts = origins(line.pk for line in lines).values()
    return account.freezes.filter(line__in=firsts, lifted_on=None)


def has_local_freeze(line: Service) -> bool:
    """A line that has one may not be ported out."""
    return standing_freezes(line.account, [line]).filter(scope=Scope.LOCAL).exists()


def check_not_frozen(account: Account, line: Service, scope: str) -> None:
    if standing_freezes(account, [line]).filter(scope=scope).exists():
        raise Refusal(
            f"{format_number(line.number)} has a freeze on its {Scope(scope).label} carrier. "
            "The customer must lift it first."
        )


@transaction.atomic
def place_freeze(
    *, actor: Actor, account: Account, lines: Sequence[Service], scope: str, consent: Consent
) -> list[Freeze]:
    """Each kind of service is authorized separately, so this takes one. It is free."""
    account, today = lock_account(account.pk), clock.today()
    if scope not in Scope.values:
        raise Refusal("Choose local service, intraLATA toll or interLATA toll.")
    if consent.method == Method.CARRIER:
        raise Refusal("A freeze needs the customer's own authorization, not a carrier's order.")
    lines = working_lines(account, lines, today)
    check_consent(actor, consent, lines)
    if frozen := standing_freezes(account, lines).filter(scope=scope).first():
        raise Refusal(f"{format_number(frozen.number)} already has that freeze.")
    ids = [line.pk for line in lines]
    first_of, carriers = origins(ids), load_presubscriptions(ids)
    freezes = [
        save_valid(
            Freeze(
                account=account,
                line_id=first_of[line.pk],
                number=line.number,
                scope=scope,
                carrier=carriers.carrier(line.pk, scope, max(today, line.starts_on)),
                **consent.fields(actor),
            )
        )
        for line in lines
    ]
    summary = f"{freezes[0]} placed on {describe([line.number for line in lines])}"
    event = audit.record(actor, "freeze.placed", summary, account_id=account.pk)
    advice = "This carrier cannot be changed until you lift the freeze, which is free."
    tell_customer(account, f"freeze:{event.pk}", "Your carrier is frozen", [f"{summary}.", advice])
    return freezes


@transaction.atomic
def lift_freeze(*, actor: Actor, freeze: Freeze, method: str, lifted_by: str) -> Freeze:
    account = lock_account(freeze.account_id)
    freeze.refresh_from_db()
    if freeze.lifted_on:
        raise Refusal("That freeze has already been lifted.")
    if not method or not lifted_by.strip():
        raise Refusal("Say who lifted the freeze, and how.")
    if method != Freeze.LiftMethod.E_SIGNED:
        require_staff(actor, "lift a freeze that way")
    freeze.lifted_on, freeze.lifted_by, freeze.lift_method = clock.today(), lifted_by, method
    save_valid(freeze)
    summary = f"{freeze} on {format_number(freeze.number)} lifted by {lifted_by}"
    event = audit.record(actor, "freeze.lifted", summary, subject=freeze, account_id=account.pk)
    tell_customer(account, f"freeze:{event.pk}", "Your carrier freeze was lifted", [f"{summary}."])
    return freeze
