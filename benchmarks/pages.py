"""A rep's pages, against a signed-in page that shows nothing. Requests pass all the middleware."""

import os
import random
import time
from collections import defaultdict
from collections.abc import Iterator
from statistics import median, quantiles

from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from django.http import HttpResponse
from django.template import engines
from django.test import Client, override_settings
from django.urls import include, path, reverse

from benchmarks.timing import check
from common.phones import format_number
from orders.customers.models import Account
from portal.pages.access import PageRequest, staff
from portal.users.models import User
from portal.users.roles import Role

ROUNDS, WARMING = 300, 10
MEASURED = ("search", "account page", "bill page")
_EMPTY = engines["django"].from_string("{% extends layout %}")


@staff()
def empty_page(request: PageRequest) -> HttpResponse:
    """The desk's frame with nothing in it."""
    return HttpResponse(_EMPTY.render({}, request))


@staff()
def empty_response(request: PageRequest) -> HttpResponse:
    return HttpResponse()


urlpatterns = [
    path("empty-page/", empty_page),
    path("empty-response/", empty_response),
    path("", include("portal.urls")),
]


def requests_about(account: Account, turn: int) -> Iterator[tuple[str, str, str]]:
    """Each with its URL, and text that the page or the address that it leads to must hold."""
    invoice, page = account.invoices.first(), reverse("accounts:detail", args=[account.pk])
    bill, street = reverse("bills:detail", args=[invoice.pk]), account.locations.get().street
    searches = [
        (account.name, page),
        (account.name[:5], "/accounts/"),
        (account.name.split()[1], "/accounts/"),
        (street, "/accounts/"),
        ("main street", "/accounts/"),
        (format_number(account.services.first().number), page),
        (format_number(account.services.first().number)[-8:], page),
        (account.number, page),
        (invoice.number, bill),
    ]
    text, found = searches[turn % len(searches)]
    yield "empty page", "/empty-page/", "</html>"
    yield "search", reverse("home:search", query={"q": text}), found
    yield "empty response", "/empty-response/", ""
    yield "account page", page, invoice.number
    yield "bill page", bill, "Flat rate" if (account.pk - 1) % 4 else "Message rate"


def signed_in_rep() -> Client:
    user, _ = User.objects.get_or_create(email="rep@example.com", roles=[Role.REP.value])
    if user.owes_two_factor:
        TOTP.activate(user, generate_totp_secret())
    client = Client(SERVER_NAME="localhost")
    client.force_login(user)
    return client


@override_settings(ROOT_URLCONF=__name__)
def measure(billed: int) -> float:
    """The worst of the three ratios. The pages are those of the accounts that have a history."""
    client, chance, times = signed_in_rep(), random.Random(1), defaultdict(list)
    for turn in range(-WARMING, ROUNDS):
        account = Account.objects.get(pk=chance.randint(1, billed))
        for name, url, expected in list(requests_about(account, turn)):
            began = time.perf_counter()
            response = client.get(url)
            times[name].append((time.perf_counter() - began) * 1000)
            answer = response.get("Location") or response.content.decode()
            check(f"{url} has {expected}", response.status_code < 400 and expected in answer, True)
    slow = {name: quantiles(taken[WARMING:], n=20)[-1] for name, taken in times.items()}
    print(f"Pages with {Account.objects.count():,} accounts, load {os.getloadavg()[0]:.1f}")
    for name, taken in times.items():
        print(
            f"  {name}: median {median(taken):.1f} ms, 95th percentile {slow[name]:.1f} ms,"
            f" {slow[name] / slow['empty page']:.2f} times the empty page"
        )
    return round(max(slow[name] for name in MEASURED) / slow["empty page"], 2)
