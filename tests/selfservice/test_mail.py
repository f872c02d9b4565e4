"""Each kind of mail that a customer gets, through a real SMTP server."""

import re
from html import escape

from billing.collections.disputes import open_dispute
from billing.deposits.receiving import receive_deposit
from billing.documents.sending import send_bill
from orders.customers.editing import change_details
from orders.trouble.tickets import open_ticket
from tariffs.models import Company
from tests.builders import ACTOR, make_account, pay
from tests.people import client_for, make_member
from tests.support.arrears import billed_account, day, noticed_case
from tests.support.selfservice import address, signed_order

CUSTOMER_NAME = '=Peña <script>x</script> & "Sons"'
COMPANY_NAME = 'Téléphone <img src=x>, "Co"\r\nBcc: thief@example.com'


def test_each_kind_goes_out_in_text_and_html_and_links_to_its_page(
    smtp_server, run_queued, settings
):
    Company.objects.filter(tariffs__code="citynet-wv").update(name=COMPANY_NAME)
    with run_queued():
        account = billed_account(name=CUSTOMER_NAME)
    with run_queued():
        invoice, mine = account.invoices.get(), {"actor": ACTOR, "account": account}
        send_bill(invoice)
        ticket = open_ticket(
            actor=ACTOR, service=account.services.get(kind="line"), description="Dead"
        )
        order = signed_order(account, day(1, 26), "3045550102")
        pay(account, day(1, 20), 1000)
        receive_deposit(**mine, cents=5000, received_on=day(1, 20))
        dispute = open_dispute(actor=ACTOR, invoice=invoice, cents=100, reason="Wrong")
        noticed_case(account)
        change_details(**mine, billing_address="2 Main Street\nBridgeport, WV 26330")

    pages = {
        f"{order.number} was received": address("orders:detail", account, order.pk),
        "bill for": address("bill", account, invoice.pk),
        "received your payment": address("payments", account),
        "deposit": address("deposit", account),
        "Trouble ticket": address("ticket", account, ticket.pk),
        "looking into": address("dispute", account, dispute.pk),
        "to keep your service": address("home", account),
    }
    client, bodies = client_for(make_member(account)), {}
    for subject, page in pages.items():
        found = [m for m in smtp_server.messages if re.search(subject, m["Subject"])]
        assert len(found) == 1, (subject, [m["Subject"] for m in smtp_server.messages])
        message = found[0]
        text, html = (message.get_body([kind]).get_content() for kind in ("plain", "html"))
        assert f"{settings.SITE_URL}{page}\n" in text, subject
        assert f'href="{settings.SITE_URL}{page}"' in html, subject
        assert client.get(page).status_code == 200
        bodies[subject] = text, html

    text, html = bodies["bill for"]
    assert CUSTOMER_NAME in " ".join(text.split()) and escape(CUSTOMER_NAME) in html
    assert any("A change to your" in m["Subject"] for m in smtp_server.messages)
    assert {tuple(each) for each in smtp_server.recipients} == {("billing@example.com",)}
    for message in smtp_server.messages:
        (sender,) = message["From"].addresses
        assert sender.display_name == " ".join(COMPANY_NAME.split())
        assert "Bcc" not in message
        assert not re.search("<script|<img src=x", message.get_body(["html"]).get_content())


def test_a_carriers_mail_links_to_its_own_portal(smtp_server, run_queued, settings):
    carrier = make_account("citynet-wv-access")
    with run_queued():
        pay(carrier, day(1, 20), 1000)
    text = smtp_server.messages[-1].get_body(["plain"]).get_content()
    assert f"{settings.SITE_URL}/carrier/{carrier.pk}/\n" in text
