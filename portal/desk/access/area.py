from portal.desk.areas import Area

AREA = Area()
