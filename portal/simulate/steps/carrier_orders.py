"""The `asr` and `lsr` steps."""

from typing import Any

STEPS: dict[str, Any] = {}
