"""Recognizing a line or listing through its moves and changes, each of which is a new service."""

from collections.abc import Iterable

from common.bulk import Among
from orders.inventory.models import Service


def origins(service_ids: Iterable[int]) -> dict[int, int]:
    """For each service, the first in the chain that it follows. One query for each link back."""
    found = {pk: pk for pk in service_ids}
    follows: dict[int, int] = {}
    unread = list(found)
    while unread:
        later = Service.objects.filter(Among("id", unread)).exclude(follows=None).order_by()
        links = {pk: earlier for pk, earlier in later.values_list("pk", "follows") if earlier}
        follows |= links
        unread = list(set(links.values()) - follows.keys())
    for pk in found:
        while found[pk] in follows:
            found[pk] = follows[found[pk]]
    return found


def origin(service: Service) -> int:
    return origins([service.follows_id])[service.follows_id] if service.follows_id else service.pk
