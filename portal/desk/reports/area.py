from common.actors import Permission
from portal.desk.areas import Area, MenuEntry, Section

AREA = Area(
    menu=[
        MenuEntry(
            "Reports", "reports:ageing", Permission.VIEW_REPORTS, Section.MONEY, "bar-chart", 90
        )
    ]
)
