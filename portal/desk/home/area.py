from portal.desk.areas import Area, MenuEntry, Section

AREA = Area(menu=[MenuEntry("Home", "home:index", None, Section.TOP, "house")])
