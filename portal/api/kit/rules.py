"""The access rules that operations share. They match those of the desk and the portals."""

from common.actors import Permission
from portal.pages.access import StaffOrMember, member, staff
from portal.users.roles import Level

VIEW = staff(Permission.VIEW_ACCOUNTS)
TAKE = staff(Permission.TAKE_ORDERS)
OVERRIDE = staff(Permission.OVERRIDE_RULES)
POST = staff(Permission.POST_PAYMENTS)
BOOKS = staff(Permission.KEEP_BOOKS)
APPROVE = staff(Permission.APPROVE)

READ = StaffOrMember(VIEW, member())
ORDER = StaffOrMember(TAKE, member(Level.ORDERS, carrier=False))
PAY = StaffOrMember(POST, member(Level.BILLING))
OWN = StaffOrMember(TAKE, member(Level.OWNER))
