from portal.pages.menus import PortalEntry
from portal.users.roles import Level

MENU = [
    PortalEntry("Overview", "carrier:home"),
    PortalEntry("Requests", "carrier:requests"),
    PortalEntry("Bills", "carrier:bills"),
    PortalEntry("PIU", "carrier:piu"),
    PortalEntry("People", "users:people", Level.OWNER),
]
