from typing import Any

from django.urls import include, path

from portal.ordering.urls import order_patterns
from portal.selfservice import (
    bills,
    calls,
    carriers,
    disputes,
    gifts,
    home,
    orders,
    paying,
    payments,
    repairs,
    services,
    settings,
    spending,
)
from portal.selfservice.apply import Apply

BILL = "bills/<int:invoice_id>/"
DISPUTE = "bills/disputes/<int:dispute_id>/"
CONTACT = "settings/contacts/<int:contact_id>/"
PAGES: list[tuple[str, str, Any]] = [
    ("home", "", home.Home),
    ("bills", "bills/", bills.Bills),
    ("bill", BILL, bills.Bill),
    ("bill_change", f"{BILL}change/", bills.BillChange),
    ("bill_calls", f"{BILL}calls/", bills.BillCalls),
    ("bill_pdf", f"{BILL}pdf/", bills.BillPdf),
    ("bill_csv", f"{BILL}csv/", bills.BillCsv),
    ("open_dispute", f"{BILL}dispute/", disputes.OpenDispute),
    ("spending", "bills/spending/", spending.SpendingPage),
    ("disputes", "bills/disputes/", disputes.Disputes),
    ("dispute", DISPUTE, disputes.DisputePage),
    ("withdraw_dispute", f"{DISPUTE}withdraw/", disputes.WithdrawDispute),
    ("payments", "payments/", payments.Payments),
    ("activity", "payments/activity/", payments.Activity),
    ("deposit", "payments/deposit/", payments.Deposit),
    ("pay", "payments/pay/", paying.Pay),
    ("autopay", "payments/autopay/", paying.StartAutopay),
    ("revoke", "payments/authorizations/<int:authorisation_id>/end/", paying.Revoke),
    ("add_bank_account", "payments/banks/new/", paying.AddBankAccount),
    ("remove_bank", "payments/banks/<int:bank_account_id>/remove/", paying.RemoveBankAccount),
    ("services", "services/", services.Services),
    ("listings", "services/listings/", services.Listings),
    ("listing", "services/listings/<int:listing_id>/<int:position>/", services.RewordListing),
    ("carriers", "services/carriers/", carriers.Carriers),
    ("choose_carriers", "services/carriers/change/", carriers.ChooseCarriers),
    ("sign_carriers", "services/carriers/sign/", carriers.SignCarriers),
    ("letter", "services/carriers/letters/<int:change_id>/", carriers.LetterPdf),
    ("freeze", "services/carriers/freezes/new/", carriers.PlaceFreeze),
    ("lift_freeze", "services/carriers/freezes/<int:freeze_id>/lift/", carriers.LiftFreeze),
    ("calls", "calls/", calls.Calls),
    ("usage", "calls/month/", calls.Usage),
    ("repairs", "repairs/", repairs.Repairs),
    ("report_trouble", "repairs/new/", repairs.ReportTrouble),
    ("ticket", "repairs/<int:ticket_id>/", repairs.TicketPage),
    ("cancel_ticket", "repairs/<int:ticket_id>/cancel/", repairs.CancelTicket),
    ("settings", "settings/", settings.Settings),
    ("delivery", "settings/paperless/", settings.Delivery),
    ("addresses", "settings/addresses/", settings.Addresses),
    ("rename", "settings/name/", settings.Rename),
    ("caller_password", "settings/caller-password/", settings.CallerPassword),
    ("passcode", "settings/passcode/", settings.Passcode),
    ("give", "settings/gifts/new/", gifts.Give),
    ("stop_giving", "settings/gifts/<int:gift_id>/stop/", gifts.StopGiving),
    ("add_contact", "settings/contacts/new/", settings.EditContact),
    ("edit_contact", CONTACT, settings.EditContact),
    ("remove_contact", f"{CONTACT}remove/", settings.RemoveContact),
    ("add_location", "settings/locations/new/", settings.AddLocation),
    ("remove_location", "settings/locations/<int:location_id>/remove/", settings.RemoveLocation),
]
order_pages = [
    path("", orders.Orders.as_view(), name="list"),
    path("<int:order_id>/cancel/", orders.CancelOrder.as_view(), name="cancel"),
    path("<int:order_id>/estimate/", orders.AcceptEstimate.as_view(), name="estimate"),
    path("<int:order_id>/estimate/pdf/", orders.EstimatePdf.as_view(), name="estimate_pdf"),
    *order_patterns(orders.SITE),
]
account_pages = [
    *(path(route, page.as_view(), name=name) for name, route, page in PAGES),
    path("orders/", include((order_pages, "orders"))),
    path("payments/deposit/pdf/", payments.deposit_pdf, name="deposit_pdf"),
    path("notices/<int:notice_id>/", home.notice_pdf, name="notice"),
]

app_name = "selfservice"
urlpatterns = [
    path("apply/", Apply.as_view(), name="apply"),
    path("<int:account_id>/", include(account_pages)),
]
