"""From a signed-in user to what business functions and queries take."""

from typing import Any

from django.db.models import QuerySet

from common.actors import Actor, Permission
from orders.customers.models import Account


def actor_for(user: Any) -> Actor:
    """Customers and carriers hold no permissions: their membership is checked at the route."""
    if not user.is_authenticated:
        return Actor("A visitor")
    return Actor(user.email, user.pk, user.permissions)


def accounts_of(user: Any) -> QuerySet[Account]:
    """Every account that a user may see."""
    if not user.is_authenticated:
        return Account.objects.none()
    if Permission.VIEW_ACCOUNTS in user.permissions:
        return Account.objects.all()
    return Account.objects.filter(memberships__user=user)
