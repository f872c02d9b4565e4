"""The `deposit` and `dispute` steps."""

from typing import Any

STEPS: dict[str, Any] = {}
