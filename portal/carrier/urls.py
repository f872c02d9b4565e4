from django.urls import include, path

from portal.carrier import bills, sending
from portal.carrier.home import Home
from portal.carrier.pages import RequestPage, Requests
from portal.carrier.piu import Piu
from portal.pages.access import ReadWrite, member
from portal.users.roles import Level

READ, ORDER = member(carrier=True), member(Level.ORDERS, carrier=True)
REPORT = ReadWrite(READ, member(Level.BILLING, carrier=True))

_requests = [
    path("", Requests.as_view(access=READ), name="requests"),
    path("lsr/", sending.SendLsr.as_view(access=ORDER), name="new_lsr"),
    path("asr/", sending.SendAsr.as_view(access=ORDER), name="new_asr"),
    path("<int:request_id>/", RequestPage.as_view(access=READ), name="request"),
    path("<int:request_id>/lsr/", sending.SendLsr.as_view(access=ORDER), name="change_port_out"),
    path("<int:request_id>/asr/", sending.SendAsr.as_view(access=ORDER), name="change_access"),
    path("<int:request_id>/date/", sending.ChangeDate.as_view(access=ORDER), name="new_date"),
    path("<int:request_id>/cancel/", sending.Cancel.as_view(access=ORDER), name="cancel"),
]
_bills = [
    path("", bills.Bills.as_view(), name="bills"),
    path("<int:invoice_id>/", bills.Bill.as_view(), name="bill"),
    path("<int:invoice_id>/pdf/", bills.pdf, name="bill_pdf"),
    path("<int:invoice_id>/csv/", bills.csv, name="bill_csv"),
    path("<int:invoice_id>/detail/", bills.detail, name="bill_detail"),
]

app_name = "carrier"
urlpatterns = [
    path("<int:account_id>/", Home.as_view(access=READ), name="home"),
    path("<int:account_id>/requests/", include(_requests)),
    path("<int:account_id>/bills/", include(_bills)),
    path("<int:account_id>/piu/", Piu.as_view(access=REPORT), name="piu"),
]
