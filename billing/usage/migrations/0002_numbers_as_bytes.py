from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("usage", "0001_initial")]
    operations = [
        migrations.RemoveIndex(model_name="call", name="call_number"),
        migrations.AddIndex(
            model_name="call",
            index=models.Index(
                fields=["number", "day"],
                name="call_number",
                opclasses=["varchar_pattern_ops", "date_ops"],
            ),
        ),
    ]
