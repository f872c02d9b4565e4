from django.urls import path

from portal.desk.accounts import callers
from portal.desk.accounts.overview import AccountPage

app_name = "accounts"
urlpatterns = [
    path("<int:account_id>/", AccountPage.as_view(), name="detail"),
    path("<int:account_id>/verify/", callers.VerifyCaller.as_view(), name="verify"),
    path("<int:account_id>/verify/end/", callers.EndVerification.as_view(), name="end_call"),
    path("<int:account_id>/password/", callers.SetPassword.as_view(), name="password"),
]
