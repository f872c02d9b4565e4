"""PDFs from templates. A document can load our static files and data: URIs, and nothing else."""

import atexit
import base64
import mimetypes
import threading
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from django.contrib.staticfiles import finders
from django.db.models.fields.files import FieldFile
from django.template.loader import render_to_string

from common.bulk import collection_paused

PRINT_STYLES = "pdf/print.css"
_STATIC = "file:///static/"
# Fonts and parsed stylesheets are shared between renders, and Pango is not safe across threads.
_rendering = threading.Lock()


def render_pdf(
    template: str, context: Mapping[str, Any], *, stylesheets: Sequence[str] = (PRINT_STYLES,)
) -> bytes:
    """Render a template, which usually extends `pdf/base.html`.

    `stylesheets` are static paths, each parsed once a process, which is much quicker than
    `<link>` or `<style>`. The bundled font family, "Source Sans 3", is always available.
    """
    return html_to_pdf(render_to_string(template, dict(context)), stylesheets=stylesheets)


def html_to_pdf(html: str, *, stylesheets: Sequence[str] = (PRINT_STYLES,)) -> bytes:
    # Imported late: it takes most of a second, and needs libraries that other commands do not.
    from weasyprint import HTML

    # The layout lives until the end, so collecting before then would free nothing.
    with _rendering, collection_paused():
        sheets = [_stylesheet(path) for path in ("pdf/fonts.css", *stylesheets)]
        document = HTML(string=html, base_url=_STATIC, url_fetcher=_fetcher())
        return document.write_pdf(stylesheets=sheets, font_config=_fonts())


def data_uri(file: FieldFile) -> str:
    """A stored image, such as a logo, in the form that a PDF can show. Empty if there is none."""
    if not file or not file.name:
        return ""
    kind = mimetypes.guess_type(file.name)[0] or "application/octet-stream"
    with file.storage.open(file.name) as stored:
        return f"data:{kind};base64,{base64.b64encode(stored.read()).decode()}"


@cache
def _fonts() -> Any:
    from weasyprint.text.fonts import FontConfiguration

    # It removes its temporary folder when freed, which fails if left until modules are unloaded.
    atexit.register(_fonts.cache_clear)
    return FontConfiguration()


@cache
def _stylesheet(path: str) -> Any:
    from weasyprint import CSS

    url = _STATIC + path
    text = _static_file(url).read_text(encoding="utf-8")
    return CSS(string=text, base_url=url, url_fetcher=_fetcher(), font_config=_fonts())


@cache
def _fetcher() -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class StaticFetcher(URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url, headers)
            path = _static_file(url)
            kind = mimetypes.guess_type(path)[0] or "application/octet-stream"
            # Not a file: URL, which WeasyPrint would open again for itself.
            return URLFetcherResponse(
                url.replace("file:", "static:", 1), path.read_bytes(), {"Content-Type": kind}
            )

    return StaticFetcher(allowed_protocols=["data"])


def _static_file(url: str) -> Path:
    if url.startswith(_STATIC):
        name = unquote(urlsplit(url).path).removeprefix("/static/")
        if ".." not in name and not name.startswith("/") and (found := finders.find(name)):
            return Path(str(found))
    raise ValueError(f"A PDF can load only static files and data: URIs, not {url}")
