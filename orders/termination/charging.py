"""Charging for services that an order ends before their term or minimum period."""

from orders.workflow.fulfilment.work import Work


def charge_termination(work: Work) -> None:
    pass
