from django.urls import path

from portal.desk.tickets import construction, leaving, lists, tickets, visits

app_name = "tickets"
_ORDER = "orders/<int:order_id>/"
urlpatterns = [
    path("", lists.Tickets.as_view(), name="list"),
    path("accounts/<int:account_id>/new/", tickets.NewTicket.as_view(), name="new"),
    path("accounts/<int:account_id>/leaving/", leaving.Liability.as_view(), name="liability"),
    path("<int:ticket_id>/", tickets.TicketPage.as_view(), name="detail"),
    path("<int:ticket_id>/close/", tickets.Close.as_view(), name="close"),
    path("<int:ticket_id>/correct/", tickets.Correct.as_view(), name="correct"),
    path("<int:ticket_id>/reopen/", tickets.Reopen.as_view(), name="reopen"),
    path("<int:ticket_id>/cancel/", tickets.Cancel.as_view(), name="cancel"),
    path("<int:ticket_id>/visit/", visits.TicketVisit.as_view(), name="visit"),
    path("visits/<int:visit_id>/withdraw/", visits.WithdrawVisit.as_view(), name="withdraw_visit"),
    path("construction/", lists.Estimates.as_view(), name="estimates"),
    path(f"{_ORDER}visit/", visits.OrderVisit.as_view(), name="order_visit"),
    path(f"{_ORDER}termination/costs/", leaving.Costs.as_view(), name="costs"),
    path(f"{_ORDER}termination/waive/", leaving.Waive.as_view(), name="waive"),
    path(f"{_ORDER}estimate/", construction.MakeEstimate.as_view(), name="estimate"),
    path(f"{_ORDER}estimate/accept/", construction.Accept.as_view(), name="accept"),
    path(f"{_ORDER}estimate/cost/", construction.RecordCost.as_view(), name="cost"),
    path(f"{_ORDER}estimate/withdraw/", construction.Withdraw.as_view(), name="withdraw"),
    path(f"{_ORDER}estimate/pdf/", construction.pdf, name="estimate_pdf"),
]
