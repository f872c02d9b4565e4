from typing import Any, ClassVar

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils.crypto import salted_hmac

from common import clock
from common.actors import Permission
from orders.customers.models import Account
from portal.users.roles import PERMISSIONS, Level, Role
from tariffs.kinds import CustomerClass


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").lower())

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email.strip().lower(), **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> "User":
        """Django's own `createsuperuser` gives every role."""
        return self.create_user(email, password, roles=Role.values, **{"name": email, **fields})


class User(AbstractBaseUser):
    """Staff have roles; customers and carriers have memberships. Nobody has both."""

    email = models.EmailField(unique=True)
    name = models.CharField(max_length=120)
    roles = models.JSONField(default=list, blank=True)
    is_active = models.BooleanField(default=True)
    is_demo = models.BooleanField(default=False, help_text="Can sign in only in demo mode.")
    session_epoch = models.PositiveIntegerField(default=0, help_text="Raised to end all sessions.")
    created_at = models.DateTimeField(default=clock.now)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"
    is_superuser = False

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name

    def get_short_name(self) -> str:
        return self.name

    @property
    def is_staff(self) -> bool:
        return bool(self.roles)

    @property
    def may_sign_in(self) -> bool:
        return self.is_active and (settings.DEMO_MODE or not self.is_demo)

    @property
    def role_names(self) -> str:
        return ", ".join(Role(role).label for role in self.roles)

    @property
    def permissions(self) -> frozenset[Permission]:
        roles = self.roles if self.is_active else []
        return frozenset(permission for role in roles for permission in PERMISSIONS[role])

    @property
    def has_two_factor(self) -> bool:
        return self.authenticator_set.filter(type="totp").exists()  # type: ignore[attr-defined]

    @property
    def owes_two_factor(self) -> bool:
        return self.is_staff and not settings.DEMO_MODE and not self.has_two_factor

    def has_perm(self, perm: str, obj: Any = None) -> bool:
        """For the admin site, where tariff editors hold every permission on tariff models."""
        app_label, _, name = perm.partition(".")
        return (
            name in self.permissions if app_label == "common" else self.has_module_perms(app_label)
        )

    def has_perms(self, perms: list[str], obj: Any = None) -> bool:
        return all(map(self.has_perm, perms))

    def has_module_perms(self, app_label: str) -> bool:
        return app_label == "tariffs" and Permission.EDIT_TARIFFS in self.permissions

    def _get_session_auth_hash(self, secret: str | None = None) -> str:
        state = f"{self.password} {self.session_epoch}"
        return salted_hmac("session", state, secret=secret, algorithm="sha256").hexdigest()


class Membership(models.Model):
    """The only way in which a customer's or carrier's user reaches an account."""

    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    account = models.ForeignKey(Account, models.PROTECT, related_name="memberships")
    level = models.CharField(max_length=10, choices=Level)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["user", "account"], name="one_membership")]

    def __str__(self) -> str:
        return f"{self.user} at {self.account}"

    def allows(self, level: Level) -> bool:
        return level == Level.READ_ONLY or self.level in (level, Level.OWNER)

    @property
    def can_order(self) -> bool:
        return self.allows(Level.ORDERS)

    @property
    def can_pay(self) -> bool:
        return self.allows(Level.BILLING)

    @property
    def is_owner(self) -> bool:
        return self.level == Level.OWNER

    @property
    def is_carrier(self) -> bool:
        return self.account.customer_class == CustomerClass.CARRIER


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def open(self) -> "InvitationQuerySet":
        return self.filter(closed_at=None, expires_at__gt=clock.now())


class Invitation(models.Model):
    """An offer of staff roles, or of access to one account. Only its token's hash is stored."""

    email = models.EmailField()
    roles = models.JSONField(default=list, blank=True)
    account = models.ForeignKey(Account, models.PROTECT, "invitations", null=True, blank=True)
    level = models.CharField(max_length=10, choices=Level, blank=True)
    token_hash = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, models.PROTECT, "invitations_sent", null=True, blank=True)
    created_at = models.DateTimeField(default=clock.now)
    expires_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True, blank=True, help_text="Accepted or withdrawn.")

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.email

    @property
    def offer(self) -> str:
        return self.get_level_display() or ", ".join(Role(role).label for role in self.roles)
