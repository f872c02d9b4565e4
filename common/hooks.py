"""Letting a higher app take part in an action of a lower one, which may not import it."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any

from django.apps import apps
from django.utils.module_loading import module_has_submodule


@cache
def find_hooks(module_name: str, name: str) -> list[Callable[..., Any]]:
    """The function `name` of each installed app that has it in a module `module_name`."""
    modules = [
        import_module(f"{app.name}.{module_name}")
        for app in apps.get_app_configs()
        if module_has_submodule(app.module, module_name)
    ]
    return [getattr(module, name) for module in modules if hasattr(module, name)]
