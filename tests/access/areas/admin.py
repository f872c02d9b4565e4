from datetime import date

from common.models import Job
from tariffs.filings.drafting import draft_filing
from tariffs.models import Company, Exchange, Item, Promotion, Rate, ReferenceRate, Rule, Surcharge
from tariffs.tasks import import_numbering_upload
from tests.access.routes import all_routes

DAY = date(2026, 1, 1)


def parameters(world):
    tariff, exchange = world.account.tariff, Exchange.objects.first()
    objects = [
        *(tariff, exchange, exchange.prefixes.create(digits="304555")),
        *(model.objects.first() for model in (Company, Item, Rate, Rule, Surcharge)),
        draft_filing(tariff=tariff, effective_on=DAY, actor=world.actor),
        ReferenceRate.objects.create(kind="prime", effective_on=DAY, percent=7),
        Promotion.objects.create(
            tariff=tariff, item_code="call-waiting", offered_from=DAY, offered_until=DAY, days=30
        ),
    ]
    routes = [route for route in all_routes() if route.area == "admin"]
    values = {name: 0 for route in routes for name in route.parameters}
    for each in objects:
        prefix = f"admin/tariffs/{each._meta.model_name}/"
        ids = {"pk": each.pk, "object_id": each.pk}
        values |= {route.name: ids for route in routes if route.template.startswith(prefix)}
    job = Job.objects.create(task=import_numbering_upload.name, arguments={"name": "codes.csv"})
    values["admin:tariffs_exchange_imported"] = {"job_id": job.pk}
    return values | {"app_label": "tariffs", "part": "rate", "kind": "csv"}


def may_be_missing(route):
    """Other applications' models, and adding or deleting what only a tariff file brings."""
    is_loaded = route.name.startswith(("admin:tariffs_company_", "admin:tariffs_tariff_"))
    is_ours = route.name.startswith(("admin:tariffs_", "admin:index"))
    return not is_ours or (is_loaded and route.name.endswith(("_add", "_delete")))
