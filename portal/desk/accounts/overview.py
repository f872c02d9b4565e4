"""The account page, made of the panels and actions that the areas declare."""

from typing import Any

from common.actors import Permission
from portal.desk import areas
from portal.desk.pages import AccountMixin
from portal.pages.access import staff
from portal.pages.views import Page


class AccountPage(AccountMixin, Page):
    access = staff(Permission.VIEW_ACCOUNTS)
    template_name = "desk/accounts/overview.html"

    def get_title(self) -> str:
        return self.account.name

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            breadcrumbs=[],
            page_actions=areas.account_actions(self.actor, self.account, primary=True),
            more_actions=areas.account_actions(self.actor, self.account, primary=False),
            main_panels=areas.account_panels(self.request, self.account, side=False),
            side_panels=areas.account_panels(self.request, self.account, side=True),
        )
