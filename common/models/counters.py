from django.db import models, transaction


class Counter(models.Model):
    """A sequence without gaps: numbers taken by a transaction that fails are given out again."""

    name = models.CharField(max_length=80, primary_key=True)
    last = models.BigIntegerField(default=0)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def take(cls, name: str, count: int = 1) -> range:
        """The next numbers. The counter stays locked until the caller's transaction ends."""
        with transaction.atomic(savepoint=False):
            counter, _ = cls.objects.select_for_update().get_or_create(name=name)
            counter.last += count
            counter.save(update_fields=["last"])
        return range(counter.last - count + 1, counter.last + 1)
