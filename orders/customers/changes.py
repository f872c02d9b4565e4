"""Locking an account, and telling its next bill how far back to look."""

from collections.abc import Iterable
from datetime import date

from django.db.models import F, Value
from django.db.models.functions import Coalesce, Least

from common.bulk import Among
from orders.customers.models import Account


def lock_account(account_id: int) -> Account:
    """Take this lock first in any action on an account's services or money."""
    return Account.objects.select_for_update(no_key=True).get(pk=account_id)


def lock_accounts(account_ids: Iterable[int]) -> list[Account]:
    """Always in id order, so that two batches cannot deadlock."""
    accounts = Account.objects.select_for_update(no_key=True).filter(Among("id", account_ids))
    return list(accounts.order_by("pk"))


def note_change(account_ids: Iterable[int], day: date) -> None:
    """Something that prices depend on changed from `day`. The caller holds the accounts' locks."""
    Account.objects.filter(Among("id", account_ids)).update(
        **{
            field: Least(Coalesce(F(field), Value(day)), Value(day))
            for field in ("recheck_from", "history_starts_on")
        }
    )
