from typing import Any

from django.urls import include, path

from portal.carrier import sending
from portal.carrier.piu import Piu
from portal.desk.carriers import answering, lists, porting


def _at_desk(page: Any) -> Any:
    return page.as_view(access=porting.TAKE, at_desk=True)


_request = [
    path("", answering.DeskRequest.as_view(), name="request"),
    path("foc/", answering.Confirm.as_view(), name="confirm"),
    path("reject/", answering.Reject.as_view(), name="reject"),
    path("jeopardy/", answering.Jeopardy.as_view(), name="jeopardy"),
    path("complete/", answering.Complete.as_view(), name="complete"),
    path("lsr/", _at_desk(sending.SendLsr), name="change_port_out"),
    path("asr/", _at_desk(sending.SendAsr), name="change_access"),
    path("port-in/", porting.SendPortIn.as_view(), name="change_port_in"),
    path("date/", _at_desk(sending.ChangeDate), name="new_date"),
    path("cancel/", _at_desk(sending.Cancel), name="cancel"),
    path("pdf/", porting.request_pdf, name="pdf"),
]
_account = [
    path("lsr/", _at_desk(sending.SendLsr), name="new_lsr"),
    path("asr/", _at_desk(sending.SendAsr), name="new_asr"),
    path("port-in/", porting.SendPortIn.as_view(), name="new_port_in"),
    path("letter/", porting.letter_pdf, name="letter"),
    path("passcode/", porting.Passcode.as_view(), name="passcode"),
    path("piu/", _at_desk(Piu), name="piu"),
]

app_name = "carriers"
urlpatterns = [
    path("", lists.Requests.as_view(), name="list"),
    path("reasons/", lists.Reasons.as_view(), name="reasons"),
    path("reasons/set/", lists.SetReason.as_view(), name="set_reason"),
    path("<int:request_id>/", include(_request)),
    path("account/<int:account_id>/", include(_account)),
]
