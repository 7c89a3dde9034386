"""The status page of a running node, in headless Chromium."""

import os
import signal
import zipfile
from pathlib import Path

import pytest

from tests.live.browser import Browser
from tests.live.equipment import ZONE_1_FAULT, MergingUnits, carry_load
from tests.live.lab import wait_for
from tests.live.web_client import serving, stand_in_record

pytestmark = [pytest.mark.live, pytest.mark.slow]

MARKUP = "<img src=x onerror=alert(1)>"
ODD_NAME = "<i>50% #1?"
REPORT = (
    b"<!doctype html><style>h1 { display: none }</style><h1>Unstyled</h1><p>Verdict<script>document.write(1)</script>"
)


@pytest.fixture
def browser():
    with Browser() as opened:
        yield opened


def downloaded(browser, selector, name):
    browser.click(selector)
    wait_for((browser.downloads / name).exists)
    return browser.downloads / name


def test_the_page_follows_a_trip_and_gives_its_record(browser):
    with serving() as site:
        browser.open(site.url)
        browser.evaluate("window.neverReloaded = true")
        browser.wait_for_text("#verdict", "Not protected")
        with MergingUnits(site.bus) as units:
            carry_load(site.node, units)
            browser.wait_for_text("#verdict", "Protected, with warnings")
            browser.wait_for_text('[title="MMXU1.A.phsB"]', "500.0 A\t−140.0°")
            assert browser.evaluate("document.querySelectorAll('svg .arrow').length") == 6
            assert "No trip" in browser.text("#last-trip")

            units.apply(ZONE_1_FAULT)
            browser.wait_for_text("#last-trip", "Last trip")
            browser.wait_for_text('[data-name="PDIS1"] .trips', "1")
            browser.wait_for_text("#events", "PTRC1.Tr.general")
        browser.wait_for_text("#records", "by PDIS1")

        assert "PDIS1.Op.q" not in browser.text("#events")
        browser.click("#show-quality")
        clock = browser.text(".clock")
        wait_for(lambda: browser.text(".clock") != clock)
        assert "PDIS1.Op.q" in browser.text("#events")

        (stored,) = site.records.glob("*/*.dat")
        assert downloaded(browser, 'a[href$=".dat"]', stored.name).read_bytes() == stored.read_bytes()
        with zipfile.ZipFile(downloaded(browser, 'a[href$=".zip"]', f"{stored.stem}.zip")) as archive:
            for path in (stored, stored.with_suffix(".cfg")):
                assert archive.read(path.name) == path.read_bytes()

        browser.resize(360, 740)
        assert browser.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert browser.evaluate("window.neverReloaded")
        assert all(url.startswith(site.url) for url in browser.requested_urls)
        assert f"{site.url}page/update" in browser.requested_urls
        assert not browser.errors


def test_markup_stays_text_and_lost_contact_is_shown(browser):
    with serving(records={ODD_NAME: stand_in_record(verdict=MARKUP, html=REPORT)}) as site:
        with MergingUnits(site.bus, {"sv_id": MARKUP}):
            browser.open(site.url)
            for part in ("#verdict", "#bus", "#events", "#records"):
                browser.wait_for_text(part, MARKUP)
        assert browser.evaluate("document.querySelectorAll('img, i').length") == 0
        assert not browser.errors

        # A station process that hangs closes no connection, so only the page's own clock can tell.
        station = int(Path(f"/proc/{site.node.pid}/task/{site.node.pid}/children").read_text())
        os.kill(station, signal.SIGSTOP)
        try:
            browser.wait_for_text("#lost", "No contact with BAY1")
            assert not browser.text("#verdict")
            assert "Live" not in browser.text(".clock")
            assert browser.evaluate("document.title") == "BAY1: No contact"
        finally:
            os.kill(station, signal.SIGCONT)
        browser.wait_for_text(".clock", "Live")

        browser.open(browser.evaluate("document.querySelector('#records a.main').href"))
        assert browser.text("body") == "Verdict"  # its styles apply, and a script would not run
