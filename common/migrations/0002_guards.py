from django.db import migrations

from common.database import append_only


class Migration(migrations.Migration):
    dependencies = [("common", "0001_initial")]

    operations = append_only("common_auditevent", "The audit trail cannot be changed.")
