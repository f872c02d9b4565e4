from common.actors import Permission
from portal.desk.areas import AccountAction, Area, MenuEntry, Section

AREA = Area(
    menu=[
        MenuEntry("Tariffs", "admin:index", Permission.EDIT_TARIFFS, Section.COMPANY, "book", 30),
        MenuEntry(
            "Companies",
            "admin:tariffs_company_changelist",
            Permission.ADMINISTER,
            Section.COMPANY,
            "building",
            35,
        ),
        MenuEntry("Staff", "users:staff", Permission.ADMINISTER, Section.COMPANY, "people", 80),
        MenuEntry(
            "Audit trail",
            "users:audit",
            Permission.ADMINISTER,
            Section.COMPANY,
            "clock-history",
            90,
        ),
    ],
    actions=[
        AccountAction("Online users", "users:desk_people", Permission.TAKE_ORDERS, position=80)
    ],
)
