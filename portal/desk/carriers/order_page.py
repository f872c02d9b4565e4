from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from orders.carriers.models import CarrierRequest
from orders.workflow.models import Order
from portal.carrier.pages import request_row
from portal.pages.access import PageRequest


def panel(request: PageRequest, order: Order) -> SafeString | None:
    if order.source != Order.Source.CARRIER:
        return None
    rows = [request_row(each, at_desk=True) for each in CarrierRequest.objects.filter(order=order)]
    context = {"rows": rows, "heading": "Worked from this request"}
    return render_to_string("desk/carriers/panel.html", context, request) if rows else None
