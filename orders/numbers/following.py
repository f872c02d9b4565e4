"""Keeping listings, carrier choices and 911 records in step with a completed order."""

from orders.workflow.fulfilment.work import Work


def follow_order(work: Work) -> None:
    pass
