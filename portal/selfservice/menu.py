from portal.pages.menus import PortalEntry
from portal.users.roles import Level

MENU = [
    PortalEntry("Overview", "selfservice:home"),
    PortalEntry("People", "users:people", Level.OWNER),
]
