"""Finding what an id names, in an address or a body, among what the caller may see."""

from dataclasses import dataclass, field
from typing import Any

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from common.actors import Actor
from orders.customers.models import Account
from portal.users.actors import accounts_of


@dataclass(frozen=True)
class Thing:
    """A kind of record. An address names one as `<name>_id`."""

    name: str
    records: QuerySet[Any]
    argument: str = ""
    """What business functions call it, if not `name`."""
    account: str | None = "account"
    """The way to its account. None for what belongs to no account."""
    customers_see: Q = field(default_factory=Q)

    def __deepcopy__(self, memo: Any) -> "Thing":
        """Serializers copy their fields' arguments on every request."""
        return self


THINGS: dict[str, Thing] = {}


def thing(name: str, records: QuerySet[Any], **options: Any) -> Thing:
    assert name not in THINGS, name
    THINGS[name] = Thing(name, records, **options)
    return THINGS[name]


class Call:
    """One request that has passed its access rule."""

    def __init__(self, request: Any, parameters: dict[str, Any]) -> None:
        self.request, self.user = request, request.user
        self.actor: Actor = request.actor
        self.is_staff: bool = request.user.is_staff
        self.named: dict[str, Any] = {}
        """What the address names, outermost first."""
        for parameter, value in parameters.items():
            if parameter == "account_id":
                self.named["account"] = get_object_or_404(accounts_of(self.user), pk=value)
            elif parameter.endswith("_id"):
                kind = THINGS[parameter.removesuffix("_id")]
                found = get_object_or_404(self.visible(kind), pk=value)
                self.named[kind.argument or kind.name] = found
            else:
                self.named[parameter] = value

    @property
    def account(self) -> Account:
        return self.named["account"]

    @property
    def subject(self) -> Any:
        return next(reversed(self.named.values()))

    def visible(self, kind: Thing) -> QuerySet[Any]:
        """Newest first."""
        records = kind.records.order_by("-pk")
        if not self.is_staff:
            records = records.filter(kind.customers_see)
        if kind.account is None:
            return records
        if "account" in self.named:
            return records.filter(**{kind.account: self.account})
        return records if self.is_staff else records.none()
