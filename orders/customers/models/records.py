"""Where security notices go (47 CFR 64.2003 and 64.2010)."""

from django.db import models

from orders.customers.models.accounts import Account


class AddressOfRecord(models.Model):
    """The account's notice addresses from one day on."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="addresses_of_record")
    email = models.EmailField(blank=True)
    postal = models.TextField()
    given_on = models.DateField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.email or self.postal


class Letter(models.Model):
    """A notice to print and mail, for an address of record that has no email."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="letters")
    address = models.TextField()
    text = models.TextField()
    written_on = models.DateField()
    mailed_on = models.DateField(null=True, blank=True)

    def __str__(self) -> str:
        return self.text
