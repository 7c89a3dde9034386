"""From the engine's rings to COMTRADE and back, in sample time."""

import math
from datetime import UTC, datetime

import comtrade
import numpy as np
import pytest
from open61850.comtrade import load_comtrade

from baynode import load_bay, replay
from baynode.records.recorder import Recorder
from baynode.records.store import RecordStore
from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from tests.peers import goose_frame, le_counts, sv_frames
from tests.sheet import FEEDER, NEAR, START_NS, Node, State, balanced, changed, waves

LINE_BAY = changed(NEAR, time_multiplier=10)
STAGE = FEEDER + "[PIOC1]\npickup_a = 2000\n[PTRC1]\n"
FAULT = State(50, balanced(5000, -80))


def simulated(fault, ms=2000):
    return LineStudy(TwoSourceLine(), [fault], 4000).advance(4 * ms)["near"]


def record(node, timed_frames, *, last=False):
    """Polls as the station process does, here every half second."""
    recorder, recordings = Recorder(node.settings, node.wired.names, node.engine), []
    for half_second in range(int(timed_frames[-1][0] // 500) + 1):
        node.receive([each for each in timed_frames if each[0] // 500 == half_second])
        recordings += recorder.poll()
    return [each.disturbance for each in recordings + recorder.poll(last=last)]


def frames(node, values, *others, stream="local"):
    return sorted([*(((ns - START_NS) / 1e6, frame) for ns, frame in node.frames(values, stream)), *others])


def stored(folder, disturbance):
    store = RecordStore(folder, math.inf)
    return store.path(store.add(disturbance).name, ".cfg")


@pytest.fixture(scope="module")
def zone_1(tmp_path_factory):
    node, values = Node(LINE_BAY), simulated(Fault("AG", 40, 0.7, end_s=0.76))
    (disturbance,) = record(node, frames(node, values))
    first = round(4 * (node.rose("PTRC1.Str.general") - 500))
    return node, values[first:], first / 4, stored(tmp_path_factory.mktemp("state"), disturbance)


def test_the_comtrade_package_reads_the_raw_samples_the_signals_and_the_times(zone_1):
    node, values, first_ms, path = zone_1
    read = comtrade.load(str(path), use_double_precision=True)
    assert (read.rev_year, read.station_name, read.frequency) == ("2013", "BAY1", 50)
    assert read.analog_channel_ids == [f"local.{name}" for name in ("Ia", "Ib", "Ic", "Va", "Vb", "Vc")]
    assert pytest.approx(values[: read.total_samples], abs=0.005) == np.array(read.analog).T
    assert read.trigger_time == pytest.approx(0.5)
    assert first_ms + 1000 * read.time[-1] == pytest.approx(node.rose("PTRC1.Tr.general") + 1000, abs=0.3)
    started = datetime.fromtimestamp(START_NS / 1e9 + first_ms / 1000, UTC).replace(tzinfo=None)
    assert read.start_timestamp == started
    for ref in ("PDIS1.Op.general", "PTRC1.Tr.phsA"):
        trace = read.status[read.status_channel_ids.index(ref)]
        assert first_ms + list(trace).index(1) / 4 == node.rose(ref)
    assert all(read.status[read.status_channel_ids.index("LSVS1.St.stVal")])
    assert read.hdr.strip() == LINE_BAY.strip()


def test_open61850_reads_it_too(zone_1):
    _, values, _, path = zone_1
    read = load_comtrade(path)
    channel = read.analog_channels[4]
    assert np.array(read.raw_analog[4]) * channel.a == pytest.approx(values[: len(read.raw_analog[4]), 4], abs=0.005)
    assert {"far.permit", "far.permit.q", "PSCH1.TxPrm.general"} <= {each.ch_id for each in read.digital_channels}


@pytest.mark.parametrize(
    ("fault", "goose", "function"),
    [
        (Fault("BC", 40, 0.7, end_s=0.76), [], "PDIS1"),
        (Fault("CG", 95, 0.7, end_s=0.8), [(10, goose_frame(1, 0, False)), (740, goose_frame(2, 0, True))], "PSCH1"),
        (Fault("AG", 0, 0.7, place="near bus", end_s=1.8), [], "PDIS3"),
    ],
    ids=["zone 1", "aided", "a second late"],
)
def test_replaying_its_own_record_reproduces_the_trip(tmp_path, fault, goose, function):
    node = Node(LINE_BAY)
    (disturbance,) = record(node, frames(node, simulated(fault, 3000), *goose))
    path = stored(tmp_path, disturbance)
    first_ms = (disturbance.origin_ns - START_NS) / 1e6

    def operations(events, shift_ms):
        refs = (f"{function}.Op", "PTRC1.Tr")
        return {e.ref: e.t_ms + shift_ms for e in events if e.ref.startswith(refs) and e.value is True}

    replayed = replay(load_bay(path.with_suffix(".hdr")), path)
    assert f"{function}.Op.general" in operations(replayed, 0)
    assert operations(replayed, first_ms) == pytest.approx(operations(node.events, 0), abs=0.26)


def test_bad_samples_are_kept_and_marked_lost_ones_are_missing_and_replay_blocks_on_both(tmp_path):
    counts = le_counts(waves(State(600), FAULT, State(300), FAULT, State(900)))
    timed = sv_frames(counts, quality=lambda n, channel: 2 * (3800 <= n < 4000 and channel == 0))
    del timed[3000:3010]
    node = Node(STAGE)
    (disturbance,) = record(node, timed)
    path, first = stored(tmp_path, disturbance), round((disturbance.origin_ns - START_NS) / 250e3)
    read = comtrade.load(str(path))
    assert read.analog[0][3900 - first] == pytest.approx(counts[3900, 0] / 1000)
    assert np.flatnonzero(np.isnan(read.analog[0])).tolist() == list(range(3000 - first, 3010 - first))
    assert sum(read.status[read.status_channel_ids.index("sv.local.currents_unfit")]) == 210
    assert [e.value for e in replay(node.settings, path) if e.ref == "PIOC1.Op.general"] == [True, False]


@pytest.mark.parametrize(("pause_ms", "lengths_ms"), [(600, [2150]), (1500, [1500, 1500])])
def test_a_second_fault_extends_the_record_or_makes_another(pause_ms, lengths_ms):
    node = Node(STAGE)
    taken = record(node, frames(node, waves(State(600), FAULT, State(pause_ms), FAULT, State(1200))))
    assert [each.times_ms[-1] for each in taken] == pytest.approx(lengths_ms, abs=5)


def test_a_long_start_is_cut_short_and_its_trip_has_a_record_of_its_own():
    node = Node(FEEDER + "[PTOC1]\npickup_a = 2000\ndelay_ms = 12000\n[PTRC1]\n")
    values = waves(State(600), State(12100, FAULT.currents), State(1200))
    start, trip = record(node, frames(node, values))
    assert (start.times_ms[-1], trip.times_ms[-1]) == pytest.approx((10500, 1500), abs=1)
    assert not np.isnan(start.streams["local"].values).any()  # longer than the ring, so it was copied on the way
    assert trip.initial["PTOC1.Str.general"] is True


def test_a_record_under_way_is_finished_when_the_node_stops():
    node = Node(STAGE)
    (disturbance,) = record(node, frames(node, waves(State(100), FAULT)), last=True)
    present = ~np.isnan(disturbance.streams["local"].values[:, 0])
    assert present.sum() == 600


def test_streams_of_different_rates_share_the_faster_ones_time_axis():
    node = Node(STAGE + '[sv.fast]\nsv_id = "MU02"\nsamples_per_second = 12800\n')
    states = State(600), FAULT, State(1100)
    fast = frames(node, waves(*states, rate=12800), stream="fast")
    (disturbance,) = record(node, frames(node, waves(*states), *fast))
    volts = [disturbance.streams[name].values[:, 3] for name in ("local", "fast")]
    assert disturbance.samples_per_second == 12800
    assert np.abs(volts[0] - volts[1]).max() < 0.015 * volts[1].max()


def test_the_oldest_records_go_when_the_disk_limit_is_reached_and_other_files_stay(tmp_path):
    node = Node(STAGE)
    taken = record(node, frames(node, waves(*[State(1100), FAULT] * 5, State(1100))))
    (tmp_path / "records/notes").mkdir(parents=True)
    store = RecordStore(tmp_path, 500_000)
    store.scan()
    for disturbance in taken:
        store.add(disturbance)
    assert 400_000 < sum(path.stat().st_size for path in tmp_path.rglob("*.*")) <= 500_000
    assert sorted(path.name for path in store.folder.iterdir()) == [*(each.source for each in taken[-2:]), "notes"]
    assert store.load(taken[-1].source).events == taken[-1].events


def test_the_stored_verdict_names_only_what_the_trip_logic_reads(tmp_path):
    node = Node(FEEDER + '[PIOC1]\npickup_a = 2000\n[PIOC2]\npickup_a = 1000\n[PTRC1]\ntrip = "PIOC1"\n')
    (disturbance,) = record(node, frames(node, waves(State(600), FAULT, State(1200))))
    assert node.rose("PIOC2.Op.general") <= node.rose("PTRC1.Tr.general")
    assert RecordStore(tmp_path, math.inf).add(disturbance).verdict.endswith(" by PIOC1.")
