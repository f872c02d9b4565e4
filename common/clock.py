"""The business clock. `simulate` and the demo move it to play a story on its own dates."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime, time

from django.utils import timezone

_pretended: ContextVar[datetime | None] = ContextVar("pretended_time", default=None)


def now() -> datetime:
    return _pretended.get() or timezone.now()


def today() -> date:
    return timezone.localdate(now())


@contextmanager
def pretend(moment: date | datetime) -> Iterator[None]:
    """Run a block at `moment`; a date means ten in the morning of that day."""
    if not isinstance(moment, datetime):
        moment = timezone.make_aware(datetime.combine(moment, time(10)))
    token = _pretended.set(moment)
    try:
        yield
    finally:
        _pretended.reset(token)
