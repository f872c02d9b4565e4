from django.db import migrations, models

from common.database import forbid


class Migration(migrations.Migration):
    dependencies = [("invoices", "0003_unreleased_index")]
    operations = [
        migrations.AddField(
            model_name="invoice",
            name="reissued_on",
            field=models.DateField(
                blank=True,
                help_text="The day of the account's last void, if after this date.",
                null=True,
            ),
        ),
        forbid(
            "invoices_invoice",
            "stays_posted",
            "UPDATE OF reissued_on",
            "An issued bill never changes.",
        ),
    ]
