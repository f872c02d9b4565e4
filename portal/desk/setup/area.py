from common.actors import Permission
from portal.desk.areas import Area, HomePanel, MenuEntry, Section
from portal.desk.setup.checklist import home_panel

AREA = Area(
    menu=[
        MenuEntry("Company", "setup:index", Permission.ADMINISTER, Section.COMPANY, "building", 70)
    ],
    home_panels=[HomePanel("desk/setup/checklist.html", Permission.VIEW_ACCOUNTS, home_panel, 10)],
)
