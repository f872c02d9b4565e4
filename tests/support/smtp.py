"""A real SMTP server on loopback."""

import email
import email.policy

from aiosmtpd.controller import Controller

from scripts.servers import free_port


class SmtpServer:
    def __init__(self):
        self.port = free_port()
        self.messages = []
        self.recipients = []
        self.reply = "250 OK"
        self.on_message = None  # Called between taking a message and replying.
        self._controller = None

    async def handle_DATA(self, server, session, envelope):
        if self.reply.startswith("250"):
            self.recipients.append(envelope.rcpt_tos)
            content = envelope.content.replace(b"\r\n", b"\n")
            self.messages.append(email.message_from_bytes(content, policy=email.policy.default))
            if self.on_message:
                self.on_message()
        return self.reply

    def start(self):
        self._controller = Controller(self, hostname="127.0.0.1", port=self.port)
        self._controller.start()

    def stop(self):
        if self._controller:
            self._controller.stop()
            self._controller = None
