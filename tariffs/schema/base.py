from decimal import Decimal
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints


def _refuse_float(value: Any) -> Any:
    if isinstance(value, float):
        raise ValueError("write the amount as text, so that it stays exact")
    return value


Amount = Annotated[Decimal, BeforeValidator(_refuse_float), Field(max_digits=14, decimal_places=7)]
Percent = Annotated[Amount, Field(ge=0, le=100)]
Code = Annotated[str, StringConstraints(pattern=r"^[a-z0-9][a-z0-9-]*$", max_length=60)]
Name = Annotated[str, StringConstraints(min_length=1, max_length=120)]
Section = Annotated[str, StringConstraints(min_length=1, max_length=120)]
Count = Annotated[int, Field(ge=0, le=1_000_000)]
Positive = Annotated[int, Field(ge=1, le=1_000_000)]


class Spec(BaseModel):
    """A piece of a tariff: frozen, and strict about unknown fields so that a typo is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", use_attribute_docstrings=True)
