"""Proof that the subscriber agreed to a carrier change or a freeze (47 CFR 64.1120, 64.1130)."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from common import clock
from common.actors import Actor
from common.errors import Refusal
from common.periods import format_day
from common.phones import format_number, ten_digits
from orders.inventory.models import Service
from orders.presubscription.models import Method
from orders.workflow.drafting import require_staff
from tariffs.kinds import CustomerClass

LETTER_LIFE = timedelta(days=60)
LETTERS = (Method.LETTER, Method.E_SIGNED)


@dataclass(frozen=True)
class Consent:
    method: str
    authorised_by: str
    authorised_on: date
    reference: str = ""
    """Where the proof is kept: a recording, a filed letter or the carrier's order number."""
    called_from: str = ""
    """For an automated call: the number that it came from."""

    def fields(self, actor: Actor) -> dict[str, Any]:
        is_call = self.method == Method.AUTOMATED_CALL
        source = f"Call from {format_number(self.called_from)}" if is_call else ""
        return {
            "method": self.method,
            "authorised_by": self.authorised_by.strip(),
            "authorised_on": self.authorised_on,
            "reference": "; ".join(filter(None, (source, self.reference.strip()))),
            "recorded_by": actor.name,
        }


def check_consent(actor: Actor, consent: Consent, lines: Sequence[Service]) -> None:
    today = clock.today()
    if consent.method not in Method.values:
        raise Refusal("Say how the customer's authorization was verified.")
    if consent.method != Method.E_SIGNED:
        require_staff(actor, "record that kind of authorization")
    if not consent.authorised_by.strip():
        raise Refusal("Say who authorized it.")
    if consent.authorised_on > today:
        raise Refusal("The authorization cannot be dated in the future.")
    is_stale = consent.method in LETTERS and today - consent.authorised_on > LETTER_LIFE
    if is_stale and not all(_is_under_business_term(line, today) for line in lines):
        raise Refusal(
            f"A letter signed on {format_day(consent.authorised_on)} is more than "
            f"{LETTER_LIFE.days} days old. Ask the customer for a new one."
        )
    numbers = {line.number for line in lines}
    if consent.method == Method.AUTOMATED_CALL and ten_digits(consent.called_from) not in numbers:
        raise Refusal("An automated call must come from one of the lines that it covers.")
    if consent.method == Method.THIRD_PARTY and not consent.reference.strip():
        raise Refusal("Give the third party's name and the recording's id as the reference.")
    if consent.method == Method.CARRIER and not consent.reference.strip():
        raise Refusal("Give the carrier's order number as the reference.")


def _is_under_business_term(line: Service, today: date) -> bool:
    is_business = line.account.customer_class != CustomerClass.RESIDENCE
    return is_business and line.term_ends_on is not None and line.term_ends_on >= today
