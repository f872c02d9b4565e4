from common.models.audit import AuditEvent
from common.models.counters import Counter
from common.models.jobs import Job

__all__ = ["AuditEvent", "Counter", "Job"]
