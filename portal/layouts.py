"""The frame around a page: which layout the user gets, and its menu."""

from functools import partial
from typing import Any

from django.conf import settings
from django.urls import reverse

from common.actors import Permission
from portal.carrier.menu import MENU as CARRIER_MENU
from portal.desk import areas
from portal.pages.menus import Link, mark_current
from portal.selfservice.menu import MENU as CUSTOMER_MENU
from portal.users.actors import actor_for
from portal.users.models import Membership


def frame(request: Any) -> dict[str, Any]:
    """`layout` is the template to extend, and `can.take_orders` tests a permission."""
    user = getattr(request, "user", None)
    context = {"layout": "layouts/public.html", "demo_mode": settings.DEMO_MODE}
    if user is None or not user.is_authenticated:
        return context
    if user.is_staff:
        can = {permission.value: permission in user.permissions for permission in Permission}
        menu = partial(_desk_menu, request)
        return context | {"layout": "layouts/desk.html", "can": can, "menu": menu}
    membership = getattr(request, "membership", None)
    context |= {"layout": "layouts/portal.html", "membership": membership}
    if membership:
        context |= {
            "account": membership.account,
            "menu": partial(_portal_menu, request, membership),
        }
    return context


def _desk_menu(request: Any) -> list[Link]:
    links = [
        Link(entry.label, reverse(entry.route), entry.icon, entry.section)
        for entry in areas.menu(actor_for(request.user))
    ]
    mark_current(links, request.path)
    return links


def _portal_menu(request: Any, membership: Membership) -> list[Link]:
    links = [
        Link(entry.label, reverse(entry.route, kwargs={"account_id": membership.account_id}))
        for entry in (CARRIER_MENU if membership.is_carrier else CUSTOMER_MENU)
        if membership.allows(entry.level)
    ]
    mark_current(links, request.path)
    return links
