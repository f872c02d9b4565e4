import django.db.models.functions.text
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("inventory", "0002_initial"),
        ("numbers", "0002_one_owner"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="assignment",
            index=models.Index(
                django.db.models.functions.text.Substr("number", 4), name="assignment_seven_digits"
            ),
        ),
    ]
