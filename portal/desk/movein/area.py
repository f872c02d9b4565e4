from common.actors import Permission
from portal.desk.areas import Area, MenuEntry, Section

AREA = Area(
    menu=[
        MenuEntry(
            "Moving in", "movein:list", Permission.KEEP_BOOKS, Section.COMPANY, "box-arrow-in-down"
        )
    ]
)
