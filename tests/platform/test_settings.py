import json
import logging
import secrets
import stat

import pytest
from django.core.files.storage import default_storage

from common.logs import JsonFormatter, mask
from portal import health
from tests.support.commands import dialtone

SHOW_KEY = ["shell", "-v0", "-c", "from django.conf import settings; print(settings.SECRET_KEY)"]


def test_with_no_configuration_a_key_is_made_and_kept_private(tmp_path):
    first, second = (dialtone(*SHOW_KEY, DIALTONE_DATA=tmp_path) for _ in range(2))
    assert first.stdout == second.stdout == (tmp_path / "secret-key").read_text() + "\n"
    assert first.stderr == ""
    assert stat.S_IMODE((tmp_path / "secret-key").stat().st_mode) == 0o600
    assert [path.name for path in tmp_path.iterdir()] == ["secret-key"]


@pytest.mark.parametrize(
    "switch",
    [{"DIALTONE_ENV": "production"}, {"DJANGO_SETTINGS_MODULE": "portal.settings.production"}],
)
def test_production_needs_a_secret_key_and_then_passes_the_deployment_checks(tmp_path, switch):
    command = ["check", "--deploy", "--fail-level=WARNING"]
    refused = dialtone(*command, DIALTONE_DATA=tmp_path, **switch)
    assert refused.returncode == 1
    assert "Set SECRET_KEY" in refused.stderr
    assert "Traceback" not in refused.stderr

    passed = dialtone(*command, DIALTONE_DATA=tmp_path, SECRET_KEY=secrets.token_hex(32), **switch)
    assert passed.returncode == 0, passed.stderr


@pytest.mark.parametrize(
    ("text", "private"),
    [
        ("account 000123456789 was refused", "123456789"),
        ("call to +13045550100.", "5550100"),
        ("call to (304) 555-0100", "555-0100"),
        ("duplicate key\nDETAIL:  Key (name)=(Ada) already exists.", "Ada"),
        ("Not Found: /invitations/Zx81kQpWm2Lr-8vTy_3nBc6Hd0Js/", "Zx81"),
    ],
)
def test_logs_mask_private_values(text, private):
    error = ValueError(text)
    record = logging.LogRecord("x", logging.ERROR, "", 0, "%s", (text,), (ValueError, error, None))
    record.job_id, record.data = 7, {"args": text}
    line = JsonFormatter().format(record)
    assert private not in line
    assert json.loads(line)["job_id"] == 7


def test_logs_keep_what_an_operator_needs():
    text = "Task common.tasks.sweep succeeded in 0.0123456s: GET /desk/accounts/42/ 200 15ms"
    assert mask(text) == text


@pytest.mark.django_db
def test_readiness_names_what_is_failing(rf, settings, tmp_path):
    assert health.ready(rf.get("/")).status_code == 200
    assert default_storage.listdir("") == ([], [])

    (tmp_path / "files").write_text("not a folder")
    settings.MEDIA_ROOT = tmp_path / "files"
    response = health.ready(rf.get("/"))
    assert response.status_code == 503
    checks = json.loads(response.content)["checks"]
    assert [name for name in checks if checks[name] != "ok"] == ["files"]
    assert health.health(rf.get("/")).status_code == 200
