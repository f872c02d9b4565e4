from collections.abc import Collection
from contextlib import suppress
from typing import Any, Self

from django.core.cache import cache
from django.core.serializers.json import DjangoJSONEncoder
from django.db import connection, models
from redis import RedisError

from common import clock
from common.actors import Actor, Permission


class Job(models.Model):
    """Long work done by a worker, with its progress kept where every page can read it."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    task = models.CharField(max_length=120)
    arguments = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    started_by = models.CharField(max_length=254)
    user_id = models.BigIntegerField(null=True, blank=True)
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    done = models.BigIntegerField(default=0)
    total = models.BigIntegerField(default=0)
    result = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    error = models.TextField(blank=True)
    created_at = models.DateTimeField(default=clock.now)
    heartbeat_at = models.DateTimeField(default=clock.now)

    def __str__(self) -> str:
        return f"{self.task} {self.pk}"

    @classmethod
    def from_db(cls, db: str | None, field_names: Collection[str], values: Collection[Any]) -> Self:
        job = super().from_db(db, field_names, values)
        if "state" in field_names and job.state == cls.State.RUNNING:
            with suppress(RedisError, OSError):
                if progress := cache.get(job._progress_key):
                    job.done, job.total = progress
        return job

    @property
    def actor(self) -> Actor:
        """Acts in the starter's name. Their permission was checked when they started the job."""
        return Actor(self.started_by, self.user_id, frozenset(Permission))

    @property
    def finished(self) -> bool:
        return self.state in (self.State.DONE, self.State.FAILED)

    @property
    def percent(self) -> int:
        if self.state == self.State.DONE:
            return 100
        return min(100, self.done * 100 // self.total) if self.total else 0

    def report(self, done: int, total: int) -> None:
        """Show progress. A row written inside a transaction is unseen, so the cache carries it."""
        self.done, self.total, self.heartbeat_at = done, total, clock.now()
        with suppress(RedisError, OSError):
            cache.set(self._progress_key, (done, total), timeout=3600)
        if not connection.in_atomic_block:
            self.save(update_fields=["done", "total", "heartbeat_at"])

    @property
    def _progress_key(self) -> str:
        return f"job-progress:{self.pk}"
