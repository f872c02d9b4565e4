"""Sending a request or a supplement, from the portal or on a sender's behalf at the desk."""

from functools import cached_property
from typing import Any

from django import forms
from django.http import Http404

from billing.quotes import Quote
from common import clock
from common.actors import Permission
from common.errors import Refusal
from common.money import format_cents
from common.periods import format_day
from orders.carriers import access_requests, port_out
from orders.carriers.changing import cancel_request, change_due_date
from orders.carriers.contents import Activity, content_of
from orders.carriers.models import CarrierRequest
from portal.carrier.forms import AsrForm, CancelForm, LsrForm, NewDateForm
from portal.carrier.pages import RequestMixin
from portal.carrier.quotes import quote_request
from portal.pages.views import ActionView
from tariffs.kinds import ItemKind


class Send(RequestMixin, ActionView):
    """With a `request_id` it sends a supplement, and without one a first request."""

    template_name = "carriers/send.html"
    kind: CarrierRequest.Kind
    remembered: tuple[str, ...] = ()
    """Fields that start as they were on the sender's last request of this kind."""

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if self.is_existing and self.record.kind != self.kind:
            raise Http404
        return super().dispatch(request, *args, **kwargs)

    def get_title(self) -> str:
        return f"Supplement to {self.record}" if self.is_existing else self.title

    def get_form_kwargs(self) -> dict[str, Any]:
        extra = {"account": self.account, "is_supplement": self.is_existing}
        return super().get_form_kwargs() | extra

    def get_initial(self) -> dict[str, Any]:
        if self.is_existing:
            record = self.record
            fresh = {"pon": record.pon, "version": record.version + 1, "remarks": ""}
            return dict(content_of(record)) | fresh
        last = self.senders_requests().filter(kind=self.kind).first()
        earlier = dict(content_of(last)) if last else {}
        return {name: earlier[name] for name in self.remembered if name in earlier}

    def senders_requests(self) -> Any:
        return self.account.carrier_requests

    def get_success_message(self, result: CarrierRequest) -> str:
        is_rejected = result.state == result.State.REJECTED
        return "" if is_rejected else f"{result}, version {result.version:02d}, is recorded."

    def get_next_url(self, result: CarrierRequest) -> str:
        return self.url(record=result)


class SendLsr(Send):
    kind, form_class = CarrierRequest.Kind.PORT_OUT, LsrForm
    title, submit_label = "New LSR", "Send LSR"
    remembered = ("ccna", "company_code", "nnsp", "initiator_phone", "initiator", "email")

    def get_subtitle(self) -> str:
        if self.is_existing:
            return "A supplement replaces the request, and is checked and confirmed afresh."
        rate = "manual" if self.at_desk else "electronic"
        return f"A request to port numbers from us. It is charged at the {rate} rate on receipt."

    def perform(self, **data: Any) -> CarrierRequest:
        pon, data["lsr"] = data.pop("pon"), data.pop("content")
        if self.is_existing:
            return port_out.supplement_lsr(actor=self.actor, request=self.record, **data)
        return port_out.receive_lsr(
            actor=self.actor, account=self.account, pon=pon, is_manual=self.at_desk, **data
        )


class SendQuoted(Send):
    """Shows the quote first, and sends only at the price that was shown."""

    quote: Quote | None = None
    needs_quote = True

    def send(self, **data: Any) -> CarrierRequest:
        raise NotImplementedError

    def price(self, data: dict[str, Any]) -> Quote:
        try:
            self.quote = quote_request(self.actor, lambda: self.send(**data))
        finally:
            # The rehearsal changed the request in memory.
            self.__dict__.pop("record", None)
        return self.quote

    def form_valid(self, form: forms.Form) -> Any:
        if self.request.POST.get("shown"):
            return super().form_valid(form)
        try:
            self.price(form.cleaned_data)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        return self.form_invalid(form)

    def perform(self, **data: Any) -> CarrierRequest:
        quote = self.price(data)
        if quote.fingerprint != self.request.POST["shown"]:
            raise Refusal("The price has changed. Check the new quote, then send the request.")
        return self.send(quote=quote.model_dump(mode="json"), **data)


