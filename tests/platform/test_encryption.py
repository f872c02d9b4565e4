import pytest
from django.core.management import CommandError, call_command
from django.db import connection, models
from django.test.utils import isolate_apps

from common.encryption import EncryptedTextField
from common.errors import Refusal


@pytest.mark.django_db(transaction=True)
@isolate_apps("common", kwarg_name="apps")
def test_rotation_frees_the_old_key(settings, monkeypatch, apps=None):
    class Secret(models.Model):  # noqa: DJ008
        number = EncryptedTextField()

        class Meta:
            app_label = "common"

    with connection.schema_editor() as editor:
        editor.create_model(Secret)
    monkeypatch.setattr("common.management.commands.rotate_keys.apps", apps)
    settings.ENCRYPTION_KEYS = ["old"]
    Secret.objects.create(number="123456789")

    settings.ENCRYPTION_KEYS = ["new"]
    with pytest.raises(Refusal, match="ENCRYPTION_KEYS"):
        Secret.objects.get()
    with pytest.raises(CommandError, match="Nothing was changed"):
        call_command("rotate_keys")

    settings.ENCRYPTION_KEYS = ["new", "old"]
    call_command("rotate_keys")
    settings.ENCRYPTION_KEYS = ["new"]
    assert Secret.objects.get().number == "123456789"
    with connection.cursor() as cursor:
        cursor.execute("SELECT number FROM common_secret")
        assert "123456789" not in cursor.fetchone()[0]
