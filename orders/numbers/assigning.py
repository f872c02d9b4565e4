"""Giving telephone numbers to services and taking them back."""

from collections.abc import Sequence
from datetime import date

from django.db.models import Q

from common.errors import Refusal
from common.periods import format_day
from common.phones import format_number
from orders.inventory.models import Service
from orders.numbers.models import Assignment


def assign_numbers(service: Service, numbers: Sequence[str], first_day: date) -> None:
    taken = Assignment.objects.filter(
        Q(ends_on__isnull=True) | Q(ends_on__gte=first_day), number__in=numbers
    ).first()
    if taken:
        day = format_day(max(first_day, taken.starts_on))
        raise Refusal(f"{format_number(taken.number)} is already in service on {day}.")
    Assignment.objects.bulk_create(
        Assignment(number=number, service=service, starts_on=first_day) for number in numbers
    )


def release_numbers(service: Service, last_day: date) -> None:
    service.assignments.filter(starts_on__gt=last_day).delete()
    held = service.assignments.filter(Q(ends_on__isnull=True) | Q(ends_on__gt=last_day))
    held.update(ends_on=last_day)
