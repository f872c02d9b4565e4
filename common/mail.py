"""The outbox. A message is stored with the action that causes it, and sent after commit."""

import hashlib
import logging
import smtplib
import time
from collections.abc import Iterable, Mapping
from datetime import timedelta
from email.utils import formataddr, parseaddr
from typing import Any

from celery import shared_task
from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files.storage import default_storage
from django.core.mail import EmailMultiAlternatives
from django.core.validators import validate_email
from django.db import InterfaceError, OperationalError, connection
from django.template import Context, Engine

from common import clock
from common.locks import try_lock
from common.models import Mail
from common.schedule import enqueue

logger = logging.getLogger(__name__)

FIRST_RETRY = settings.SWEEP_EVERY
LONGEST_RETRY = timedelta(minutes=30)
MAX_ATTEMPTS = 150  # About three days.
RESEND_AFTER = settings.STALLED_AFTER
TIME_TO_RECORD = 5 * RESEND_AFTER


def queue_mail(
    *,
    key: str,
    to: str | Iterable[str],
    subject: str,
    template: str = "mail/message",
    context: Mapping[str, Any] | None = None,
    attachments: Mapping[str, str] | None = None,
    sender_name: str = "",
    reply_to: str = "",
    account_id: int | None = None,
    secret: bool = False,
) -> Mail | None:
    """Store a message, unless one with this `key` (such as `invoice:42`) is already stored.

    `template` names a pair, `.txt` and `.html`, that extend `mail/base`. The default pair shows the
    context's `paragraphs`, `facts` (label and value pairs), `action_label` and `action_url`.
    `attachments` maps file names to paths in storage, which are read at sending. The body of a
    `secret` message, such as an invitation, is erased once sent. Gives None if `to` is empty.
    """
    addresses = [to] if isinstance(to, str) else to
    recipients = list(dict.fromkeys(filter(None, map(_one_line, addresses))))
    if not recipients:
        return None
    subject, sender_name = _one_line(subject)[:250], _one_line(sender_name)[:200]
    values = {"subject": subject, "sender_name": sender_name, "site_url": settings.SITE_URL}
    values |= context or {}
    engine = Engine.get_default()
    text = engine.get_template(f"{template}.txt").render(Context(values, autoescape=False))
    mail, created = Mail.objects.get_or_create(
        key=key,
        defaults={
            "account_id": account_id,
            "sender_name": sender_name,
            "to": recipients,
            "reply_to": reply_to if _is_address(reply_to) else "",
            "subject": subject,
            "text": text.strip() + "\n",
            "html": engine.get_template(f"{template}.html").render(Context(values)),
            "attachments": {_one_line(name): path for name, path in (attachments or {}).items()},
            "secret": secret,
        },
    )
    if created:
        enqueue(deliver_mail, mail.pk)
    return mail


@shared_task
def deliver_mail(mail_id: int) -> None:
    with try_lock(f"mail:{mail_id}") as held:
        if held and (mail := Mail.objects.filter(pk=mail_id, state=Mail.State.WAITING).first()):
            _attempt(mail)


def requeue_waiting_mail() -> int:
    """Queue again the messages that are due another try, or whose task was lost."""
    now = clock.now()
    waiting = Mail.objects.filter(state=Mail.State.WAITING, due_at__lte=now)
    fresh = {"attempts": 0, "created_at__gt": now - RESEND_AFTER}
    ids = list(waiting.exclude(**fresh).order_by("due_at").values_list("pk", flat=True)[:500])
    waiting.filter(pk__in=ids).update(due_at=now + RESEND_AFTER)
    for mail_id in ids:
        enqueue(deliver_mail, mail_id)
    return len(ids)


def retry_failed_mail() -> int:
    """Hand failed messages back to the sweep, except secret ones, whose bodies are gone."""
    failed = Mail.objects.filter(state=Mail.State.FAILED, secret=False)
    return failed.update(state=Mail.State.WAITING, attempts=0, due_at=clock.now())


def _attempt(mail: Mail) -> None:
    # The sweep leaves the message alone for now, even if a database restart frees its lock.
    mail.attempts, mail.due_at = mail.attempts + 1, clock.now() + TIME_TO_RECORD
    mail.save(update_fields=["attempts", "due_at"])
    try:
        _message(mail).send()
    except (OSError, ValueError) as error:  # SMTP's errors are kinds of OSError.
        mail.error = f"{type(error).__name__}: {error}"
        mail.due_at = clock.now() + min(FIRST_RETRY * 2 ** min(mail.attempts - 1, 9), LONGEST_RETRY)
        if _is_final(error) or mail.attempts >= MAX_ATTEMPTS:
            mail.state = Mail.State.FAILED
        logger.warning("Mail not sent: %s", type(error).__name__, extra={"mail_id": mail.pk})
    else:
        mail.state, mail.sent_at, mail.error = Mail.State.SENT, clock.now(), ""
    if mail.secret and mail.state != Mail.State.WAITING:
        mail.text = mail.html = ""
    _record(mail)


def _record(mail: Mail) -> None:
    """Wait out a database restart: a sent message that is not marked so would go again."""
    deadline = time.monotonic() + TIME_TO_RECORD.total_seconds()
    while True:
        try:
            mail.save()
            return
        except (OperationalError, InterfaceError):
            give_up = mail.state != Mail.State.SENT or time.monotonic() > deadline
            if give_up or connection.in_atomic_block:
                raise
            connection.close()
            time.sleep(0.2)


def _message(mail: Mail) -> EmailMultiAlternatives:
    recipients = [address for address in mail.to if _is_address(address)]
    if not recipients:
        raise ValueError(f"{', '.join(mail.to)} is not an email address.")
    default_name, sender = parseaddr(settings.DEFAULT_FROM_EMAIL)
    # The id is the same on every try, so mail readers drop a copy sent just before a crash.
    digest = hashlib.sha256(f"{mail.key} {mail.created_at}".encode()).hexdigest()[:32]
    message = EmailMultiAlternatives(
        subject=mail.subject,
        body=mail.text,
        from_email=formataddr((mail.sender_name or default_name, sender)),
        to=recipients,
        reply_to=[mail.reply_to] if mail.reply_to else None,
        headers={
            "Message-ID": f"<{digest}@{sender.rpartition('@')[2]}>",
            "Auto-Submitted": "auto-generated",
        },
    )
    message.attach_alternative(mail.html, "text/html")
    for name, path in mail.attachments.items():
        with default_storage.open(path) as file:
            message.attach(name, file.read())
    return message


def _is_final(error: Exception) -> bool:
    """Whether the fault is in this message, and not in a server or setting that may be mended."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return all(code >= 500 for code, _ in error.recipients.values())
    if isinstance(error, smtplib.SMTPDataError):
        return error.smtp_code >= 500
    return not isinstance(error, OSError)


def _is_address(text: str) -> bool:
    try:
        validate_email(text)
    except ValidationError:
        return False
    return True


def _one_line(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())
