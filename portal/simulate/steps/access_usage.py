"""The `access_usage` step."""

from typing import Any

STEPS: dict[str, Any] = {}
