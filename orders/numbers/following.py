"""What the rules for numbers and listings add to every order, in rehearsals too."""

from orders.listings.contract_period import hold_to_directory_period
from orders.numbers.entitlement import check_numbers
from orders.workflow.fulfilment.work import Work


def follow_order(work: Work) -> None:
    check_numbers(work)
    hold_to_directory_period(work)
