"""Setting up, rearranging and ending hunt groups."""

from functools import cached_property
from typing import Any

from django import forms
from django.shortcuts import get_object_or_404, render

from common import clock
from common.phones import format_number
from orders.customers.models import Account, Location
from orders.inventory.models import Service
from orders.numbers.lines import voice_lines
from orders.presubscription.hunting import arrange_hunt_group, dissolve_hunt_group, groups_at
from orders.presubscription.models import HuntGroup
from portal.desk.numbers.pages import KEEP, UnderLines, rehearsed
from portal.pages.views import ActionView

MONTHLY = (
    "A line that joins also pays the tariff's monthly rate for hunting, unless it is included."
)


class AuthorityForm(forms.Form):
    authorised_by = forms.CharField(label="Authorized by", max_length=200)


class HuntForm(AuthorityForm):
    """Cleans to what `arrange_hunt_group` takes."""

    name = forms.CharField(max_length=80, initial="Main")
    pattern = forms.ChoiceField(choices=HuntGroup.Pattern.choices)

    def __init__(self, *args: Any, location: Location, group: HuntGroup | None, **kwargs: Any):
        super().__init__(*args, **kwargs)
        groups = groups_at(location)
        members = groups.pop(group, []) if group else []
        taken = {line for lines in groups.values() for line in lines}
        lines = voice_lines(location.account, clock.today()).filter(location=location)
        self.lines: dict[str, Service] = {
            f"line_{line.pk}": line for line in lines.order_by("number") if line not in taken
        }
        for name, line in self.lines.items():
            self.fields[name] = forms.IntegerField(
                label=format_number(line.number),
                required=False,
                min_value=1,
                initial=members.index(line) + 1 if line in members else None,
            )
        self.half_width = ["name", "pattern", *self.lines]
        self.order_fields(self.half_width)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        places = [(data.pop(name, None), line) for name, line in self.lines.items()]
        chosen = [(place, line) for place, line in places if place]
        if len(dict(chosen)) < len(chosen):
            raise forms.ValidationError("Two lines have the same place in the order.")
        return data | {"lines": [line for _, line in sorted(dict(chosen).items())]}


class AboutGroup(UnderLines):
    access = KEEP

    @cached_property
    def group(self) -> HuntGroup | None:
        pk = self.kwargs.get("group_id")
        return None if pk is None else get_object_or_404(HuntGroup, pk=pk)

    @cached_property
    def location(self) -> Location:
        if self.group:
            return self.group.location
        return get_object_or_404(Location, pk=self.kwargs["location_id"])

    def get_account(self) -> Account:
        return self.location.account


class ArrangeGroup(AboutGroup, ActionView):
    template_name = "desk/numbers/hunt_group.html"
    form_class = HuntForm
    success_message = "The hunt group was saved."
    is_priced = True

    def get_title(self) -> str:
        return f"Hunt group “{self.group}”" if self.group else "New hunt group"

    def get_subtitle(self) -> str:
        return f"{self.location}. Number the lines in the order to try them; leave the rest empty."

    def get_initial(self) -> dict[str, Any]:
        return forms.model_to_dict(self.group) if self.group else {}

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"location": self.location, "group": self.group}

    def post(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if "preview" not in request.GET:
            return super().post(request, *args, **kwargs)
        typed = request.POST.dict() | {"authorised_by": self.actor.name[:200]}
        form = HuntForm(typed, location=self.location, group=self.group)
        if form.is_valid():
            context = rehearsed(self.account, lambda: self.perform(**form.cleaned_data), MONTHLY)
        else:
            context = {"problem": next(iter(form.errors.values()))[0]}
        return render(request, "numbers/charges.html", context)

    def perform(self, **data: Any) -> HuntGroup:
        where: dict[str, Any] = {"location": self.location, "group": self.group}
        return arrange_hunt_group(actor=self.actor, **where, **data)


class DissolveGroup(AboutGroup, ActionView):
    template_name = "desk/numbers/priced_form.html"
    subtitle = "An order takes hunting off its lines today."
    form_class = AuthorityForm
    submit_label, dangerous = "End the group", True
    success_message = "The hunt group was ended."

    def get_title(self) -> str:
        return f"End the hunt group “{self.group}”?"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        cost = rehearsed(self.account, lambda: self.perform(authorised_by=self.actor.name[:200]))
        return super().get_context_data(**cost, **kwargs)

    def perform(self, **data: Any) -> None:
        if self.group:
            dissolve_hunt_group(actor=self.actor, group=self.group, **data)