class SendAsr(SendQuoted):
    kind, form_class = CarrierRequest.Kind.ACCESS, AsrForm
    title, submit_label = "New ASR", "Send ASR"
    remembered = ("ccna", "acna", "contact", "contact_phone", "email")

    @cached_property
    def act(self) -> Activity:
        asked = self.request.GET.get("act", Activity.NEW)
        if self.is_existing:
            asked = content_of(self.record).act
        if asked not in Activity.values:
            raise Http404
        return Activity(asked)

    def get_subtitle(self) -> str:
        day = self.record.standard_on if self.is_existing else None
        day = day or access_requests.standard_date(self.account)
        if self.act in access_requests.NO_INSTALLATION:
            return f"{self.act.label}."
        return f"{self.act.label}. The standard interval ends on {format_day(day)}."

    def get_tabs(self) -> list[tuple[str, str]]:
        path = self.request.path
        links = [(a.label, path if a == Activity.NEW else f"{path}?act={a}") for a in Activity]
        return [] if self.is_existing else links

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"act": self.act}

    def get_initial(self) -> dict[str, Any]:
        initial = {"desired_on": access_requests.standard_date(self.account)}
        chosen = self.request.GET.get("service", "")
        if not (chosen.isascii() and chosen.isdigit() and len(chosen) < 15):
            return initial | super().get_initial()
        options = self.account.services.on(clock.today()).filter(
            parent=int(chosen), kind=ItemKind.FEATURE
        )
        held = {"service_id": chosen, "features": [option.item_code for option in options]}
        return initial | held | super().get_initial()

    def send(self, **data: Any) -> CarrierRequest:
        pon, data["asr"] = data.pop("pon"), data.pop("content")
        if self.is_existing:
            return access_requests.supplement_asr(actor=self.actor, request=self.record, **data)
        return access_requests.submit_asr(actor=self.actor, account=self.account, pon=pon, **data)


class ChangeDate(RequestMixin, ActionView):
    form_class = NewDateForm
    title, submit_label = "Change the due date", "Send supplement"
    subtitle = "The request then waits for a new firm order confirmation."
    success_message = "The new date was asked for."

    def get_initial(self) -> dict[str, Any]:
        return {"desired_on": self.record.desired_on}

    def perform(self, **data: Any) -> CarrierRequest:
        return change_due_date(actor=self.actor, request=self.record, **data)


class Cancel(RequestMixin, ActionView):
    form_class, dangerous = CancelForm, True
    submit_label, success_message = "Cancel request", "The request was canceled."

    @cached_property
    def fee_cents(self) -> int:
        charge = access_requests.cancellation_charge(self.record)
        return charge.cents if charge else 0

    def get_title(self) -> str:
        return f"Cancel {self.record}?"

    def get_subtitle(self) -> str:
        if self.fee_cents:
            return f"It has been confirmed, so canceling it costs {format_cents(self.fee_cents)}."
        return "There is no charge for canceling it. It cannot be reopened."

    def get_form(self, form_class: Any = None) -> forms.Form:
        form = super().get_form(form_class)
        if not (self.fee_cents and self.actor.can(Permission.OVERRIDE_RULES)):
            del form.fields["waive_fee"]
        form.fields["shown_cents"] = forms.IntegerField(
            widget=forms.HiddenInput, initial=self.fee_cents, required=False
        )
        return form

    def perform(self, **data: Any) -> CarrierRequest:
        if (data.pop("shown_cents") or 0) != self.fee_cents:
            raise Refusal("The fee has changed since this page was drawn. Open it again.")
        return cancel_request(actor=self.actor, request=self.record, **data)
