"""A real browser against a live server. A script error or a policy violation fails the test."""

import os
import shutil
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.conf import settings
from django.db import connections
from playwright.sync_api import sync_playwright

from tests.people import client_for

DESKTOP = {"width": 1440, "height": 900}
PHONE = {"width": 390, "height": 844}


@pytest.fixture(scope="package")
def browser(django_db_setup):
    chromium = next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)
    if chromium is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("Browser tests need chromium on the PATH.")
    # Playwright runs an event loop in this thread, which Django would take for async code. Inside
    # it Django opens connections of its own, and this one would not outlive a restored snapshot.
    connections.close_all()
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser, live_server, transactional_db, settings):
    """A Playwright page at desktop size. Addresses are relative: `page.goto("/desk/")`."""
    settings.SITE_URL = live_server.url
    context = browser.new_context(base_url=live_server.url, viewport=DESKTOP)
    context.set_default_timeout(15_000)
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
    page.on("response", lambda reply: reply.status >= 500 and faults.append(f"500 {reply.url}"))
    yield page
    context.close()
    assert not faults


@pytest.fixture
def sign_in(page, live_server):
    """`sign_in(user, "/desk/")` becomes that user, without the form, and opens the address."""

    def become(user, address="/"):
        name = settings.SESSION_COOKIE_NAME
        session = client_for(user).cookies[name].value
        page.context.clear_cookies()
        page.context.add_cookies([{"name": name, "value": session, "url": live_server.url}])
        page.goto(address)

    return become


@pytest.fixture
def screenshot(page):
    """`screenshot("name")` saves the page at both widths, if SCREENSHOTS names a folder."""

    def save(name):
        if folder := os.environ.get("SCREENSHOTS"):
            for size in (PHONE, DESKTOP):
                page.set_viewport_size(size)
                path = Path(folder) / f"{name}-{size['width']}.png"
                page.screenshot(path=path, full_page=True, animations="disabled")

    return save


@pytest.fixture
def check_page(page, screenshot):
    """`check_page("name")` fails on a serious axe finding, or on sideways scrolling on a phone."""

    def check(name):
        page.wait_for_load_state()  # A click returns before the next page has its styles.
        screenshot(name)
        page.set_viewport_size(PHONE)
        width = page.evaluate("document.documentElement.scrollWidth")
        page.set_viewport_size(DESKTOP)
        assert width <= PHONE["width"], f"{name} is {width} pixels wide on a phone"
        serious = [
            f"{name}: {violation['help']}: {node['html']}"
            for violation in Axe().run(page).response["violations"]
            if violation["impact"] in ("serious", "critical")
            for node in violation["nodes"]
        ]
        assert not serious, "\n".join(serious)

    return check
