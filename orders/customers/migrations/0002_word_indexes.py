from django.db import migrations

from common.searching import index_words


class Migration(migrations.Migration):
    dependencies = [("customers", "0001_initial")]
    operations = [
        index_words("customers_account", "name_words"),
        index_words("customers_account", "address_words"),
        index_words("customers_location", "address_words"),
    ]
