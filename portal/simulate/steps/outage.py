"""The `outage` step."""

from typing import Any

STEPS: dict[str, Any] = {}
