from django.core.serializers.json import DjangoJSONEncoder
from django.db import models

from common import clock
from common.actors import Permission


class AuditEvent(models.Model):
    """One thing that somebody did. An account's events are its timeline."""

    at = models.DateTimeField(default=clock.now, db_index=True)
    actor = models.CharField(max_length=254)
    user_id = models.BigIntegerField(null=True, blank=True)
    action = models.CharField(max_length=60)
    summary = models.TextField()
    subject_type = models.CharField(max_length=60, blank=True)
    subject_id = models.BigIntegerField(null=True, blank=True)
    # Plain ids, not foreign keys: the trail outlives its subjects and sits below their apps.
    account_id = models.BigIntegerField(null=True, blank=True, db_index=True)
    changes = models.JSONField(default=dict, blank=True, encoder=DjangoJSONEncoder)

    class Meta:
        ordering = ["-at", "-id"]
        indexes = [models.Index(fields=["subject_type", "subject_id"])]
        permissions = [(value, f"May {label}") for value, label in Permission.choices]

    def __str__(self) -> str:
        return self.summary
