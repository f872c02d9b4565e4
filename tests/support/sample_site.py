"""The whole site, and a few made-up pages that use every piece of the page kit."""

import django_filters
import django_tables2 as tables
from django import forms
from django.http import HttpResponse
from django.template import RequestContext, Template
from django.urls import path
from rest_framework.authentication import SessionAuthentication
from rest_framework.response import Response
from rest_framework.views import APIView

from common import audit
from common.actors import Permission
from common.errors import Refusal
from common.models import Job
from orders.customers.models import Account, Location
from portal import urls
from portal.desk import areas
from portal.desk.areas import Area, Finder, Queue, Row
from portal.desk.pages import account_url
from portal.pages import columns
from portal.pages.access import ReadWrite, StaffOrMember, member, public, staff
from portal.pages.api_access import DeclaredAccess
from portal.pages.charts import Chart
from portal.pages.forms import DateField, MoneyField, PhoneField, TextField
from portal.pages.lists import DateFilter, ListPage, SearchFilter
from portal.pages.views import ActionView
from portal.users.roles import Level


class PaymentForm(forms.Form):
    cents = MoneyField(label="Amount")
    day = DateField(label="Received on", required=False)
    phone = PhoneField(required=False, help_text="Any spelling will do.")
    method = forms.ChoiceField(choices=[("cheque", "Cheque"), ("cash", "Cash")], required=False)
    memo = TextField(required=False)
    receipt = forms.BooleanField(label="Send a receipt", required=False)
    half_width = ["cents", "day", "phone", "method"]


class Pay(ActionView):
    access = staff(Permission.POST_PAYMENTS)
    title = "Record a payment"
    form_class = PaymentForm
    success_url = "/desk/"

    def perform(self, cents, **data):
        audit.record(self.actor, "sample.paid", str(cents))
        if cents > 100_000:
            raise Refusal("That is more than <is> owed.")


class AccountTable(tables.Table):
    name = tables.Column(linkify=lambda record: account_url(record.pk))
    opened_on = columns.DateColumn()
    delivery = columns.StatusColumn(tones={"electronic": "good"})
    bill_day = columns.MoneyColumn("Owed")
    kind = tables.Column(accessor="get_customer_class_display")


class AccountFilter(django_filters.FilterSet):
    q = SearchFilter("name", "number")
    since = DateFilter("opened_on", "gte", label="From")


class Accounts(ListPage):
    access = staff()
    title = "Accounts"
    table_class = AccountTable
    filterset_class = AccountFilter
    per_page = 2

    def get_queryset(self):
        return Account.objects.all()


class Balance(APIView):
    authentication_classes = [SessionAuthentication]
    permission_classes = [DeclaredAccess]
    access = ReadWrite(
        StaffOrMember(staff(Permission.VIEW_ACCOUNTS), member()), member(Level.BILLING)
    )

    def get(self, request, account_id):
        return Response({"actor": request.actor.name})

    post = get


GALLERY = """{% extends layout %}{% block title %}Nguyễn &amp; Peña &lt;Sons&gt;{% endblock %}
{% block status %}{% pill "active" %}{% endblock %}
{% block content %}{% tabs links %}
<div class="stats">{% stat "Balance" 123450|cents "Due Jan 5" %}
{% stat "Past due" 4200|cents "" "bad" %}{% stat "Lines" 12 %}</div>
<div class="columns"><div>{% card "Spending" link="/" %}{% chart spending %}{% endcard %}
{% card "Bill run" %}{% job_progress job %}{% endcard %}</div>
<div>{% card "Details" %}{% facts %}{% fact "Main number" "3045550100"|phone %}
{% fact "Email" "" %}{% endfacts %}{% endcard %}</div></div>{% endblock %}"""


@staff()
def gallery(request):
    spending = Chart(
        "Spending by month",
        ["Jul", "Aug", "Sep", "Oct", "Nov", "Dec"],
        {"Lines": [41000] * 6, "Calls": [9000, 12050, 7000, 18800, -6000, 10100]},
    )
    links = [("Overview", "/sample/"), ("Accounts", "/sample/accounts/")]
    context = {"spending": spending, "job": Job.objects.first(), "links": links}
    return HttpResponse(Template(GALLERY).render(RequestContext(request, context)))


@public
def refuse(request):
    raise Refusal("There is no price for that.")


@member()
def leak(request, account_id, location_id):
    """Forgets to look the location up through the account."""
    return HttpResponse(Location.objects.get(pk=location_id).city)


def _row(account):
    return Row(account.name, account_url(account.pk), account.number, "Due today", "held")


def _find(text, limit):
    return map(_row, Account.objects.filter(name__icontains=text)[:limit])


AREA = Area(
    queues=[
        Queue("Due today", Permission.TAKE_ORDERS, Account.objects.all, _row, "users:staff"),
        Queue("Disputed", Permission.KEEP_BOOKS, Account.objects.all, _row, urgent=True),
        Queue("Late", Permission.TAKE_ORDERS, list, _row),
    ],
    finders=[Finder("Accounts", Permission.VIEW_ACCOUNTS, _find)],
)

urlpatterns = [
    path("sample/", gallery),
    path("sample/pay/", Pay.as_view()),
    path("sample/accounts/", Accounts.as_view()),
    path("sample/leak/<int:account_id>/<int:location_id>/", leak, name="leak"),
    path("sample/refuse/", refuse),
    path("sample/undeclared/", lambda request: HttpResponse("secret")),
    path("sample/api/<int:account_id>/", Balance.as_view()),
    *urls.urlpatterns,
]
handler403, handler404 = urls.handler403, urls.handler404


def install(settings, monkeypatch):
    """Serve these pages, with `AREA` in place of the real areas' queues and finders."""
    menus = [Area(menu=area.menu) for area in areas.all_areas()]
    monkeypatch.setattr(areas, "all_areas", lambda: [*menus, AREA])
    settings.ROOT_URLCONF = __name__
