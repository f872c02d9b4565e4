from django.urls import path

from portal.desk.orders import lists, moves
from portal.desk.orders.site import DESK
from portal.ordering.urls import order_patterns

MOVES = {
    "accept": moves.Accept,
    "confirm": moves.Confirm,
    "complete": moves.Complete,
    "hold": moves.Hold,
    "resume": moves.Resume,
    "revise": moves.Revise,
    "reject": moves.Reject,
    "cancel": moves.Cancel,
    "withdraw": moves.Withdraw,
    "reschedule": moves.Reschedule,
    "override": moves.Override,
}

app_name = "orders"
urlpatterns = [
    path("", lists.Orders.as_view(), name="list"),
    path("services/<int:account_id>/", lists.Services.as_view(), name="services"),
    *order_patterns(DESK, new="new/<int:account_id>/"),
    *(path(f"<int:order_id>/{name}/", view.as_view(), name=name) for name, view in MOVES.items()),
]
