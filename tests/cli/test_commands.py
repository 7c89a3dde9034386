import os
import subprocess
import sys

import numpy as np
import pytest
from open61850 import goose
from open61850.pcap import read_pcap

from baynode.bus.capture import write_capture
from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from baynode.wire.frames import Frames
from tests.commands import baynode, json_lines, refusal
from tests.peers import goose_frame, le_counts, sv_frames
from tests.sheet import MS, NEAR, START_NS, changed

NAMES = ["IA", "IB", "IC", "VA", "VB", "VC"]


def fault(at_pct, rate, ms):
    return LineStudy(TwoSourceLine(), [Fault("BG", at_pct, 0.1)], rate).advance(ms * rate // 1000)["near"]


SUPERVISION = {"LSVS1", "LCCH1", "LLN0."}


@pytest.fixture
def bay(tmp_path):
    (tmp_path / "bay.toml").write_text(changed(NEAR, time_multiplier=1))
    return tmp_path / "bay.toml"


@pytest.fixture
def record(tmp_path):
    """B-G at 40 % from 100 ms, at 1200 samples a second, in kA and secondary volts."""
    values = fault(40, 1200, 250) / ([1] * 3 + [20] * 3)
    channels = [
        f"{n},{name},,,{'kA,0.001' if name[0] == 'I' else 'V,0.01'},0,0,-99999,99998,2000,1,{'P' if n < 4 else 'S'}"
        for n, name in enumerate(NAMES, 1)
    ]
    times = ["01/02/2024,10:00:00.250000"] * 2
    lines = ["Station,Relay,1999", "6,6A,0D", *channels, "50", "1", "1200,300", *times, "ASCII", "1"]
    (tmp_path / "fault.cfg").write_text("\n".join(lines) + "\n")
    rows = np.column_stack([np.arange(1, 301), np.arange(300) * 833, values.round()])
    np.savetxt(tmp_path / "fault.dat", rows, "%d", ",")
    return tmp_path / "fault.cfg"


def capture(tmp_path, timed_frames):
    write_capture(tmp_path / "bus.pcap", Frames.of((START_NS + round(ms * MS), frame) for ms, frame in timed_frames))
    return tmp_path / "bus.pcap"


def first(events, ref):
    return next(event for event in events if event["ref"] == ref)


@pytest.mark.parametrize("maps", [[], ["--map", "local=1,2,3,4,5,6"], ["--map", "local = ia, ib, ic, VA, VB, VC"]])
def test_a_record_is_replayed_by_number_by_name_or_where_there_is_no_choice(bay, record, maps):
    events = json_lines(baynode("replay", bay, record, "--json", *maps))
    assert list(events[0]) == ["t_ms", "ref", "value"]
    assert 100 < first(events, "PTRC1.Tr.phsB")["t_ms"] < 125
    assert first(events, "RFLO1.FltDiskm")["value"] == pytest.approx(0.4 * 52.27, abs=0.2)


def test_the_plain_output_ends_with_the_verdict(bay, record):
    assert baynode("replay", bay, record).stdout.splitlines()[-1].endswith("by PDIS1; BG fault at 20.9 km.")
    assert baynode("replay", bay, record, "--until-ms", 100).stdout.splitlines()[-1] == "No trip in 100 ms."


def test_currents_alone_leave_distance_blocked_with_a_warning(bay, record):
    result = baynode("replay", bay, record, "--json", "--map", "local=1,2,3")
    assert {event["ref"][:5] for event in json_lines(result)} == SUPERVISION | {"PTOC1", "PTRC1", "RDRE1"}
    assert "no voltages" in result.stderr


def test_the_pcap_of_a_record_holds_the_trip_and_replays_alike(bay, record, tmp_path):
    events = json_lines(baynode("replay", bay, record, "--json", "--pcap-out", tmp_path / "out.pcap"))
    messages = [
        found[1] for frame in read_pcap(tmp_path / "out.pcap") if (found := goose.decode_goose_frame(frame.data))
    ]
    trip = next(pdu for pdu in messages if pdu.gocb_ref.endswith("trip") and pdu.all_data[0].value)
    assert trip.timestamp.isoformat().startswith("2024-02-01T10:00:00.3")
    assert json_lines(baynode("replay", bay, tmp_path / "out.pcap", "--json")) == events


def test_a_capture_brings_the_far_ends_permission_with_it(bay, tmp_path):
    frames = sorted([*sv_frames(le_counts(fault(95, 4000, 200))), (140.1, goose_frame())])
    events = json_lines(baynode("replay", bay, capture(tmp_path, frames), "--json"))
    assert first(events, "PTRC1.Tr.general")["t_ms"] == 140.1


@pytest.mark.parametrize("step_ms", [3_600_000, -3_600_000])
def test_a_clock_step_in_a_capture_leaves_the_operate_time_unchanged(bay, tmp_path, step_ms):
    frames = [(ms + step_ms * (ms > 300), frame) for ms, frame in sv_frames(le_counts(fault(95, 4000, 600)))]
    events = json_lines(baynode("replay", bay, capture(tmp_path, frames), "--json"))
    assert first(events, "PDIS2.Op.general")["t_ms"] - first(events, "PDIS2.Str.general")["t_ms"] == 400


def test_three_channels_of_a_capture_are_currents_alone(bay, tmp_path):
    path = capture(tmp_path, sv_frames(np.roll(le_counts(fault(40, 4000, 200)), 4, axis=1)))
    events = json_lines(baynode("replay", bay, path, "--json", "--map", "local=5,6,7"))
    assert {event["ref"][:5] for event in events} == SUPERVISION | {"PTOC1", "PTRC1", "RDRE1"}


def test_a_map_reorders_the_channels_of_a_capture(bay, tmp_path):
    counts = np.column_stack([np.zeros((800, 2)), le_counts(fault(40, 4000, 200))[:, ::-1]])
    path = capture(tmp_path, sv_frames(counts))
    assert "10 channels, not channels = 8" in refusal(baynode("replay", bay, path))
    assert first(json_lines(baynode("replay", bay, path, "--json", "--map", "local=10,9,8,6,5,4")), "PTRC1.Tr.phsB")


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ('sv_id = "MU01 "', 'no frames with svID "MU01 " in the file; seen there: "MU01" (APPID 0x4000)'),
        ('sv_id = "MU01"\nappid = 0x4001', "has APPID 0x4000, not appid = 0x4001"),
        ('sv_id = "MU01"\nmac = "01-0C-CD-04-00-09"', "has destination MAC 01-0C-CD-04-00-01, not mac"),
    ],
)
def test_a_capture_without_the_stream_names_the_field_that_differs(bay, tmp_path, setting, message):
    bay.write_text(NEAR.replace('sv_id = "MU01"', setting))
    assert message in refusal(baynode("replay", bay, capture(tmp_path, sv_frames(np.zeros((5, 8))))))


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("locl=1,2,3", "has no stream locl; did you mean local?"),
        ("1,2,3", "write the stream's name first"),
        ("local=1,2", "not 2 channels"),
        ("local=1,2,2", "names one channel twice"),
        ("local=1,2,9", "numbered 1 to 6"),
        ("local=4,5,6,1,2,3", "channel 4 'VA': is in V, but --map local needs a current"),
    ],
)
def test_a_wrong_map_is_refused(bay, record, option, message):
    assert message in refusal(baynode("replay", bay, record, "--map", option))


