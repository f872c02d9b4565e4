"""The API's front door, the caller, and the desk's search."""

from itertools import islice
from typing import Any
from urllib.parse import urlsplit

from django.urls import resolve, reverse
from rest_framework.serializers import DictField, IntegerField

from portal.api.kit.fields import Flag, Many, Text, public_word
from portal.api.kit.routes import Routes
from portal.api.kit.rules import VIEW
from portal.api.kit.scope import Call
from portal.api.kit.shapes import computed, shows
from portal.desk import areas
from portal.desk.home.views import LONGEST_SEARCH, SEARCH_ROWS
from portal.pages.access import public, signed_in
from portal.users.models import Membership, User

INDEX = shows("Index", docs=Text(), schema=Text(), tokens=Text())
ME = shows(
    "Me",
    User,
    "id name email is_staff",
    roles=Many(Text()),
    permissions=computed(Many(Text()), lambda user: sorted(user.permissions)),
    memberships=shows("Membership", Membership, "account_id level")(many=True),
)
MATCH = shows(
    "Match",
    areas.Row,
    "label detail note status",
    found_in=Text(),
    is_exact=Flag(source="exact"),
    desk_url=Text(source="url"),
    ids=DictField(child=IntegerField(), help_text="Such as `account_id` or `order_id`."),
)


def index(call: Call) -> dict[str, str]:
    pages = ("docs", "schema", "tokens")
    return {name: call.request.build_absolute_uri(reverse(f"api:{name}")) for name in pages}


def search(call: Call, q: str) -> list[dict[str, Any]]:
    return [
        vars(row) | {"found_in": finder.title, "ids": _ids(row.url)}
        for finder in areas.finders(call.actor)
        for row in islice(finder.find(" ".join(q.split()), SEARCH_ROWS), SEARCH_ROWS)
    ]


def _ids(desk_url: str) -> dict[str, int]:
    named = resolve(urlsplit(desk_url).path).kwargs
    ours = {"request_id": "carrier_request_id"}
    return {ours.get(n) or public_word(n): pk for n, pk in named.items() if n.endswith("_id")}


routes = Routes("Start")
routes.get("", "get_index", public, index, INDEX)
routes.get("me/", "get_me", signed_in, lambda call: call.user, ME, about="The token's user.")
routes.page(
    "search/",
    "search",
    VIEW,
    search,
    MATCH,
    asks={"q": Text(LONGEST_SEARCH)},
    about="By name, telephone number in any spelling, address, bill, order, PON or circuit.",
)
