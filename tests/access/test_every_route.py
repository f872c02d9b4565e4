"""Walks every route as nobody, as strangers, as the account's own users and as each role.

`areas/<namespace>.py` supplies the objects for its routes; docs/development.md says how.
"""

from importlib import import_module
from importlib.util import find_spec

import pytest

from common.database import rehearsal
from common.models import AuditEvent
from portal.pages import access
from portal.users.roles import PERMISSIONS
from tests import people
from tests.access.routes import all_routes
from tests.access.world import World
from tests.support import sample_site

ROUTES = list(all_routes())
SIGN_IN = "/auth/login/"


def test_every_route_declares_a_rule():
    assert [route.name for route in ROUTES if route.rule is None] == []


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_each_part_of_the_site_keeps_to_its_own_kind_of_rule(method):
    for route in ROUTES:
        rule = rule_for(route, method)
        if route.template.startswith(("desk/", "impact/")) or route.area == "admin":
            assert isinstance(rule, access.Staff), route.name
        elif "account_id" in route.parameters:
            assert isinstance(rule, access.Staff | access.Member | access.StaffOrMember), route.name


@pytest.mark.parametrize("area", sorted({route.area for route in ROUTES}))
def test_walk(area, db):
    walk = Walk(area)
    for route in ROUTES:
        if route.area == area:
            walk.visit(route)
    assert not walk.faults, "\n".join(walk.faults)


def test_the_walk_finds_a_planted_leak(db, settings, monkeypatch):
    sample_site.install(settings, monkeypatch)
    walk = Walk("root")
    walk.supplied["location_id"] = walk.world.account.locations.get().pk
    walk.visit(next(route for route in all_routes() if route.name == "leak"))
    assert "GET leak as another customer: 200, reaches another account's object" in walk.faults


def rule_for(route, method):
    if isinstance(route.rule, access.ReadWrite):
        return route.rule.read if method == "GET" else route.rule.write
    return route.rule


class Walk:
    def __init__(self, area):
        name = f"tests.access.areas.{area}"
        supplier = vars(import_module(name)) if find_spec(name) else {}
        self.world = World()
        self.supplied = supplier.get("parameters", lambda world: {})(self.world)
        self.bodies = supplier.get("foreign_bodies", lambda world: {})(self.world)
        self.may_be_missing = supplier.get("may_be_missing", lambda route: False)
        sign_in = supplier.get("client_for", people.client_for)
        self.clients = {who: sign_in(user) for who, user in self.world.users.items()}
        self.faults = []

    def visit(self, route):
        rule = rule_for(route, "GET")
        member = getattr(rule, "member", rule)
        account = self.world.carrier if getattr(member, "carrier", False) else self.world.account
        values = {"account_id": account.pk, **self.supplied, **self.supplied.get(route.name, {})}
        path = route.path(values)
        for method in ("GET", "POST"):
            rule = rule_for(route, method)
            users = self.world.users
            admitted = [who for who in users if self.admits(rule, users[who], values["account_id"])]
            refused = [who for who in users if who not in admitted]
            # One rule guards all methods, so posting as a few of the refused is enough.
            is_same_rule = method == "POST" and rule is route.rule
            for who in refused[:3] if is_same_rule else refused:
                self.expect_refusal(route, who, method, path)
            if admitted:
                self.expect_answer(route, admitted[-1], method, path)
            if isinstance(rule, access.Public | access.SignedIn):
                self.expect_privacy(route, rule, method, path)
            if isinstance(rule, access.Member | access.StaffOrMember):
                self.try_from_own_account(route, method, values)

    def admits(self, rule, user, account_id):
        """What a rule means, worked out apart from the code that enforces it."""
        if isinstance(rule, access.Public) or user is None:
            return isinstance(rule, access.Public)
        membership = self.world.memberships[user]
        match rule:
            case access.SignedIn():
                return True
            case access.Staff(permission):
                return any(permission in {None, *PERMISSIONS[role]} for role in user.roles)
            case access.Member(level, carrier):
                return (
                    membership is not None
                    and membership.account_id == account_id
                    and carrier in (None, membership.account.customer_class == "carrier")
                    and (level == "read_only" or membership.level in ("owner", level))
                )
            case access.StaffOrMember(staff, member):
                return self.admits(staff, user, account_id) or self.admits(member, user, account_id)
        raise AssertionError(f"The walk does not know the rule {rule!r}.")

    def send(self, who, method, path, **extra):
        """Make a request and undo it, signing out included."""
        client = self.clients[who]
        cookies = client.cookies.copy()
        with rehearsal():
            events = AuditEvent.objects.count() if "data" in extra else None
            response = getattr(client, method.lower())(path, **extra)
            response.body = response.getvalue()
            response.acted = events is not None and AuditEvent.objects.count() > events
        client.cookies = type(client.cookies)({key: item.value for key, item in cookies.items()})
        return response

    def fault(self, route, who, method, response, problem):
        self.faults.append(f"{method} {route.name} as {who}: {response.status_code}, {problem}")

    def expect_refusal(self, route, who, method, path):
        # As htmx, to be spared drawing thousands of error pages.
        response = self.send(who, method, path, headers={"HX-Request": "true"})
        if who == "nobody":
            asked = response.get("HX-Redirect", "").startswith(SIGN_IN)
            is_right = asked or response.status_code in (401, 403)
        elif who.startswith("another") and isinstance(rule_for(route, method), access.Member):
            is_right = response.status_code == 404
        else:
            is_right = response.status_code in (403, 404)
        if not is_right:
            self.fault(route, who, method, response, "should be refused")

    def expect_answer(self, route, who, method, path):
        wrong = {401, 403, 404} if method == "GET" and not self.may_be_missing(route) else set()
        response = self.send(who, method, path)
        if response.status_code in wrong or response.status_code == 500:
            self.fault(route, who, method, response, "should be let in")

    def expect_privacy(self, route, rule, method, path):
        """A route that is open to all must limit what it shows by itself."""
        for who in ("another customer", "another carrier"):
            response = self.send(who, method, path)
            is_private = route.names_an_object and isinstance(rule, access.SignedIn)
            if b"Walked C" in response.body or (is_private and response.status_code < 400):
                self.fault(route, who, method, response, "shows somebody else's data")

    def try_from_own_account(self, route, method, values):
        """A stranger, under their own account's address, names an object of ours."""
        is_carrier = values["account_id"] == self.world.carrier.pk
        who = "another carrier" if is_carrier else "another customer"
        own = self.world.other_carrier if is_carrier else self.world.other_account
        path = route.path(values | {"account_id": own.pk})
        if route.names_an_object:
            response = self.send(who, method, path)
            if response.status_code not in (404, 405):
                self.fault(route, who, method, response, "reaches another account's object")
        elif method == "GET" and b"Walked C" in (response := self.send(who, method, path)).body:
            self.fault(route, who, method, response, "shows somebody else's data")
        if method == "POST" and route.name in self.bodies:
            as_json = {"content_type": "application/json"} if route.area == "api" else {}
            response = self.send(who, method, path, data=self.bodies[route.name], **as_json)
            if response.acted or response.status_code not in (200, 400, 404, 409):
                self.fault(route, who, method, response, "accepts another account's id in its body")