def test_a_record_of_another_frequency_is_refused(bay, record):
    bay.write_text(changed(NEAR, frequency_hz=60))
    assert "it is a 50 Hz record" in refusal(baynode("replay", bay, record))


def test_a_status_only_record_is_inspected_and_replay_says_why_it_cannot(bay, tmp_path):
    channels = [f"{n},S{n},,,0" for n in range(1, 18)]
    times = ["01/02/2024,10:00:00.0"] * 2
    (tmp_path / "s.cfg").write_text(
        "\n".join(["A,B,1999", "17,0A,17D", *channels, "50", "1", "1000,2", *times, "BINARY", "1"])
    )
    (tmp_path / "s.dat").write_bytes(np.array([[1, 0, 0], [2, 1000, 1 << 16]], "<u4").tobytes())
    (found,) = json_lines(baynode("inspect", tmp_path / "s.cfg", "--json"))
    assert found["digitals"][16]["changes_ms"] == [1]
    assert "17 digital channels and no analogue one" in refusal(baynode("replay", bay, tmp_path / "s.cfg"))


def test_text_from_a_frame_cannot_drive_the_terminal(tmp_path):
    shown = baynode("inspect", capture(tmp_path, sv_frames(np.zeros((2, 8)), sv_id="\x1b[2J\nMU"))).stdout
    assert r'SV "\x1b[2J\nMU"' in shown


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["check", "absent.toml"], "absent.toml: cannot read it: No such file or directory"),
        (["check", "fault.dat"], "fault.dat: line 1"),
        (["inspect", "bay.toml"], "bay.toml: neither a capture"),
        (["inspect", "."], "cannot read it: Is a directory"),
        (
            ["replay", "bay.toml", "fault.cfg", "--map", "local=1,2,3,4,5,6", "--pcap-out", "no/out.pcap"],
            "cannot be written",
        ),
        (["replay", "bay.toml", "fault.cfg", "--pcap-out", "fault.dat"], "would overwrite"),
        (["replay", "bay.toml", "fault.cfg", "--pcap-out", "out", "--report", "./out"], "would overwrite out"),
        (["run", "bay.toml"], "give either --interface or --local-bus"),
        (["run", "bay.toml", "--interface", "nosuch0"], "no interface nosuch0"),
        (["run", "bay.toml", "--interface", "nosuch0", "--spin-on-fault"], "--spin-on-fault: takes a whole core"),
        (["run", "bay.toml", "--interface", "nosuch0", "--spin"], "name one that nothing else needs with --cpu"),
        (["run", "bay.toml", "--local-bus", "bay.toml"], "cannot be the local bus's folder"),
    ],
)
def test_unusable_input_gets_one_line_and_status_2(bay, record, arguments, message):
    assert message in refusal(baynode(*arguments, cwd=bay.parent))


def test_check_shows_what_the_settings_come_to(bay):
    shown = baynode("check", bay).stdout
    assert "forward 13.02 ohm at 82.2 deg, 41.82 km" in shown  # 0.8 × |2.206 + j16.12|
    assert "10.029 / 4.280 / 2.971 s" in shown


@pytest.mark.parametrize("arguments", [["--help"], ["replay", "--help"]])
def test_help_loads_nothing_heavy(arguments):
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "baynode", *arguments], capture_output=True, text=True
    )
    assert "Usage: baynode" in run.stdout
    assert not {"numpy", "numba"} & set(run.stderr.split())


@pytest.mark.slow
def test_the_uncompiled_engine_gives_the_same_events(bay, record):
    compiled = json_lines(baynode("replay", bay, record, "--json"))
    interpreted = baynode("replay", bay, record, "--json", env={**os.environ, "NUMBA_DISABLE_JIT": "1"})
    assert json_lines(interpreted) == compiled
