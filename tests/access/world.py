"""Two customers, two carriers, and one visitor of every kind."""

from portal.users.roles import Level, Role
from tests.builders import ACTOR, make_account
from tests.people import make_member, make_staff


class World:
    """An area's objects belong to `account` or `carrier`. The strangers must never reach them."""

    def __init__(self):
        self.actor = ACTOR
        self.account = make_account(name="Walked Customer")
        self.carrier = make_account("citynet-wv-access", name="Walked Carrier")
        self.other_account = make_account(name="Stranger Customer")
        self.other_carrier = make_account("citynet-wv-access", name="Stranger Carrier")
        self.users = {
            "nobody": None,
            "another customer": make_member(self.other_account),
            "another carrier": make_member(self.other_carrier),
            **{f"customer {level}": make_member(self.account, level) for level in Level},
            "carrier owner": make_member(self.carrier),
            "carrier read_only": make_member(self.carrier, Level.READ_ONLY),
            **{role.value: make_staff(role) for role in Role},
        }
        self.memberships = {
            user: user.memberships.select_related("account").first()
            for user in filter(None, self.users.values())
        }
