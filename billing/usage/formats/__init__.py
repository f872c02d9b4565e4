"""Reading call files. Nothing here touches the database."""

from billing.usage.formats.files import FORMATS, check_file, read_calls
from billing.usage.formats.headed import MAPPABLE_COLUMNS
from billing.usage.formats.records import NO_DETAILS, CallRecord, Details, Rejection, clean_number

__all__ = [
    "FORMATS",
    "MAPPABLE_COLUMNS",
    "NO_DETAILS",
    "CallRecord",
    "Details",
    "Rejection",
    "check_file",
    "clean_number",
    "read_calls",
]
