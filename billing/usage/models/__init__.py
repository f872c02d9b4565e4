from billing.usage.models.alerts import TollAlert, TollLimit
from billing.usage.models.batches import Batch, RejectedRow, Source
from billing.usage.models.calls import Call, CallRating, RatingBasis, RetiredCall, Statement
from billing.usage.models.international import InternationalRate

__all__ = [
    "Batch",
    "Call",
    "CallRating",
    "InternationalRate",
    "RatingBasis",
    "RejectedRow",
    "RetiredCall",
    "Source",
    "Statement",
    "TollAlert",
    "TollLimit",
]
