"""The mail server and the PDF folder go away while bills are going out."""

import re

from django.conf import settings

from billing.documents.models import Document
from common.models import Mail
from drills.checks import assert_sound
from drills.stage import unfinished


def drill_smtp_goes_away(stage, reference):
    gate = stage.gate(Mail, "NEW.state = 'sent'", "UPDATE")
    stage.start_worker()
    stage.start_run()
    # With both processes at the gate, nobody is in mid-conversation with the server.
    stage.wait_for(lambda: len(gate.waiting()) == 2)
    stage.smtp.stop()
    gate.open()
    refused = Mail.objects.filter(error__startswith="ConnectionRefusedError")
    stage.wait_for(refused.filter(attempts__gt=1).exists)
    assert len(stage.smtp.messages) == 2
    stage.smtp.start()
    assert_sound(stage, reference)


def drill_pdf_folder_goes_away(stage, reference):
    worker = stage.start_worker()
    gate = stage.stop_mid_pdfs()
    folder, away = settings.MEDIA_ROOT, settings.DATA_DIR / "away"
    folder.rename(away)
    folder.touch()  # Unlike permissions, a file in its place stops root too.
    gate.open()
    stage.wait_for(Mail.objects.filter(error__startswith="NotADirectoryError").exists)
    stage.wait_for(lambda: re.search(r"publish_bills.* raised .*NotADirectory", worker.output()))
    assert Document.objects.count() < len(stage.accounts)
    link = away.with_name("link")
    link.symlink_to(away)
    link.replace(folder)  # In one step, as a mount comes back.
    assert_sound(stage, reference)


def drill_pdf_folder_lost_for_good_while_mail_waits(stage, reference):
    stage.smtp.stop()
    stage.start_worker()
    stage.start_run()
    stage.wait_for(lambda: unfinished() == unfinished() == ["mail"])
    settings.MEDIA_ROOT.rename(settings.DATA_DIR / "lost")
    stage.smtp.start()
    stage.wait_for(Mail.objects.filter(error__startswith="FileNotFoundError").exists)
    assert_sound(stage, reference, files_lost=True)
