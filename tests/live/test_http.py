"""The routes of a running node, as a probe, Prometheus and a careless client see them."""

import contextlib
import io
import random
import shutil
import signal
import socket
import subprocess
import sys
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from prometheus_client.parser import text_string_to_metric_families

from baynode.station.page.connections import MOST_CONNECTIONS
from baynode.station.page.downloads import MOST_ZIPS
from tests.live.equipment import LINE_KM, NEAR_BAY, ZONE_1_FAULT, MergingUnits, carry_load
from tests.live.lab import COLD_START_S, PATIENCE_S, plain_environment, tool
from tests.live.web_client import serving, stand_in_record
from tests.peers import goose_frame
from tests.sheet import RATED_V

pytestmark = [pytest.mark.live, pytest.mark.slow]

AWKWARD_SV_ID = 'x"} 1 # \\n <b>{y="'
REPORT = b"<!doctype html><title>Report</title>"
RECORDS = {
    "whole": stand_in_record(1, cfg=b"station,1,2013\r\n", dat=random.Random(0).randbytes(2_000_000), html=REPORT),
    "unreported": stand_in_record(2, dat=b"\0"),
    "edited": stand_in_record(4, hdr=b"reach_pct = 80\n", html=REPORT),
    "pruned": stand_in_record(3, html=REPORT),
}


@pytest.fixture(scope="module")
def idle():
    """A node whose stream never comes."""
    with serving(NEAR_BAY.replace('"MU01"', f"'{AWKWARD_SV_ID}'"), RECORDS) as site:
        yield site


def samples(site):
    return [each for family in text_string_to_metric_families(site.get("/metrics").text) for each in family.samples]


def metric(site, name, **labels):
    found = (each for each in samples(site) if each.name == f"baynode_{name}" and labels.items() <= each.labels.items())
    return next((each.value for each in found), None)


def wait_for_metric(site, name, expected, **labels):
    site.node.wait_for(lambda: metric(site, name, **labels) == expected)


def connect(site, request=b""):
    client = socket.create_connection(("127.0.0.1", site.port), PATIENCE_S)
    client.sendall(request)
    return client


def read_to_end(client):
    received = b""
    with contextlib.suppress(ConnectionResetError):
        while piece := client.recv(1 << 16):
            received += piece
    return received


def test_health_follows_the_heartbeat_of_the_loop(idle):
    assert idle.wait_for("/healthz", "ok").status == 200
    idle.node.process.send_signal(signal.SIGSTOP)
    try:
        assert idle.wait_for("/healthz", "has not run").status == 503
        assert idle.wait_for("/readyz", "has not run").status == 503
        page = idle.wait_for("/", "has not run").text
        assert "Not protected" in page
        assert "Unknown" in page
    finally:
        idle.node.process.send_signal(signal.SIGCONT)
    assert idle.wait_for("/healthz", "ok").status == 200


def test_readiness_says_why_not(idle):
    answer = idle.wait_for("/readyz", "sv.local: no frames")
    assert (answer.status, answer.text.splitlines()[0]) == (503, "not in service")
    assert "PDIS1" in answer.text
    assert "warning: goose.in.far: no frames" in answer.text
    assert (metric(idle, "in_service"), metric(idle, "current_amperes")) == (0, None)


def test_an_awkward_sv_id_stays_a_label_value(idle):
    (info,) = (each for each in samples(idle) if each.name == "baynode_sv_info")
    assert info.labels == {"ied": "BAY1", "stream": "local", "sv_id": AWKWARD_SV_ID, "cause": "no frames"}


def assert_promtool_passes(site):
    command = [tool("promtool", "Prometheus"), "check", "metrics"]
    ran = subprocess.run(command, input=site.get("/metrics").body, capture_output=True, timeout=3 * PATIENCE_S)
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, b"", b"")


def test_promtool_passes_the_metrics_of_an_idle_node(idle):
    assert_promtool_passes(idle)


