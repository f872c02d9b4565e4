from django.db import migrations

from common.database import append_only


class Migration(migrations.Migration):
    dependencies = [("carriers", "0002_initial")]
    operations = [
        *append_only("carriers_version", "Every version of a request is kept as it was sent."),
        *append_only("carriers_notice", "A notice is kept as it was sent."),
        *append_only("carriers_piureport", "A PIU report is replaced only by a later one."),
    ]
