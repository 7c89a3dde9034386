"""`baynode inject` in real time, against live nodes and another stack's relay."""

import contextlib
import itertools
import json
import signal
import socket
import statistics
import subprocess
import sys
import threading

import pytest
from open61850 import goose, sv
from open61850.data import BoolData, StructureData
from open61850.goose_publisher import GooseControl, GoosePublisher

from baynode import replay
from baynode.bay.bay_file import parse_bay
from baynode.bus.local import LocalBus
from baynode.tools.inject.files import load_programme
from baynode.tools.inject.injection import Injection
from baynode.tools.inject.options import Options
from tests.commands import baynode, json_lines
from tests.live.equipment import NEAR_BAY, RATE, SV, Wire, patient
from tests.live.lab import COLD_START_S, RunningNode, wait_for
from tests.sheet import FEEDER
from tests.stack.monitoring import DOCKER

pytestmark = pytest.mark.live

RAMP = "[[state]]\nduration_ms = 1000\ncurrents_a = [900, 0]\nto.currents_a = [1100, 0]\n"


def test_a_field_record_trips_a_live_node_within_1_ms_of_replay(network, corpus):
    bay, record = "simulation = true\n" + NEAR_BAY, corpus / "comtrade/dfr_220kv_ag_end_x.cfg"
    events = replay(parse_bay(NEAR_BAY, "bay"), record, maps={"local": [33, 34, 35, 1, 2, 3]}, until_ms=400)
    replayed_ms = next(each.t_ms for each in events if each.ref == "PTRC1.Tr.general" and each.value)
    with RunningNode(bay, interface=network.node_side) as node:
        options = ["--bay", node.folder / "bay.toml", "--map=local=33,34,35,1,2,3", "--trip=PTRC1.Tr.general"]
        options += ["--until-ms=300", "--lead-in-ms=700", "--repeat=5", "--json"]
        *shots, last = json_lines(baynode("inject", record, "--interface", network.test_side, *options))
    (timing,) = last["summary"]["trips"]
    assert timing["t_ms"]["count"] == 5
    assert timing["t_ms"]["median"] == statistics.median(each["trips"][0]["t_ms"] for each in shots)
    assert 0 < timing["t_ms"]["median"] - replayed_ms < 1


@pytest.mark.slow
def test_it_times_another_stacks_trip_and_sends_each_sample_in_turn_and_none_early(network, tmp_path):
    (tmp_path / "ramp.toml").write_text(RAMP)
    control = GooseControl("X/LLN0$GO$t", "X/LLN0$t", 1, "01:0c:cd:01:00:09", "02:00:00:00:00:09", min_time_ms=50)
    rest, tripped = ([BoolData(True), StructureData([BoolData(each)])] for each in (False, True))
    command = [sys.executable, "-m", "baynode", "inject", tmp_path / "ramp.toml", "--interface", network.test_side]
    with (
        Wire(network.node_side, SV) as samples,
        Wire(network.test_side) as answers,
        socket.socket(socket.AF_PACKET, socket.SOCK_RAW) as first_sample,
        GoosePublisher(network.node_side, control, rest) as relay,
        subprocess.Popen([*command, "--json", "--lead-in-ms=1500"], stdout=subprocess.PIPE) as process,
    ):
        relay.start()
        first_sample.bind((network.node_side, SV))
        first_sample.settimeout(COLD_START_S)
        first_sample.recv(1)
        threading.Timer(1.6, relay.publish, [tripped], {"send_now": True}).start()
        wait_for(lambda: len(samples.heard) >= 2.5 * RATE)
        shot, last = map(json.loads, process.communicate()[0].splitlines())
        arrivals_s, frames = zip(*samples.heard, strict=True)
        trip_s = next(at for at, x in answers.heard if goose.decode_goose_frame(x)[1].all_data == tripped)

    counts = [asdu.smp_cnt for frame in frames for asdu in sv.decode_sv_frame(frame)[1].asdus]
    assert len(counts) == last["summary"]["pacing"]["frames"] == 2.5 * RATE
    assert {(after - before) % RATE for before, after in itertools.pairwise(counts)} == {1}
    start_s = round(arrivals_s[0] - counts[0] / RATE) + counts[0] / RATE
    # The allowance is for the rounding of times.
    assert min(arrival_s - start_s - n / RATE for n, arrival_s in enumerate(arrivals_s)) > -10e-6
    (trip,) = shot["trips"]
    assert trip["signal"] == "X/LLN0$GO$t:1.0"
    assert trip["t_ms"] == pytest.approx((trip_s - start_s - 1.5) * 1000, abs=0.1)
    assert trip["ramp"]["Ia_a"] == pytest.approx(900 + 0.2 * trip["t_ms"], abs=0.01)


@pytest.mark.slow
def test_a_node_in_service_ignores_it_and_the_result_says_why(tmp_path):
    (tmp_path / "ramp.toml").write_text(RAMP)
    trip = '[goose.out.trip]\nappid = 1\nmac = "01-0C-CD-01-00-01"\nmembers = ["PIOC1.Op.general"]\n'
    command = ["inject", tmp_path / "ramp.toml", "--local-bus", tmp_path / "bus", "--lead-in-ms=300"]
    with RunningNode(f"{patient(FEEDER)}[PIOC1]\npickup_a = 1000\n{trip}", local_bus=tmp_path / "bus"):
        ignored = baynode(*command)
        shot, _ = json_lines(baynode(*command, "--no-simulation", "--json"))
    assert ignored.returncode == 0 and "Nothing tripped" in ignored.stdout and "simulation bit" in ignored.stdout
    assert shot["trips"][0]["ramp"]["Ia_a"] == pytest.approx(1000, rel=0.01)


@pytest.mark.slow
def test_a_stall_is_reported_and_a_signal_ends_the_run_with_its_summary(tmp_path):
    (tmp_path / "ramp.toml").write_text(RAMP)
    command = [sys.executable, "-m", "baynode", "inject", tmp_path / "ramp.toml", "--local-bus", tmp_path / "bus"]
    command += ["--repeat=0", "--until-ms=200", "--lead-in-ms=0", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGSTOP)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(0.1)
        process.send_signal(signal.SIGCONT)
        process.stdout.readline()
        process.terminate()
        output, log = process.communicate()
    assert process.returncode == 0 and "could not keep time" in log
    assert json.loads(output.splitlines()[-1])["summary"]["pacing"]["worst_us"] > 50_000


def test_a_scenario_is_cleared_by_two_live_nodes_shot_after_shot(tmp_path):
    programme = load_programme(DOCKER / "bays/line.toml", Options(simulation=False, until_ms=200, every_s=1.2))
    with contextlib.ExitStack() as stack:
        for bay in programme.bays.values():
            stack.enter_context(RunningNode(bay.text, local_bus=tmp_path / "bus"))
        bus = stack.enter_context(contextlib.closing(LocalBus(tmp_path / "bus")))
        shots = list(stack.enter_context(Injection(programme, bus, repeat=3)))
    assert [each.number for each in shots] == [1, 2, 3]
    # A fault so soon after the last is, to the nodes, a failed reclosure.
    for shot, poles in zip(shots, ("A", "ABC", "ABC"), strict=True):
        opened = {(each.breaker, each.pole) for each in shot.breakers}
        assert opened == set(itertools.product(("near_breaker", "far_breaker"), poles))
        assert not [each for each in shot.early if "PTRC" in each.signal]
        for each in shot.breakers:
            assert each.t_ms >= shot.trip_ms(each.breaker.replace("_breaker", f".PTRC1.Tr.phs{each.pole}")) + 29.9
