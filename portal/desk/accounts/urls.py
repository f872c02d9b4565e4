from django.urls import path

from portal.desk.accounts.overview import AccountPage

app_name = "accounts"
urlpatterns = [path("<int:account_id>/", AccountPage.as_view(), name="detail")]
