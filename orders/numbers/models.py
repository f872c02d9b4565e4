from django.db import models

from orders.inventory.models import Service


class Assignment(models.Model):
    """Who had a telephone number, and when. A call belongs to the holder on its day."""

    number = models.CharField(max_length=10, db_index=True)
    service = models.ForeignKey(
        Service,
        models.PROTECT,
        related_name="assignments",
        help_text="A line, or a block of DID numbers on one.",
    )
    starts_on = models.DateField("first day")
    ends_on = models.DateField("last day", null=True, blank=True)

    class Meta:
        ordering = ["number", "starts_on"]

    def __str__(self) -> str:
        return self.number
