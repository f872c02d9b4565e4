import base64
import io
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from PIL import Image
from pypdf import PdfReader

from common.pdf import html_to_pdf, render_pdf


def first_page(pdf):
    return PdfReader(io.BytesIO(pdf)).pages[0]


@pytest.fixture
def picture(tmp_path):
    Image.new("RGB", (8, 8), "teal").save(tmp_path / "picture.png")
    return tmp_path / "picture.png"


def test_names_come_out_whole_in_the_bundled_font_on_letter_paper():
    context = {"title": "Quote", "company": {"name": "Nguyễn & Peña <Sons>"}}
    for _ in range(2):  # The second render reuses the fonts and stylesheets.
        page = first_page(render_pdf("pdf/base.html", context))
        assert page.extract_text().count("Nguyễn & Peña <Sons>") == 2
        assert "Page 1 of 1" in page.extract_text()
        assert (page.mediabox.width, page.mediabox.height) == (612, 792)
        fonts = [font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()]
        assert fonts
        assert all("Source-Sans-3" in name for name in fonts)


def test_data_uris_and_static_files_are_shown(picture, settings):
    settings.STATICFILES_DIRS = [*settings.STATICFILES_DIRS, picture.parent]
    inline = f"data:image/png;base64,{base64.b64encode(picture.read_bytes()).decode()}"
    for url in (inline, "/static/picture.png"):
        assert len(first_page(html_to_pdf(f'<img src="{url}">')).images) == 1


def test_other_files_are_not_read(picture):
    urls = [picture.as_uri(), f"/static/{picture}", f"/static/{'%2e%2e/' * 12}{picture}"]
    assert not first_page(html_to_pdf("".join(f'<img src="{url}">' for url in urls))).images


def test_no_server_is_called():
    calls = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            calls.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        url = f"http://127.0.0.1:{server.server_port}/x"
        try:
            pdf = html_to_pdf(f'<link rel="stylesheet" href="{url}"><img src="{url}">Still here')
        finally:
            server.shutdown()
    assert "Still here" in first_page(pdf).extract_text()
    assert calls == []
