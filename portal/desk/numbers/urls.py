from typing import Any

from django.urls import URLPattern, path

from portal.desk.numbers import (
    blocks,
    carriers,
    changes,
    choosing,
    directories,
    emergency,
    hunting,
    inventory,
    lines,
    listings,
)

app_name = "numbers"


def page(route: str, view: Any, name: str) -> URLPattern:
    return path(route, view.as_view(), name=name)


urlpatterns = [
    page("", inventory.Numbers, "list"),
    page("number/<slug:number>/", inventory.NumberPage, "number"),
    page("number/<slug:number>/reserve/", inventory.ReserveOne, "reserve_one"),
    page("number/<slug:number>/port/", inventory.RecordPort, "port"),
    page("number/<slug:number>/end-aging/", inventory.EndAgeing, "end_ageing"),
    page("blocks/", blocks.Blocks, "blocks"),
    page("blocks/add/", blocks.AddBlock, "add_block"),
    page("blocks/import/", blocks.ImportBlocks, "import"),
    page("blocks/settings/", blocks.Settings, "settings"),
    page("blocks/<int:block_id>/remove/", blocks.RemoveBlock, "remove_block"),
    page("account/<int:account_id>/", lines.AccountLines, "account"),
    page("account/<int:account_id>/reserve/", inventory.Reserve, "reserve"),
    page("account/<int:account_id>/release/", inventory.Release, "release"),
    page("account/<int:account_id>/carriers/", choosing.ChangeCarriers, "change_carriers"),
    page("account/<int:account_id>/freeze/", choosing.PlaceFreeze, "freeze"),
    page("line/<int:service_id>/", lines.LinePage, "line"),
    page("freeze/<int:freeze_id>/lift/", choosing.LiftFreeze, "lift"),
    page("change/<int:change_id>/", changes.ChangePage, "change"),
    page("change/<int:change_id>/letter.pdf", changes.Letter, "letter"),
    page("change/<int:change_id>/switch-back/", changes.SwitchBack, "switch_back"),
    page("change/<int:change_id>/dispute/", changes.Dispute, "dispute"),
    page("change/<int:change_id>/cancel/", changes.CancelChange, "cancel_change"),
    page("carriers/", carriers.Carriers, "carriers"),
    page("carriers/add/", carriers.SaveCarrier, "add_carrier"),
    page("carriers/<int:carrier_id>/", carriers.SaveCarrier, "edit_carrier"),
    page("location/<int:location_id>/hunt/", hunting.ArrangeGroup, "new_group"),
    page("hunt/<int:group_id>/", hunting.ArrangeGroup, "group"),
    page("hunt/<int:group_id>/end/", hunting.DissolveGroup, "dissolve"),
    page("listing/<int:listing_id>/<int:position>/", listings.Reword, "listing"),
    page("listing/<int:listing_id>/end/", listings.EndEarly, "end_listing"),
    page("directories/", directories.Directories, "directories"),
    page("directories/plan/", directories.PlanDirectory, "plan_directory"),
    page("directories/<int:directory_id>/", directories.DirectoryPage, "directory"),
    page("directories/<int:directory_id>/edit/", directories.PlanDirectory, "edit_directory"),
    page("directories/<int:directory_id>/close/", directories.CloseDirectory, "close_directory"),
    path("directories/<int:directory_id>.csv", directories.publisher_file, name="publisher_file"),
    path("assistance/<int:tariff_id>.csv", directories.assistance_file, name="assistance_file"),
    page("911/", emergency.EmergencyFiles, "emergency"),
    page("911/make/", emergency.MakeFiles, "make_files"),
    page("911/<int:file_id>/sent/", emergency.MarkSent, "mark_sent"),
    path("911/<int:file_id>.csv", emergency.emergency_file, name="emergency_file"),
]
