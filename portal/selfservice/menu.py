from portal.pages.menus import PortalEntry
from portal.users.roles import Level

MENU = [
    PortalEntry("Overview", "selfservice:home"),
    PortalEntry("Bills", "selfservice:bills"),
    PortalEntry("Payments", "selfservice:payments"),
    PortalEntry("Services", "selfservice:services"),
    PortalEntry("Orders", "selfservice:orders:list"),
    PortalEntry("Calls", "selfservice:calls"),
    PortalEntry("Repairs", "selfservice:repairs"),
    PortalEntry("Settings", "selfservice:settings"),
    PortalEntry("People", "users:people", Level.OWNER),
]
