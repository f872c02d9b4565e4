"""The `calls` and `uses` steps."""

from typing import Any

STEPS: dict[str, Any] = {}
