from django.db import migrations

from common.database import forbid

MESSAGE = "A published filing cannot change. Draft a new filing."


def published(*versions: str) -> str:
    ids = ", ".join(f"{version}.filing_id" for version in versions)
    return f"EXISTS (SELECT 1 FROM tariffs_filing WHERE id IN ({ids}) AND serial IS NOT NULL)"


class Migration(migrations.Migration):
    dependencies = [("tariffs", "0001_initial")]

    operations = [
        forbid("tariffs_filing", "no_update", "UPDATE", MESSAGE, "OLD.serial IS NOT NULL"),
        forbid("tariffs_filing", "no_delete", "DELETE", MESSAGE, "OLD.serial IS NOT NULL"),
        *(
            forbid(f"tariffs_{table}", f"no_{event.lower()}", event, MESSAGE, when)
            for table in ("item", "rate", "rule", "surcharge")
            for event, when in (
                ("INSERT", published("NEW")),
                ("UPDATE", published("OLD", "NEW")),
                ("DELETE", published("OLD")),
            )
        ),
    ]
