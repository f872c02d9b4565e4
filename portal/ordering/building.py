"""The builder: starting a draft, filling it with the tools, and signing it."""

from functools import cached_property
from typing import Any

from django import forms
from django.shortcuts import redirect, render
from django.views import View

from billing.quotes import sign_order
from common.database import rehearsal
from common.errors import Refusal
from common.periods import format_day
from orders.customers.models import Account
from orders.numbers.reserving import reserve_for_order
from orders.workflow.drafting import drop_line, lock_draft, start_order
from orders.workflow.models import Order
from orders.workflow.states import cancel_order
from portal.ordering.forms import SignForm, StartForm, orders_by_asr
from portal.ordering.pages import OrderMixin, lines_of, try_quote
from portal.ordering.sites import Links, Site
from portal.ordering.tools import tools_for
from portal.ordering.tools.base import Tool
from portal.pages.access import PageRequest
from portal.pages.views import ActionView, ButtonView


class StartOrder(ActionView):
    site: Site
    title = "New order"
    template_name = "ordering/start.html"
    form_class = StartForm
    submit_label = "Continue"

    @cached_property
    def account(self) -> Account:
        return self.site.account(self.request, self.kwargs)

    def get_breadcrumbs(self) -> Links:
        return self.site.breadcrumbs(self.account)

    def get_initial(self) -> dict[str, Any]:
        return {"kind": self.request.GET.get("kind")}

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"actor": self.actor, "account": self.account}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            by_asr=orders_by_asr(self.account), asr_url=self.site.asr_url(self.account), **kwargs
        )

    def perform(self, **data: Any) -> Order:
        if not self.account.locations.exists():
            raise Refusal("The account needs a service location before it can have an order.")
        return start_order(actor=self.actor, account=self.account, **data)

    def get_next_url(self, result: Order) -> str:
        return self.site.url("build", result)


class DraftMixin(OrderMixin):
    """For pages that use the tool named by `?tool=`, or else the order's first."""

    @cached_property
    def tools(self) -> list[type[Tool]]:
        return tools_for(self.actor, self.order)

    @cached_property
    def tool(self) -> type[Tool]:
        wanted = self.request.GET.get("tool")
        return next((tool for tool in self.tools if tool.slug == wanted), self.tools[0])

    def quote_context(self) -> dict[str, Any]:
        quote, problem = try_quote(self.actor, self.order)
        signing = quote and SignForm(actor=self.actor, initial={"shown": quote.fingerprint})
        return {"quote": quote, "problem": problem, "sign_form": signing}


class Builder(DraftMixin, ActionView):
    template_name = "ordering/builder.html"

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if self.order.state != Order.State.DRAFT:
            return redirect(self.url("detail"))
        return super().dispatch(request, *args, **kwargs)

    def get_title(self) -> str:
        return self.order.get_kind_display()

    def get_subtitle(self) -> str:
        order = self.order
        term = f" · {order.term_months}-month term" if order.term_months else ""
        taker = f" · to {order.to_account}" if order.to_account else ""
        return f"{order.account.tariff} · {format_day(order.effective_on)}{term}{taker}"

    def get_form(self, form_class: Any = None) -> Tool:
        data = self.request.POST if self.request.method == "POST" else None
        return self.tool(self.actor, self.order, data, self.request.GET)

    def form_valid(self, form: Any) -> Any:
        self.form = form
        return super().form_valid(form)

    def form_invalid(self, form: Any) -> Any:
        self.order.refresh_from_db()
        return super().form_invalid(form)

    def perform(self, **data: Any) -> None:
        lock_draft(self.order)
        self.form.apply(**data)
        reserve_for_order(actor=self.actor, order=self.order)

    def get_next_url(self, result: None) -> str:
        return f"{self.url('build')}?tool={self.tool.slug}&added=1"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        lines = lines_of(self.order)
        return super().get_context_data(
            tools=self.tools,
            tool=self.tool,
            lines=lines,
            links=self.site.builder_links(self.request, self.order),
            preview_at_once=not lines or "HX-Request" in self.request.headers,
            **self.quote_context(),
            **kwargs,
        )


class Preview(DraftMixin, View):
    """The quote as it would be with the tool's present choices, which are not saved."""

    request: PageRequest

    def post(self, request: PageRequest, **kwargs: Any) -> Any:
        tool = self.tool(self.actor, self.order, request.POST, request.GET)
        context = self._with(tool) if tool.is_valid() else self.quote_context()
        return render(
            request, "ordering/live_quote.html", self.get_context_data(tool=self.tool, **context)
        )

    def _with(self, tool: Tool) -> dict[str, Any]:
        try:
            with rehearsal():
                lock_draft(self.order)
                before = _contents(self.order)
                tool.apply(**tool.cleaned_data)
                if _contents(self.order) == before:
                    return self.quote_context()
                quote, problem = try_quote(self.actor, self.order)
        except Refusal as refusal:
            quote, problem = None, str(refusal)
        return {"quote": quote, "problem": problem, "is_preview": True}


def _contents(order: Order) -> list[Any]:
    return [*Order.objects.filter(pk=order.pk).values(), *order.lines.values()]


class DropForm(forms.Form):
    line_id = forms.IntegerField(min_value=1, max_value=2**63 - 1)


class DropLine(OrderMixin, ButtonView):
    form_class = DropForm

    def form_invalid(self, form: forms.Form) -> Any:
        self.site.order(self.request, self.kwargs)  # Somebody else's is a 404, whatever was sent.
        return super().form_invalid(form)

    def perform(self, **data: Any) -> None:
        drop_line(actor=self.actor, order=self.order, **data)
        reserve_for_order(actor=self.actor, order=self.order)


class DiscardDraft(OrderMixin, ButtonView):
    success_message = "The draft was discarded."

    def perform(self, **data: Any) -> None:
        lock_draft(self.order)
        cancel_order(actor=self.actor, order=self.order, reason="Draft discarded")

    def get_next_url(self, result: None) -> str:
        return (self.site.breadcrumbs(self.order.account) or [("", self.url("detail"))])[-1][1]


class SignOrder(OrderMixin, ButtonView):
    form_class = SignForm

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"actor": self.actor}

    def get_cancel_url(self) -> str:
        return self.url("build")

    def perform(self, **data: Any) -> Order:
        data.pop("agreed", None)
        return sign_order(actor=self.actor, order=self.order, **data)

    def get_success_message(self, result: Order) -> str:
        return f"{result} is {result.status}."

    def get_next_url(self, result: Order) -> str:
        return self.url("detail")
