from django.db import migrations

from common.database import append_only


class Migration(migrations.Migration):
    dependencies = [("ledger", "0001_initial")]
    operations = append_only("ledger_entry", "The ledger is append-only.")
