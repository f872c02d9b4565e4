"""The demo's safeguards. `scripts/check_install.py` runs the whole demo."""

import socket

import pytest
from django.core.management import CommandError, call_command

from common.errors import Refusal
from portal.demo.folder import DemoFolder
from portal.demo.processes import choose_port


def test_a_folder_with_other_files_is_left_alone(tmp_path):
    (tmp_path / "dialtone.sqlite3").write_text("real")
    with pytest.raises(CommandError, match="holds other files"):
        call_command("demo", "--reset", "--data", tmp_path)
    assert (tmp_path / "dialtone.sqlite3").read_text() == "real"


def test_two_demos_cannot_share_a_folder(tmp_path):
    first = DemoFolder(tmp_path)
    first.claim()
    with pytest.raises(Refusal, match="already running"):
        DemoFolder(tmp_path).claim()


def test_the_demo_is_kept_from_a_real_database(tmp_path, monkeypatch):
    monkeypatch.setenv("DATABASE_URL", f"sqlite:///{tmp_path}/real")
    assert "DATABASE_URL" not in DemoFolder(tmp_path).environment("http://127.0.0.1:8000")
    with pytest.raises(CommandError, match="only in the demo"):
        call_command("build_demo")


def test_a_taken_port_is_passed_over_unless_it_was_asked_for(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        taken = listener.getsockname()[1]
        monkeypatch.setattr("portal.demo.processes.USUAL_PORT", taken)
        assert choose_port(None) != taken
        with pytest.raises(Refusal, match=f"Port {taken} is taken"):
            choose_port(taken)
