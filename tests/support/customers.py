from tariffs.models import Tariff

APPLICATION = {
    "name": "Made-up Cafe",
    "contact_name": "Made-up Applicant",
    "email": "cafe@example.com",
    "phone": "(304) 555-0190",
    "street": "5 Supposed Street",
    "city": "Bridgeport",
    "zip_code": "26330",
    "needs": "Two lines",
}


def tariff(code="citynet-wv"):
    return Tariff.objects.get(code=code)


def billed(invoice, item_code):
    """The cents of each of a bill's lines for an item, its installation aside."""
    lines = invoice.lines.filter(item_code=item_code).exclude(description__endswith="installation")
    return [line.cents for line in lines]
