"""Downloads and redirects."""

from typing import IO

from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, resolve_url
from django.utils.http import content_disposition_header, url_has_allowed_host_and_scheme


def download(
    content: bytes | str | IO[bytes], filename: str, content_type: str, *, inline: bool = False
) -> HttpResponseBase:
    response: HttpResponseBase
    if isinstance(content, bytes | str):
        response = HttpResponse(content, content_type=content_type)
    else:
        response = FileResponse(content, content_type=content_type)
    name = "".join(c if c.isprintable() and c not in "/\\" else "-" for c in filename)
    response["Content-Disposition"] = content_disposition_header(not inline, name) or ""
    return response


def pdf_download(content: bytes | IO[bytes], filename: str) -> HttpResponseBase:
    return download(content, filename, "application/pdf")


def is_htmx(request: HttpRequest) -> bool:
    return "HX-Request" in request.headers


def previous_page(request: HttpRequest) -> str:
    """The page of ours that the user came from, or else their home."""
    referrer = request.headers.get("Referer", "")
    return referrer if url_has_allowed_host_and_scheme(referrer, {request.get_host()}) else "/"


def whole_page_redirect(request: HttpRequest, to: str) -> HttpResponse:
    """A redirect that htmx follows with the window, rather than swapping into a fragment."""
    if is_htmx(request):
        return HttpResponse(status=204, headers={"HX-Redirect": resolve_url(to)})
    return redirect(to)
