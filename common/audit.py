"""Writing the audit trail."""

from typing import Any

from django.db.models import Model

from common.actors import Actor
from common.models import AuditEvent


def record(
    actor: Actor,
    action: str,
    summary: str,
    *,
    subject: Model | None = None,
    account_id: int | None = None,
    changes: dict[str, Any] | None = None,
) -> AuditEvent:
    """Note an action, such as `order.completed`, in the transaction that carries it out."""
    return AuditEvent.objects.create(
        actor=actor.name,
        user_id=actor.user_id,
        action=action,
        summary=summary,
        subject_type=subject._meta.label_lower if subject else "",
        subject_id=subject.pk if subject else None,
        account_id=account_id,
        changes=changes or {},
    )


def assign(instance: Model, **values: Any) -> dict[str, list[str]]:
    """Set fields, and return those that changed as `{field: [before, after]}` for `record`."""
    changes = {}
    for name, value in values.items():
        before = getattr(instance, name)
        if before != value:
            changes[name] = [str(before), str(value)]
            setattr(instance, name, value)
    return changes
