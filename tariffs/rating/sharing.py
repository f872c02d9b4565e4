"""Sharing a bill's rounded usage among its subtotals, when some were billed before."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from common.money import to_cents

# No sharing takes a subtotal further than this from its exact amount.
MOST_DRIFT_CENTS = 3


class Share(NamedTuple):
    dollars: Fraction
    billed: int | None = None
    unchanged: bool = False
    """Its calls and prices are those that were billed."""


def share_periods(periods: Sequence[Sequence[Share]]) -> list[list[int]]:
    """The cents of each period on one bill.

    Periods that were never billed are rounded together. One that was billed is a correction,
    which takes that period to its own rounded total.
    """
    new = [at for at, shares in enumerate(periods) if all(each.billed is None for each in shares)]
    totals = {}
    if len(new) > 1:
        sums = [Share(sum((each.dollars for each in periods[at]), Fraction())) for at in new]
        totals = dict(zip(new, reshare_cents(sums), strict=True))
    return [reshare_cents(shares, totals.get(at)) for at, shares in enumerate(periods)]


def reshare_cents(shares: Sequence[Share], total: int | None = None) -> list[int]:
    """Cents that add up to `total`, or the exact sum rounded, and leave unchanged subtotals alone.

    The subtotals that a late file or a correction touched take up the rounding between them.
    """
    # Whole numbers of a part of a cent: a bill run does this for every line.
    cent = lcm(*(share.dollars.denominator for share in shares))
    exact = [share.dollars.numerator * 100 * cent // share.dollars.denominator for share in shares]
    cents, touched = [], []
    for index, (_, billed, unchanged) in enumerate(shares):
        drift = abs((billed or 0) * cent - exact[index])
        if billed is not None and unchanged and drift <= MOST_DRIFT_CENTS * cent:
            cents.append(billed)
        else:
            nearest = (2 * exact[index] + cent) // (2 * cent)
            cents.append(billed if billed is not None and drift < cent else nearest)
            touched.append(index)
    if not touched and abs(sum(cents) * cent - sum(exact)) < cent:
        # It may have been rounded the other way, together with another period.
        return cents
    spare = (to_cents(Fraction(sum(exact), 100 * cent)) if total is None else total) - sum(cents)
    step = 1 if spare > 0 else -1
    for _ in range(abs(spare)):
        # A subtotal that is now nothing takes a cent only when no other that changed can.
        able = [index for index in touched if exact[index] and cents[index] + step >= 0]
        chosen = max(
            able or touched or range(len(shares)),
            key=lambda index: step * (exact[index] - cents[index] * cent),
        )
        cents[chosen] += step
    return cents
