"""The fault report as a file: its text stays text, it needs nothing outside itself, and it is made anywhere."""

import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from html.parser import HTMLParser

import pytest

from baynode.reports import render_report
from tests.records.reports import Report, disturbance, numbers
from tests.sheet import FEEDER, State, changed, waves


class Elements(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.tags, self.attributes = set(), []
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes += attributes


def test_text_from_files_stays_text():
    awkward = r"</title></pre><i>$\frac{$ & {{ 1 }} 变电站"
    text = f"# {awkward}\n" + changed(FEEDER, sv_id="<i>$x^$&amp;")
    report = Report(disturbance(text, waves(State(50)), source=awkward + "\udcff\x1b"))
    assert "i" not in Elements(report.html).tags
    assert report.text.count(awkward) == 2
    assert report.rows("streams")[1][1] == "<i>$x^$&amp;"
    assert rb"\udcff\x1b" in report.html.encode()


def test_it_refers_to_nothing_outside_itself(report):
    elements = Elements(report.html)
    assert not elements.tags & {"script", "link", "img", "image", "iframe", "object"}
    assert "://" not in report.html
    ids = [value for name, value in elements.attributes if name == "id"]
    links = [value for name, value in elements.attributes if name.endswith(("href", "src"))]
    assert len(ids) == len(set(ids))
    assert {*links, *re.findall(r"url\((.*?)\)", report.html)} <= {f"#{each}" for each in ids}


def test_threads_make_the_same_report(report, mid_line_fault):
    with ThreadPoolExecutor(2) as pool:
        assert set(pool.map(render_report, [mid_line_fault] * 2)) == {report.html}


def test_a_stored_record_is_reported_quietly_with_no_home_no_numba_and_no_pyplot(stored, tmp_path):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\n")
    program = (
        "import sys, pathlib; from baynode import reports; from baynode.records import store\n"
        "page = reports.render_report(store.RecordStore(pathlib.Path(sys.argv[1]), 1e9).load('sheet'))\n"
        "print('Trip of pole A' in page, {'numba', 'matplotlib.pyplot'} & set(sys.modules))"
    )
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "MPL"))}
    environment["HOME"] = str(tmp_path / "matplotlibrc" / "home")  # under a file, so not even root can make it
    command = [sys.executable, "-c", program, stored.parents[2]]
    result = subprocess.run(command, capture_output=True, text=True, env=environment, cwd=tmp_path)
    assert (result.stdout, result.stderr) == ("True set()\n", "")


def test_chromium_loads_it_without_complaint_and_prints_it_on_a4(report, tmp_path):
    browser = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not browser:
        pytest.skip("Chromium is not installed")
    page, pdf = tmp_path / "report.html", tmp_path / "report.pdf"
    page.write_text(report.html, encoding="utf-8")
    options = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
    options += ["--enable-logging=stderr", f"--user-data-dir={tmp_path / 'profile'}", f"--print-to-pdf={pdf}"]
    result = subprocess.run([browser, *options, page.as_uri()], capture_output=True, text=True, timeout=120)
    assert result.returncode == 0, result.stderr
    assert "CONSOLE" not in result.stderr  # where a malformed chart or a refused load would show
    pages = re.findall(r"/MediaBox \[(.*?)\]", pdf.read_bytes().decode("latin-1"))
    assert 2 <= len(pages) <= 5
    assert numbers(pages[0]) == pytest.approx([0, 0, 595, 842], abs=2)
