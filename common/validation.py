from typing import TypeVar

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db.models import Model

from common.errors import Refusal

M = TypeVar("M", bound=Model)


def save_valid(instance: M) -> M:
    """Save a model, or refuse with each invalid field named."""
    unchecked = [field.name for field in instance._meta.fields if not field.editable]
    try:
        instance.full_clean(exclude=unchecked)
    except ValidationError as error:
        labels = {field.name: f"{field.verbose_name}: " for field in instance._meta.fields}
        labels[NON_FIELD_ERRORS] = ""
        problems = [labels[name] + " ".join(texts) for name, texts in error.message_dict.items()]
        raise Refusal(" ".join(text[0].upper() + text[1:] for text in problems)) from error
    instance.save()
    return instance
