from django.db import migrations

from common.database import forbid


class Migration(migrations.Migration):
    dependencies = [("bank", "0002_initial")]
    operations = [
        forbid(
            "bank_debit",
            "filed_once",
            "UPDATE",
            "A debit never leaves its file or changes in it.",
            when=(
                "OLD.file_id IS NOT NULL AND (NEW.file_id IS NULL OR NEW.file_id <> OLD.file_id "
                "OR NEW.trace <> OLD.trace OR NEW.cents <> OLD.cents)"
            ),
        )
    ]
