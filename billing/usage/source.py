"""The bill run's source of usage charges."""

from collections.abc import Iterator, Mapping, Sequence

from billing.invoices.cases import Case
from tariffs.pricing.charges import Charge


class UsageCharges:
    def __init__(self, cases: Sequence[Case]) -> None:
        pass

    def due(self, case: Case) -> Iterator[Charge]:
        yield from ()

    def issued(self, invoice_ids: Mapping[int, int]) -> None:
        pass
