from datetime import date, timedelta

from django.core.files.uploadedfile import SimpleUploadedFile

from common import clock
from common.models import AuditEvent
from orders.customers.callers import set_caller_password
from tests.builders import ACTOR, bill, make_account
from tests.support.calls import calls, load

FEB = date(2026, 2, 1)
ROW = (
    '"","3045550101","12125550100","out","","SIP/1","SIP/2","Dial","","2026-01-01 08:00:00",'
    '"2026-01-01 08:00:05","2026-01-01 08:01:05",65,60,"ANSWERED","DOCUMENTATION"\n'
)


def master(text=ROW):
    return SimpleUploadedFile("Master.csv", text.encode())


def test_a_file_is_uploaded_rated_and_backed_out(boss, customer, line, run_queued):
    with run_queued():
        made = boss.upload("/call-batches/", 201, format="asterisk", file=master())
    assert boss.upload("/call-batches/", format="asterisk", file=master())["id"] == made["id"]
    boss.upload("/call-batches/", 422, format="asterisk", file=master(ROW * 2))
    boss.upload("/call-batches/", 409, key="2", format="asterisk", file=master("not calls"))
    batch = f"/call-batches/{made['id']}/"
    assert [boss.get(batch)[name] for name in ("state", "rows", "rated")] == ["done", 1, 1]
    [call] = customer.all("calls/", number="304-555-0101", since="2026-01-01")
    assert (call["to_number"], call["kind"], call["seconds"]) == ("2125550100", "interstate", 60)
    assert customer.get("unbilled-usage/")["lines"]
    with run_queued():
        again = boss.post(f"{batch}import-again/")
    assert boss.get(f"/call-batches/{again['id']}/")["duplicate"] == 1
    for action, body in (("rerate", {}), ("back-out", {"reason": "A test file"})):
        with run_queued():
            boss.post(f"{batch}{action}/", **body)
    assert customer.all("calls/") == []


def test_staff_state_their_grounds_and_are_recorded(rep, boss, account, line):
    load(calls())
    with clock.pretend(FEB):
        at = f"bills/{bill(account, FEB).pk}/"
    for path, query in (("calls/", {}), (f"{at}calls/", {}), (f"{at}pdf/", {"with_calls": True})):
        rep.get(path, 403, **query)
    rep.post("verifications/", 409, method="no_customer")
    made = rep.post("verifications/", method="no_customer", detail="Checking a dispute")
    shown = {"Caller-Verification": made["ticket"]}
    assert len(rep.all("calls/", headers=shown)) == len(rep.all(f"{at}calls/", headers=shown)) == 1
    viewings = AuditEvent.objects.filter(action="calls.viewed", account_id=account.pk)
    assert ["Checking a dispute" in each.summary for each in viewings] == [True, True]

    boss.get("calls/", 403, headers=shown)
    rep.get(f"/accounts/{make_account().pk}/calls/", 403, headers=shown)
    with clock.pretend(clock.now() + timedelta(minutes=15)):
        rep.get("calls/", 403, headers=shown)


def test_staff_change_a_secret_only_for_a_verified_customer(rep, line):
    def change(path, body, expect, **how):
        shown = {"Caller-Verification": rep.post("verifications/", **how)["ticket"]} if how else {}
        rep.send("post", path, expect, shown, data=body, content_type="application/json")

    for secret in (
        ("caller-password/", {"password": "walrus"}),
        ("port-passcode/", {"passcode": "4711"}),
    ):
        change(*secret, 403)
        change(*secret, 403, method="no_customer", detail="Curious")
        change(*secret, 204, method="photo_id", detail="Pat Example")


def test_wrong_passwords_are_counted(rep, account):
    set_caller_password(actor=ACTOR, account=account, password="purple walrus")
    assert rep.post("verifications/", method="password", password="Purple Walrus")["ticket"]
    for _ in range(5):
        rep.post("verifications/", 403, key="same", method="password", password="guess")
    rep.post("verifications/", 409, method="password", password="purple walrus")


def test_a_use_is_recorded_by_hand(rep, line):
    use = {"number": line.number, "at": "2026-01-01T09:00:00-05:00"}
    rep.post("uses/", 409, item_code="line-flat", **use)
    assert rep.post("uses/", item_code="repeat-dialing", **use)["rated"] == 1
