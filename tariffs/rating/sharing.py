"""Sharing a period's rounded total among its subtotals, when some were billed before."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from common.money import share_cents, to_cents

# No sharing takes a subtotal further than this from its exact amount.
MOST_DRIFT_CENTS = 3


class Share(NamedTuple):
    dollars: Fraction
    billed: int | None = None
    unchanged: bool = False
    """Its calls and prices are those that were billed."""


def reshare_cents(shares: Sequence[Share]) -> list[int]:
    """Cents that add up to the exact sum rounded once, and leave unchanged subtotals alone.

    The subtotals that a late file or a correction touched take up the rounding between them.
    """
    if all(share.billed is None for share in shares):
        return share_cents([share.dollars for share in shares])
    exact = [share.dollars * 100 for share in shares]
    cents, touched = [], []
    for index, share in enumerate(shares):
        billed = share.billed
        near = billed is not None and abs(billed - exact[index]) <= MOST_DRIFT_CENTS
        if billed is not None and near and share.unchanged:
            cents.append(billed)
        else:
            close = billed is not None and abs(billed - exact[index]) < 1
            cents.append(billed if billed is not None and close else to_cents(share.dollars))
            touched.append(index)
    spare = to_cents(sum(exact, Fraction()) / 100) - sum(cents)
    step = 1 if spare > 0 else -1
    for _ in range(abs(spare)):
        # A subtotal that is now nothing takes a cent only when no other that changed can.
        able = [index for index in touched if exact[index] and cents[index] + step >= 0]
        chosen = max(
            able or touched or range(len(shares)),
            key=lambda index: step * (exact[index] - cents[index]),
        )
        cents[chosen] += step
    return cents
