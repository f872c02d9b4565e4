"""Recognising rows that were posted before.

Each earlier payment answers for one row of a file at most, so two equal checks in one file are
both posted, and are both recognised when the file comes again.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from datetime import timedelta

from billing.payments.models import ImportRow, Payment
from billing.payments.remittances import Remittance, code_of

# A check entered at the desk reaches the bank's file some days later.
CLEARING_TIME = timedelta(days=10)

Test = Callable[[Remittance, Payment], bool]


def find_repeats(
    remittances: Sequence[Remittance], accounts: Mapping[int, int | None], file_format: str
) -> tuple[dict[int, Payment], dict[int, Payment]]:
    """By line: the payment that a row certainly repeats, and the one that it may."""
    if not remittances:
        return {}, {}
    days = [each.received_on for each in remittances]
    span = (min(days) - CLEARING_TIME, max(days) + CLEARING_TIME)
    earlier = Payment.objects.filter(received_on__range=span).order_by("id").in_bulk()
    by_account: dict[Hashable, list[Payment]] = defaultdict(list)
    for payment in earlier.values():
        if payment.account_id and payment.state != Payment.State.CANCELLED:
            by_account[payment.account_id, payment.cents].append(payment)
    by_fingerprint: dict[str, list[Payment]] = defaultdict(list)
    same_format = set()
    rows = ImportRow.objects.filter(payment__received_on__range=span).order_by("payment")
    for pk, fingerprint, its_format in rows.values_list("payment", "fingerprint", "file__format"):
        by_fingerprint[fingerprint].append(earlier[pk])
        if its_format == file_format:
            same_format.add(pk)
    lines_taken, payments_taken = set(), set()

    def pair(candidates: Callable[[Remittance], list[Payment]], test: Test) -> dict[int, Payment]:
        pairs = {}
        for row in remittances:
            free = (p for p in candidates(row) if p.pk not in payments_taken and test(row, p))
            if row.line not in lines_taken and (payment := next(free, None)):
                pairs[row.line] = payment
                lines_taken.add(row.line)
                payments_taken.add(payment.pk)
        return pairs

    def on_account(row: Remittance) -> list[Payment]:
        return by_account[accounts[row.line], row.cents]

    def is_certain(row: Remittance, payment: Payment) -> bool:
        return row.received_on == payment.received_on and _same_reference(row, payment)

    def is_possible(row: Remittance, payment: Payment) -> bool:
        if _same_reference(row, payment):
            return abs(row.received_on - payment.received_on) <= CLEARING_TIME
        comparable = row.reference and payment.reference and payment.pk in same_format
        return row.received_on == payment.received_on and not comparable

    certain = pair(lambda row: by_fingerprint[row.fingerprint], lambda row, payment: True)
    certain |= pair(on_account, is_certain)
    return certain, pair(on_account, is_possible)


def _same_reference(row: Remittance, payment: Payment) -> bool:
    return bool(row.reference) and code_of(row.reference) == code_of(payment.reference)
