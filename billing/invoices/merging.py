"""Showing each surcharge as one line. A bill stores it by period, so that it can be corrected."""

from collections.abc import Iterable

from common.periods import format_day
from tariffs.kinds import Total
from tariffs.pricing.charges import Charge


def merge_surcharges(lines: Iterable[Charge]) -> list[Charge]:
    others: list[Charge] = []
    parts: dict[str, list[Charge]] = {}
    for line in lines:
        if line.total == Total.SURCHARGES:
            parts.setdefault(line.item_code, []).append(line)
        else:
            others.append(line)
    return others + [_merged(group) for group in parts.values()]


def _merged(parts: list[Charge]) -> Charge:
    if len(parts) == 1:
        return parts[0]
    parts = sorted(parts, key=lambda part: part.period)
    return parts[-1]._replace(
        cents=sum(part.cents for part in parts),
        working=" ".join(f"From {format_day(part.period)}: {part.working}." for part in parts),
        first_day=parts[0].first_day,
    )
