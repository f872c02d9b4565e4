from typing import Any

from django.urls import URLPattern, path
from django.views import View

from portal.ordering import building, viewing
from portal.ordering.sites import Site
from portal.pages.access import Rule


def order_patterns(site: Site, *, new: str = "new/") -> list[URLPattern]:
    """The routes `new`, `detail`, `pdf`, `build`, `preview`, `drop`, `sign` and `discard`."""
    routes = (
        ("new", new, building.StartOrder, site.write),
        ("detail", "<int:order_id>/", viewing.OrderPage, site.read),
        ("pdf", "<int:order_id>/pdf/", viewing.OrderPdf, site.read),
        ("build", "<int:order_id>/build/", building.Builder, site.write),
        ("preview", "<int:order_id>/preview/", building.Preview, site.write),
        ("drop", "<int:order_id>/drop/", building.DropLine, site.write),
        ("sign", "<int:order_id>/sign/", building.SignOrder, site.write),
        ("discard", "<int:order_id>/discard/", building.DiscardDraft, site.write),
    )
    return [path(route, _mount(view, site, rule), name=name) for name, route, view, rule in routes]


def _mount(view: type[View], site: Site, rule: Rule) -> Any:
    mounted: Any = type(view.__name__, (view,), {"site": site, "access": rule})
    return mounted.as_view()
