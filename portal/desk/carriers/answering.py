"""A request's page on the desk, and the answers that a rep gives or records."""

from typing import Any

from django import forms

from common import clock
from common.actors import Permission
from common.periods import format_day
from orders.carriers import responding
from orders.carriers.contents import Activity, content_of
from orders.carriers.models import CarrierRequest, Reason
from orders.carriers.port_checks import holders
from orders.carriers.reasons import reasons_for
from orders.workflow.hooks import waiting_on
from portal.carrier.pages import RequestMixin, RequestPage
from portal.pages.access import staff
from portal.pages.forms import DateField, TextField
from portal.pages.views import ActionView

Kind, State = CarrierRequest.Kind, CarrierRequest.State
ANSWERS = {
    State.PENDING.value: [("FOC", "confirm"), ("rejection", "reject")],
    State.CONFIRMED.value: [("", "complete"), ("jeopardy", "jeopardy"), ("new FOC", "confirm")],
    State.JEOPARDY.value: [("new FOC", "confirm"), ("", "complete"), ("jeopardy", "jeopardy")],
}


def _label(record: CarrierRequest, what: str) -> str:
    return f"{'Record' if record.kind == Kind.PORT_IN else 'Send'} {what}" if what else "Complete"


class DeskRequest(RequestPage):
    access, at_desk = staff(Permission.VIEW_ACCOUNTS), True
    template_name = "desk/carriers/request.html"

    def links(self) -> list[tuple[str, str]]:
        """The likeliest next steps first."""
        if not self.actor.can(Permission.TAKE_ORDERS):
            return []
        record = self.record
        printing = [("Print request", self.url("pdf"))] if record.kind == Kind.PORT_IN else []
        answers = list(ANSWERS.get(record.state, []))
        if record.is_confirmed and record.kind != Kind.ACCESS:
            answers.append(("rejection", "reject"))
        links = [(_label(record, what), self.url(name)) for what, name in answers]
        return [*links[:2], *printing, *links[2:], *self.supplements()]

    def get_actions(self) -> list[tuple[str, str]]:
        return self.links()[:3]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        record = self.record
        lines = []
        if record.kind == Kind.PORT_OUT and record.is_open:
            held = holders(content_of(record).numbers, max(record.due_on, clock.today()))
            lines = list(dict.fromkeys(held.values()))
        order = record.order
        return super().get_context_data(
            more_actions=self.links()[3:],
            lines=lines,
            waits=waiting_on(order) if order and order.state == order.State.SUBMITTED else [],
            **kwargs,
        )


class Answer(RequestMixin, ActionView):
    access, at_desk = staff(Permission.TAKE_ORDERS), True
    form_class = forms.Form
    action: Any
    what = ""

    def questions(self) -> dict[str, forms.Field]:
        raise NotImplementedError

    def get_form(self, form_class: Any = None) -> forms.Form:
        form = super().get_form(form_class)
        version = forms.IntegerField(widget=forms.HiddenInput, initial=self.record.version)
        form.fields = {"version": version, **self.questions()}
        self.submit_label = _label(self.record, self.what)
        return form

    def get_title(self) -> str:
        return f"{_label(self.record, self.what)}: {self.record}"

    def remarks(self) -> forms.Field:
        reader = "customer" if self.record.kind == Kind.PORT_IN else "sender"
        return TextField(max_length=500, required=False, help_text=f"The {reader} is told this.")

    def reason(self, kind: str) -> forms.Field:
        if self.record.kind == Kind.PORT_IN:
            return forms.CharField(label="The other carrier's code", max_length=20, required=False)
        choices = [(r.code, str(r)) for r in reasons_for(self.account) if r.kind == kind]
        return forms.ChoiceField(label="Reason", choices=[("", "Choose"), *choices])

    def perform(self, **data: Any) -> CarrierRequest:
        return type(self).action(actor=self.actor, request=self.record, **data)

    def get_success_message(self, result: CarrierRequest) -> str:
        return f"{result} is {result.get_state_display().lower()}."


class Confirm(Answer):
    action, what = responding.confirm_request, "FOC"

    def get_subtitle(self) -> str:
        return f"The desired due date is {format_day(self.record.desired_on)}."

    def questions(self) -> dict[str, forms.Field]:
        record = self.record
        day = DateField(label="Committed date", initial=responding.usual_date(record))
        questions: dict[str, forms.Field] = {"committed_on": day}
        if record.kind == Kind.ACCESS and content_of(record).act == Activity.NEW:
            questions["circuit_ids"] = TextField(
                label="Circuit ids (ECCKT)",
                required=False,
                help_text="One to a line. Left empty, the next in sequence are assigned.",
            )
        return questions | {"remarks": self.remarks()}

    def perform(self, **data: Any) -> CarrierRequest:
        ids = [line for line in data.pop("circuit_ids", "").splitlines() if line.strip()]
        return super().perform(circuit_ids=ids, **data)


class Reject(Answer):
    action, what, dangerous = responding.reject_request, "rejection", True
    subtitle = "The request then waits for a supplement that corrects or cancels it."

    def questions(self) -> dict[str, forms.Field]:
        remarks = {} if self.record.kind == Kind.PORT_OUT else {"remarks": self.remarks()}
        return {"code": self.reason(Reason.Kind.REJECT), **remarks}


class Jeopardy(Answer):
    action, what = responding.put_in_jeopardy, "jeopardy"
    subtitle = "It warns that the committed date is at risk. A new FOC clears it."

    def questions(self) -> dict[str, forms.Field]:
        return {"code": self.reason(Reason.Kind.JEOPARDY), "remarks": self.remarks()}


class Complete(Answer):
    action = responding.complete_request

    def get_subtitle(self) -> str:
        if self.record.kind == Kind.PORT_OUT:
            return "The lines end on this day, with all that is on them. This cannot be undone."
        return "Billing follows from this day."

    def questions(self) -> dict[str, forms.Field]:
        day = min(self.record.due_on, clock.today())
        return {"completed_on": DateField(label="Day the work was done", initial=day)}
