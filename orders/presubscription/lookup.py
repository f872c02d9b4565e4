"""Which carrier each line has on a day. A line with no choice recorded has us."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet

from common.bulk import Among
from orders.numbers.lineage import origins
from orders.presubscription.models import (
    NO_CARRIER,
    OURS,
    CarrierChoice,
    LongDistanceCarrier,
    Scope,
)
from tariffs.kinds import CallKind

SCOPE_OF_CALL: dict[str, Scope] = {
    CallKind.INTRALATA: Scope.INTRALATA,
    CallKind.INTRASTATE: Scope.INTERLATA,
    CallKind.INTERSTATE: Scope.INTERLATA,
    CallKind.INTERNATIONAL: Scope.INTERLATA,
}


@dataclass(frozen=True)
class Presubscriptions:
    choices: dict[int, list[tuple[date, str, str]]]
    """By line id: first day, scope and carrier, newest first. Lines with none are left out."""

    def carrier(self, line_id: int, scope: str, day: date) -> str:
        """A carrier's CIC, `OURS` or `NO_CARRIER`."""
        for first_day, chosen_for, carrier in self.choices.get(line_id, ()):
            if chosen_for == scope and first_day <= day:
                return carrier
        return OURS

    def is_ours(self, line_id: int, call_kind: str, day: date) -> bool:
        """Whether we carry that kind of call. Only toll can be another carrier's."""
        if line_id not in self.choices or call_kind not in SCOPE_OF_CALL:
            return True
        return self.carrier(line_id, SCOPE_OF_CALL[call_kind], day) == OURS


def standing_choices() -> QuerySet[CarrierChoice]:
    """Oldest first."""
    choices = CarrierChoice.objects.filter(change__cancelled_on=None)
    return choices.order_by("change__effective_on", "id")


def load_presubscriptions(line_ids: Iterable[int]) -> Presubscriptions:
    """For any number of lines, in a few queries."""
    first_of = origins(line_ids)
    by_origin = defaultdict(list)
    rows = standing_choices().filter(Among("line_id", set(first_of.values()))).reverse()
    for line_id, day, scope, carrier in rows.values_list(
        "line", "change__effective_on", "scope", "carrier"
    ):
        by_origin[line_id].append((day, scope, carrier))
    return Presubscriptions(
        {pk: by_origin[first] for pk, first in first_of.items() if first in by_origin}
    )


def carrier_names(company_name: str) -> dict[str, str]:
    """What to call each value that a choice can hold."""
    others = dict(LongDistanceCarrier.objects.values_list("code", "name"))
    return {OURS: company_name, **others, NO_CARRIER: "No carrier"}
