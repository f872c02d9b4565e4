from django.urls import path

from portal.pages.access import member
from portal.pages.views import Page
from portal.selfservice.apply import Apply

app_name = "selfservice"
urlpatterns = [
    path("apply/", Apply.as_view(), name="apply"),
    path(
        "<int:account_id>/",
        Page.as_view(
            access=member(carrier=False), title="Overview", template_name="pages/account.html"
        ),
        name="home",
    ),
]
