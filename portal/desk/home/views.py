"""The desk's front door: the work that waits, and the search box."""

from itertools import islice

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render

from common import clock
from portal.desk import areas
from portal.desk.areas import SEARCH_ROWS
from portal.pages.access import PageRequest, staff

QUEUE_ROWS = 5
LONGEST_SEARCH = 100


@staff()
def index(request: PageRequest) -> HttpResponse:
    waiting, clear = [], []
    for queue in areas.queues(request.actor):
        items = queue.items()
        rows = [queue.row(item) for item in items[:QUEUE_ROWS]]
        if not rows:
            clear.append(queue)
            continue
        count = len(rows)
        if count == QUEUE_ROWS:
            count = items.count() if isinstance(items, QuerySet) else len(items)
        waiting.append({"queue": queue, "rows": rows, "count": count})
    context = {
        "waiting": waiting,
        "clear": clear,
        "panels": areas.home_panels(request),
        "today": clock.today(),
    }
    return render(request, "desk/home/index.html", context)


@staff()
def search(request: PageRequest) -> HttpResponse:
    text = " ".join(request.GET.get("q", "").replace("\0", " ").split())[:LONGEST_SEARCH]
    finders = areas.finders(request.actor)
    groups = [
        (finder.title, rows)
        for finder in finders
        if text and (rows := list(islice(finder.find(text, SEARCH_ROWS), SEARCH_ROWS)))
    ]
    found = [row for _, rows in groups for row in rows]
    destinations = {row.url for row in found if row.exact} or {row.url for row in found}
    if len(destinations) == 1:
        return redirect(destinations.pop())
    context = {"search_text": text, "groups": groups, "finders": finders, "limit": SEARCH_ROWS}
    return render(request, "desk/home/search.html", context)