def test_metrics_follow_load_lost_samples_goose_expiry_and_a_trip():
    withheld = set()
    with serving() as site, MergingUnits(site.bus, withhold=lambda _, sample: sample in withheld) as units:
        carry_load(site.node, units)
        for phase in "ABC":
            wait_for_metric(site, "current_amperes", pytest.approx(500, rel=0.002), phase=phase)
            wait_for_metric(site, "voltage_volts", pytest.approx(RATED_V, rel=0.002), phase=phase)
        wait_for_metric(site, "frequency_hertz", pytest.approx(50, abs=0.01))
        wait_for_metric(site, "active_power_watts", pytest.approx(179.0e6, rel=0.005))  # 3 V I cos 20°
        wait_for_metric(site, "in_service", 1)
        assert metric(site, "trips_total", ln="PTRC1") == 0

        lost_before, first = metric(site, "sv_samples_lost_total"), units.sent + 1000
        withheld.update(range(first, first + 7))
        wait_for_metric(site, "sv_samples_lost_total", lost_before + 7, stream="local")

        site.bus.send(goose_frame(permit=False, time_allowed_to_live=100))
        wait_for_metric(site, "goose_expiries_total", 1, subscription="far")
        assert (metric(site, "goose_frames_received_total"), metric(site, "goose_up")) == (1, 0)
        assert site.wait_for("/readyz", "warning: goose.in.far").status == 200

        carry_load(site.node, units)
        units.apply(ZONE_1_FAULT)
        tripped_s = site.node.wait_for_event("PTRC1.Tr.general")
        wait_for_metric(site, "trips_total", 1, ln="PTRC1")
        assert [metric(site, "trips_total", ln=name) for name in ("PDIS1", "PDIS3")] == [1, 0]
        assert metric(site, "starts_total", ln="PDIS2") == 1
        assert metric(site, "last_trip_timestamp_seconds", ln="PTRC1") == pytest.approx(tripped_s, abs=0.001)
        wait_for_metric(site, "fault_distance_meters", pytest.approx(400 * LINE_KM, rel=0.05))
        assert_promtool_passes(site)


def test_the_first_response_has_the_state_and_a_strict_policy(idle):
    page = idle.wait_for("/", "No frames")
    assert all(text in page.text for text in ("Not protected", "PDIS1", "41.82 km", "BAY1PROT/LLN0$GO$trip"))
    assert "<b>{y" not in page.text
    assert 'href="records/whole/whole.html">View report' in page.text
    assert "No report yet" in page.text
    assert "unreported.html" not in page.text
    assert 'href="../records/whole.zip"' in idle.get("/page/records-1").text
    for path in ("/", "/metrics", "/nothing", "/records/whole/whole.html", "/records/whole/whole.json"):
        headers = idle.get(path).headers
        assert headers["X-Content-Type-Options"] == "nosniff"
        assert headers["Content-Security-Policy"].startswith("default-src 'none';")


def test_files_and_zips_equal_what_is_stored(idle):
    stored = {f"whole.{suffix}": content for suffix, content in RECORDS["whole"].items()}
    assert {name: idle.get(f"/records/whole/{name}").body for name in stored} == stored
    with zipfile.ZipFile(io.BytesIO(idle.get("/records/whole.zip").body)) as archive:
        assert {name: archive.read(name) for name in archive.namelist()} == stored


@pytest.mark.parametrize("path", ["/", "/metrics", "/healthz", "/records/whole/whole.dat", "/records/whole.zip"])
def test_head_has_no_body_and_other_methods_are_refused(idle, path):
    with connect(idle, f"HEAD {path} HTTP/1.1\r\nHost: bay\r\n\r\n".encode()) as client:
        head, _, body = read_to_end(client).partition(b"\r\n\r\n")
    assert (head.split()[1], body) == (b"200", b"")
    for method in ("POST", "PUT", "DELETE", "PATCH", "OPTIONS", "TRACE"):
        answer = idle.get(path, method)
        assert (answer.status, answer.headers["Allow"]) == (405, "GET,HEAD")


def test_nothing_but_the_files_of_records_is_served(idle):
    (idle.records / "whole" / "notes.txt").write_text("not one of the record's files")
    paths = [
        "/records/",
        "/records/whole/",
        "/records/whole/notes.txt",
        "/records/whole/unreported.dat",
        "/records/unreported/unreported.html",
        "/records/../journal.sqlite",
        "/records/%2e%2e/journal.sqlite",
        "/records/whole/..%2f..%2fjournal.sqlite",
        "/records/whole/../whole/whole.cfg",
        f"/records/whole/{str(idle.records.parent / 'journal.sqlite').replace('/', '%2f')}",
        "/records/whole/whole.cfg%00",
        "/records/...zip",
        "/records/%ff.zip",
        "/page/..%2frender.py",
    ]
    assert {path: idle.get(path).status for path in paths} == dict.fromkeys(paths, 404)


@pytest.mark.parametrize("content", [b"reach_pct = 82.5\n", b"reach_pct = 8\n"], ids=["longer", "shorter"])
def test_a_file_that_was_edited_in_place_is_sent_whole(idle, content):
    (idle.records / "edited/edited.hdr").write_bytes(content)
    assert idle.get("/records/edited/edited.hdr").body == content


def test_a_record_that_has_just_gone_is_not_found(idle):
    assert idle.get("/records/pruned.zip").status == 200
    shutil.rmtree(idle.records / "pruned")
    assert [idle.get(f"/records/{path}").status for path in ("pruned.zip", "pruned/pruned.json")] == [404, 404]


