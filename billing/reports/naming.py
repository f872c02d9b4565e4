"""What the tariffs say of the codes on bill lines."""

from tariffs.catalogues import load_catalogue
from tariffs.models import Tariff
from tariffs.schema.items import ItemSpec
from tariffs.schema.surcharges import SurchargeSpec


class Codes:
    def __init__(self) -> None:
        self.tariffs = Tariff.objects.in_bulk()
        self._items: dict[tuple[int, str], ItemSpec] = {}
        self._surcharges: dict[tuple[int | None, str], SurchargeSpec] = {}
        for pk in self.tariffs:
            for filing in load_catalogue(pk).filings:
                self._items |= {(pk, item.code): item for item in filing.items}
                self._surcharges |= {(filing.id, each.code): each for each in filing.surcharges}

    def item(self, tariff_id: int, code: str) -> ItemSpec | None:
        return self._items.get((tariff_id, code))

    def surcharge(self, filing_id: int | None, code: str) -> SurchargeSpec | None:
        """As it was filed when it was billed."""
        return self._surcharges.get((filing_id, code))

    def name(self, tariff_id: int, filing_id: int | None, code: str) -> str:
        spec = self.surcharge(filing_id, code) or self.item(tariff_id, code)
        return spec.name if spec else code.replace("-", " ").capitalize() or "Other"
