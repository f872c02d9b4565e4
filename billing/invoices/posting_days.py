"""The day on which a bill enters the books.

That is its date, unless it follows a bill that was voided on a later day. Until that day the voided
bill counts, and a month that is closed must not come to hold both.
"""

from collections.abc import Iterable
from datetime import date

from django.db.models import Func, Max, OuterRef, Subquery
from django.db.models.functions import Coalesce, Greatest

from billing.invoices.models import Invoice


def last_voids(account_ids: Iterable[int]) -> dict[int, date]:
    voided = Invoice.objects.filter(account__in=list(account_ids), voided_on__isnull=False)
    return dict(voided.order_by().values_list("account").annotate(Max("voided_on")))


def posting_day() -> Func:
    """The same rule, as an annotation on invoices."""
    earlier = Invoice.objects.filter(
        account=OuterRef("account"), pk__lt=OuterRef("pk"), voided_on__isnull=False
    )
    last_void = Subquery(earlier.order_by("-voided_on").values("voided_on")[:1])
    return Greatest("bill_date", Coalesce(last_void, "bill_date"))
