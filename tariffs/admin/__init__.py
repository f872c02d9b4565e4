"""The tariff analyst's site. Its pages only call the business functions."""

from django.contrib import admin

from tariffs.admin import filings, records, rows

__all__ = ["filings", "records", "rows"]

admin.site.site_header = admin.site.site_title = "Dialtone tariffs"
admin.site.index_title = "Tariffs"
admin.site.enable_nav_sidebar = False
admin.site.empty_value_display = "—"
