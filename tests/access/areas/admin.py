from tests.access.routes import all_routes


def parameters(world):
    """One rule covers the whole admin site and is applied before any id is looked up."""
    names = {name for route in all_routes() if route.area == "admin" for name in route.parameters}
    return dict.fromkeys(names, 0) | {"app_label": "tariffs"}


def may_be_missing(route):
    """The admin site narrows its rule further, model by model."""
    return route.name != "admin:index"