def test_malformed_requests_leave_nothing_in_the_log(idle):
    requests = [
        b"\x16\x03\x01\x02\x00\x01\r\n\r\n",
        b"GET / HTTP/9.x\r\n\r\n",
        b"GET / HTTP/1.1\r\nno colon\r\n\r\n",
        b"GET /" + b"a" * 20_000 + b" HTTP/1.1\r\n\r\n",
        b"GET http://[ HTTP/1.1\r\nHost: bay\r\n\r\n",
        b"GET http://127.0.0.1:99999/ HTTP/1.1\r\nHost: bay\r\n\r\n",
        b"POST / HTTP/1.1\r\nHost: bay\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n",
        b"POST / HTTP/1.1\r\nHost: bay\r\nContent-Encoding: gzip\r\nContent-Length: 3\r\n\r\nabc",
    ]
    for request in requests:
        with connect(idle, request) as client:
            assert b" 200 " not in read_to_end(client)[:15]
    connect(idle, b"GET /records/whole.zip HTTP/1.1\r\nHost: bay\r\n\r\n").close()
    assert idle.get("/healthz").status == 200
    assert "Traceback" not in idle.node.log
    assert "error" not in idle.node.log


def test_clients_that_stall_are_limited_in_number_and_then_dropped(idle):
    (station,) = Path(f"/proc/{idle.node.pid}/task/{idle.node.pid}/children").read_text().split()

    def descriptors():
        return len(list(Path(f"/proc/{station}/fd").iterdir()))

    def start_a_zip():
        client = clients.enter_context(connect(idle, b"GET /records/whole.zip HTTP/1.1\r\nHost: bay\r\n\r\n"))
        return b" 200 " in client.recv(15)

    before = descriptors()
    with contextlib.ExitStack() as clients:
        for _ in range(3 * MOST_CONNECTIONS):
            clients.enter_context(connect(idle, b"GET / HT"))
        assert idle.get("/healthz").status == 200
        assert descriptors() <= before + MOST_CONNECTIONS + 2
        for _ in range(MOST_ZIPS):
            idle.node.wait_for(start_a_zip)
        assert idle.get("/records/whole.zip").status == 503
        idle.node.wait_for(lambda: descriptors() <= before, 2 * PATIENCE_S)
        assert idle.get("/records/whole.zip").status == 200


def test_a_flood_stops_neither_the_probes_nor_the_journal_nor_the_recorder():
    ending = threading.Event()

    def flood(path):
        answers = 0
        while not ending.is_set():
            answers += site.get(path).status == 200
        return answers

    paths = ["/", "/metrics", "/readyz", "/page/records-1", "/records/whole.zip"] * 4
    with serving(records=RECORDS) as site, MergingUnits(site.bus) as units, ThreadPoolExecutor(len(paths)) as pool:
        carry_load(site.node, units)
        floods = pool.map(flood, paths)
        try:
            units.apply(ZONE_1_FAULT)
            site.wait_for("/", "PTRC1.Tr.general</td>")
            site.wait_for("/", "Trip of")
            assert site.wait_for("/healthz", "ok").status == 200
            assert site.get("/readyz").text.splitlines()[0].endswith("in service")
        finally:
            ending.set()
        assert sum(floods) > len(paths)
        assert [metric(site, name) for name in ("ring_overruns_total", "station_restarts_total")] == [0, 0]


def test_a_port_alone_listens_on_loopback(idle):
    rows = [line.split() for line in Path(f"/proc/{idle.node.pid}/net/tcp").read_text().splitlines()[1:]]
    listening = [row[1] for row in rows if row[3] == "0A" and row[1].endswith(f":{idle.port:04X}")]
    assert listening == [f"{int.from_bytes(socket.inet_aton('127.0.0.1'), sys.byteorder):08X}:{idle.port:04X}"]


@pytest.mark.parametrize(("address", "cause"), [("http", "HOST:PORT"), ("70000", "HOST:PORT"), (None, "in use")])
def test_a_bad_or_busy_address_gives_one_line_and_exit_2(tmp_path, address, cause):
    (tmp_path / "bay.toml").write_text(NEAR_BAY)
    with socket.create_server(("127.0.0.1", 0)) as busy:
        command = [sys.executable, "-m", "baynode", "run", "bay.toml", "--local-bus", "bus"]
        command += ["--http", address or str(busy.getsockname()[1])]
        ran = subprocess.run(
            command, cwd=tmp_path, env=plain_environment(), capture_output=True, text=True, timeout=COLD_START_S
        )
    assert (ran.returncode, ran.stdout) == (2, "")
    (line,) = ran.stderr.splitlines()
    assert "--http" in line
    assert cause in line
