from portal.pages.menus import PortalEntry
from portal.users.roles import Level

MENU = [
    PortalEntry("Overview", "carrier:home"),
    PortalEntry("People", "users:people", Level.OWNER),
]
