from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command

from common import clock
from common.database import rehearsal
from common.mail import deliver_mail, queue_mail, requeue_waiting_mail
from common.models import Mail

pytestmark = pytest.mark.django_db

NAME = "Nguyễn & Peña <Sons>"


@pytest.fixture
def send(run_queued):
    def send(**changes):
        context = {"paragraphs": [f"Dear {NAME},"], "action_label": "View", "action_url": "/b/1"}
        message = {"key": "bill:1", "to": "a@example.com", "subject": "Bill", "context": context}
        with run_queued():
            return queue_mail(**message | changes)

    return send


@pytest.fixture
def sweep_later(run_queued):
    def sweep(minutes):
        with clock.pretend(clock.now() + timedelta(minutes=minutes)), run_queued():
            return requeue_waiting_mail()

    return sweep


def test_a_message_goes_once_with_both_bodies_and_its_attachment(smtp_server, send):
    path = default_storage.save("bills/1.pdf", ContentFile(b"%PDF-1.7"))
    mail = send(attachments={"Bill 1.pdf": path})
    send()
    deliver_mail.delay(mail.pk)

    [message] = smtp_server.messages
    text, html = (message.get_body([kind]).get_content() for kind in ("plain", "html"))
    assert NAME in text
    assert "View: http://127.0.0.1:8000/b/1" in text
    assert "Nguyễn &amp; Peña &lt;Sons&gt;" in html
    [attachment] = message.iter_attachments()
    assert (attachment.get_filename(), attachment.get_content()) == ("Bill 1.pdf", b"%PDF-1.7")


@pytest.mark.parametrize("name", [NAME, 'Smith, "Jones" <b@example.com>', NAME * 6])
def test_users_text_cannot_add_headers_or_recipients(smtp_server, send, name):
    extra = "\r\nBcc: b@example.com"
    send(subject=name + extra, sender_name=name, reply_to="c@example.com" + extra)
    [message] = smtp_server.messages
    assert smtp_server.recipients == [["a@example.com"]]
    assert message["Subject"].strip() == f"{name} Bcc: b@example.com"
    assert [sender.addr_spec for sender in message["From"].addresses] == ["billing@localhost"]
    assert message["Bcc"] is message["Reply-To"] is None


def test_mail_waits_out_an_smtp_outage(smtp_server, send, sweep_later):
    smtp_server.stop()
    send()
    assert (Mail.objects.get().state, sweep_later(0)) == ("waiting", 0)
    smtp_server.start()
    assert (sweep_later(1), sweep_later(60)) == (1, 0)
    assert len(smtp_server.messages) == 1


@pytest.mark.parametrize(("reply", "state"), [("451 Later", "waiting"), ("554 Never", "failed")])
def test_only_a_permanent_refusal_ends_the_tries(smtp_server, send, reply, state):
    smtp_server.reply = reply
    send()
    assert Mail.objects.get().state == state
    assert reply[4:] in Mail.objects.get().error


def test_mail_waits_for_its_attachment(send, sweep_later, mailoutbox):
    send(attachments={"Bill.pdf": "bills/2.pdf"})
    assert not mailoutbox
    default_storage.save("bills/2.pdf", ContentFile(b"%PDF-1.7"))
    sweep_later(1)
    assert len(mailoutbox) == 1


def test_mail_whose_task_was_lost_is_swept_up(sweep_later, mailoutbox):
    queue_mail(key="lost", to="a@example.com", subject="Bill")
    assert (sweep_later(0), sweep_later(2), len(mailoutbox)) == (0, 1, 1)


def test_a_bad_address_fails_the_message_and_not_the_action(send, mailoutbox):
    assert send(to="") is None
    send(to="a@example.com, b@example.com")
    assert (Mail.objects.get().state, mailoutbox) == ("failed", [])


def test_a_rehearsal_sends_nothing(run_queued, mailoutbox):
    with run_queued(), rehearsal():
        queue_mail(key="preview", to="a@example.com", subject="Bill")
    assert not mailoutbox
    assert not Mail.objects.exists()


def test_a_secret_body_is_not_kept(send, mailoutbox):
    send(secret=True)
    assert "/b/1" in mailoutbox[0].body
    assert Mail.objects.get().text == Mail.objects.get().html == ""


def test_without_smtp_mail_goes_to_files(send, settings, tmp_path):
    settings.EMAIL_BACKEND, settings.EMAIL_FILE_PATH = "common.mail_folder.FolderBackend", tmp_path
    send()
    [file] = tmp_path.glob("*.eml")
    assert b"To: a@example.com" in file.read_bytes()


def test_status_shows_failed_mail_and_can_retry_it(smtp_server, send, sweep_later, capsys):
    smtp_server.reply = "554 Blocked"
    send()
    call_command("status")
    assert "Blocked" in capsys.readouterr().out

    smtp_server.reply = "250 OK"
    call_command("status", "--retry-mail")
    with clock.pretend(clock.now() + timedelta(hours=2)), pytest.raises(CommandError):
        call_command("status")
    sweep_later(2)
    assert len(smtp_server.messages) == 1
