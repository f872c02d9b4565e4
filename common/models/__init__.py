from common.models.audit import AuditEvent
from common.models.counters import Counter
from common.models.jobs import Job
from common.models.mail import Mail

__all__ = ["AuditEvent", "Counter", "Job", "Mail"]
