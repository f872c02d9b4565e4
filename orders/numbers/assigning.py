"""Giving telephone numbers to services and taking them back."""

from collections.abc import Sequence
from datetime import date

from django.db.models import Q

from orders.inventory.models import Service
from orders.numbers.availability import check_not_in_service, lock_numbers
from orders.numbers.models import Assignment


def assign_numbers(service: Service, numbers: Sequence[str], first_day: date) -> None:
    """Only an order calls this, and `following` then checks that the account may have them."""
    if not numbers:
        return
    lock_numbers(numbers)
    check_not_in_service(numbers, first_day)
    Assignment.objects.bulk_create(
        Assignment(number=number, service=service, starts_on=first_day) for number in numbers
    )


def release_numbers(service: Service, last_day: date) -> None:
    service.assignments.filter(starts_on__gt=last_day).delete()
    held = service.assignments.filter(Q(ends_on__isnull=True) | Q(ends_on__gt=last_day))
    held.update(ends_on=last_day)
