"""Every route in the URL configuration, with its rule and a way to build its address."""

from dataclasses import dataclass

from django.urls import URLResolver, get_resolver
from django.utils.regex_helper import normalize

from portal.pages.access import Rule, rule_of


@dataclass(frozen=True)
class Route:
    area: str
    name: str
    template: str
    parameters: tuple[str, ...]
    rule: Rule | None
    view_class: type | None = None

    def path(self, values):
        missing = [name for name in self.parameters if name not in values]
        assert not missing, f"{self.name} needs {missing} from tests/access/areas/{self.area}.py"
        return "/" + self.template % {name: values[name] for name in self.parameters}

    @property
    def names_an_object(self):
        """Whether the address holds the id of something that belongs to an account."""
        ids = [name for name in self.parameters if name == "pk" or name.endswith("_id")]
        return bool(set(ids) - {"account_id"})


def all_routes(patterns=None, prefix="", namespaces=()):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        regex = prefix + entry.pattern.regex.pattern.removeprefix("^")
        if isinstance(entry, URLResolver):
            inner = (*namespaces, entry.namespace) if entry.namespace else namespaces
            yield from all_routes(entry.url_patterns, regex, inner)
        else:
            template, parameters = normalize(regex)[0]
            name = ":".join([*namespaces, entry.name or template])
            area = namespaces[0] if namespaces else "root"
            rule, view_class = rule_of(entry.callback), getattr(entry.callback, "view_class", None)
            yield Route(area, name, template, tuple(parameters), rule, view_class)
