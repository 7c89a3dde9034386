"""Records as other recorders write them, and what is made of each. The faults are built from phasors."""

import datetime
import os

import numpy as np
import pytest

from baynode import InputError, replay
from baynode.bay.bay_file import parse_bay
from baynode.bus.capture import write_capture
from baynode.playback.location import locate
from baynode.playback.replay import run_file
from tests.commands import baynode, refusal
from tests.records import samples
from tests.records.reports import earth_fault
from tests.sheet import DEVICE, FEEDER, NEAR, State, balanced, waves

CHANNELS = ["IA,A,,A", "IB,B,,A", "IC,C,,A", "VA,A,,V", "VB,B,,V", "VC,C,,V"]
FAULT = waves(State(100), earth_fault(100))
LINE = parse_bay(NEAR, "bay.toml")


def record(folder, values=FAULT, channels=CHANNELS, *, skew_us=0, **config):
    """`channels` are each one's name, phase, circuit and unit."""
    return samples.write(
        folder,
        [(n + 1, 0, tuple(row), ()) for n, row in enumerate(values)],
        analogues=[f"{n},{each},1,0,{skew_us},-1e6,1e6,1,1,P" for n, each in enumerate(channels, 1)],
        **{"digital_count": 0, "rates": f"1\n4000,{len(values)}", "data_type": "FLOAT32"} | config,
    )


def poles(events):
    return "".join(event.ref[-1] for event in events if event.ref.startswith("PTRC1.Tr.phs") and event.value is True)


TWO_CTS = DEVICE + "".join(
    f'[sv.{name}]\nsv_id = "MU01"\nchannels = 12\ncurrents = {currents}\nvoltages = []\n'
    for name, currents in (("a", [1, 2, 3]), ("b", [9, 10, 11]))
)
ZONE = '[PDIF1]\nkind = "busbar"\nstreams = ["a", "b"]\npickup_a = 300\n[PTRC1]\n'


@pytest.mark.parametrize(
    "text",
    [TWO_CTS, TWO_CTS + "appid = 0x4003\n", TWO_CTS.replace("[sv.b]", "appid = 0x4002\n[sv.b]") + "appid = 0x4003\n"],
    ids=["one unit", "one unit with an APPID", "two units"],
)
@pytest.mark.parametrize(("outflow_a", "tripped"), [(5000, ""), (0, "ABC")], ids=["through", "internal"])
def test_sections_with_one_svid_each_get_their_channels_from_one_unit_or_two(tmp_path, text, outflow_a, tripped):
    into, out = (waves(State(100), State(100, balanced(amps, -75)))[:, :3] for amps in (5000, outflow_a))
    path = record(tmp_path, np.hstack([into, -out]), CHANNELS[:3] * 2)
    events = replay(parse_bay(text + ZONE, "bay.toml"), path, maps={"a": [1, 2, 3], "b": [4, 5, 6]})
    assert poles(events) == tripped
    assert all(event.t_ms > 100 for event in events if event.ref.startswith("PDIF1.Op"))


def test_a_section_without_a_map_does_not_read_zero_from_its_neighbours_frames(tmp_path):
    assert not poles(replay(parse_bay(TWO_CTS + ZONE, "bay.toml"), record(tmp_path), maps={"a": [1, 2, 3]}))


@pytest.mark.parametrize(
    ("currents", "columns"),
    [
        (["3I0,N", "I1,A", "I2,B", "I3,C"], [3, 0, 1, 2]),
        (["IN,", "IA,", "IB,", "IC,"], [3, 0, 1, 2]),
        (["Line IL3,", "Line IL2,", "Line IL1,"], [2, 1, 0]),
        (["x,T", "y,R", "z,S", "w,"], [2, 0, 1, 3]),
        (["x,", "y,", "z,", "w,"], [0, 1, 2, 3]),
    ],
)
def test_without_a_map_the_phases_are_those_that_the_record_names(tmp_path, currents, columns):
    with_neutral = np.column_stack([FAULT[:, :3], FAULT[:, :3].sum(axis=1)])
    values = np.hstack([with_neutral[:, columns], FAULT[:, 3:]])
    events = replay(LINE, record(tmp_path, values, [f"{each},,A" for each in currents] + CHANNELS[3:]))
    assert poles(events) == "A"
    assert events == replay(LINE, record(tmp_path), maps={"local": [1, 2, 3, 4, 5, 6]})


@pytest.mark.parametrize(
    "channels",
    [
        ["Ia,,,A", "Ic,,,A", "3I0,,,A", *CHANNELS[3:]],
        [*CHANNELS[:3], "Uab,,,V", "Ubc,,,V", "3U0,,,V"],
        [*CHANNELS[:3], "U1,AB,,V", "U2,BC,,V", "U3,CA,,V"],
    ],
    ids=["two CTs", "open delta", "between phases"],
)
def test_three_channels_that_are_not_three_phases_are_not_guessed_to_be(tmp_path, channels):
    with pytest.raises(InputError, match="say which channels"):
        replay(LINE, record(tmp_path, channels=channels))


def test_phase_a_is_not_guessed_to_be_the_one_channel_of_a_neutrals_stream(tmp_path):
    with pytest.raises(InputError, match="say which channels"):
        replay(parse_bay(FEEDER + "currents = [4]\nvoltages = []\n", "bay.toml"), record(tmp_path))


def test_locate_passes_on_what_is_wrong_with_a_record(tmp_path, caplog):
    locate(LINE, [record(tmp_path, rates="1\n4000,900")], {})
    assert "declares 900 samples but the data holds 800" in caplog.text


def test_a_refused_record_is_first_said_to_be_cut_short(tmp_path, caplog):
    with pytest.raises(InputError, match="no waveform"):
        replay(LINE, record(tmp_path, FAULT[:2], rates="1\n4000,800"))
    assert "declares 800 samples" in caplog.text


@pytest.mark.parametrize("fault_ms", [10, 25])
def test_a_record_that_ends_before_the_fault_can_be_measured_is_not_located(tmp_path, fault_ms):
    with pytest.raises(InputError, match=f"ends {fault_ms} ms after its first disturbance"):
        locate(LINE, [record(tmp_path, waves(State(100), earth_fault(fault_ms)))], {})


@pytest.mark.parametrize(
    ("rows", "message"),
    [(slice(None), "'IB' holds no waveform from 0 to 200 ms"), (slice(400, 600), "no waveform from 100 to 150 ms")],
)
def test_a_channel_that_blocks_the_functions_is_named(tmp_path, caplog, rows, message):
    values = FAULT.copy()
    values[rows, 1] = np.nan
    replay(LINE, record(tmp_path, values))
    assert message in caplog.text


def test_secondary_values_that_pass_for_primary_are_pointed_out(tmp_path, caplog):
    assert not poles(replay(LINE, record(tmp_path, FAULT / ([1600] * 3 + [2200] * 3))))
    assert "reach only 57.7 V" in caplog.text


def test_a_sound_record_with_skew_gets_no_warning(tmp_path, caplog):
    replay(LINE, record(tmp_path, skew_us=100))
    assert not [each for each in caplog.records if each.levelname == "WARNING"]


@pytest.mark.parametrize("frequency", ["60", "59.98", "60.012"])
def test_a_record_of_the_other_frequency_is_refused_also_where_it_gives_the_measured_one(tmp_path, frequency):
    with pytest.raises(InputError, match=f"it is a {frequency} Hz record"):
        replay(LINE, record(tmp_path, frequency=frequency))


@pytest.mark.parametrize(
    ("codes", "utc"),
    [("+9,+9", "01:20"), ("-5h30,-5h30", "15:50"), ("0,+1", "10:20"), ("NA,NA", "10:20"), ("+99,0", "10:20")],
)
def test_the_time_code_of_a_2013_record_puts_its_replay_in_utc(tmp_path, codes, utc):
    path = record(tmp_path, identity="North,Recorder,2013", multiplier=f"1\n{codes}\n0,0")
    start = datetime.datetime.fromisoformat(f"2021-04-03T{utc}:30.25Z")
    assert run_file(LINE, path, {}, None).origin_ns == round(start.timestamp() * 1000) * 10**6


@pytest.mark.parametrize(
    ("channels", "keys"),
    [("currents = [4]\nvoltages = []", [1, 2, 3]), ("currents = [4]\nvoltages = [8]", [1, 2, 3, 4, 5, 6])],
)
def test_three_phases_are_no_map_for_a_stream_of_one_current(tmp_path, channels, keys):
    with pytest.raises(InputError, match=rf"has 1 current and \d voltages?, .* not {len(keys)} channels"):
        replay(parse_bay(FEEDER + channels, "bay.toml"), record(tmp_path), maps={"local": keys})


def test_a_stream_of_one_voltage_takes_the_first_of_three_from_a_capture_as_from_a_record(tmp_path):
    bay = parse_bay(FEEDER + "voltages = [5]\n", "bay.toml")
    write_capture(tmp_path / "bus.pcap", run_file(LINE, record(tmp_path), {}, None).received)
    outcome = run_file(bay, tmp_path / "bus.pcap", {"local": [1, 2, 3, 5, 6, 7]}, None)
    assert outcome.wired.settings.streams["local"].voltages == [5]


def test_locate_says_that_its_maps_are_by_end_and_not_by_stream(tmp_path):
    with pytest.raises(InputError, match="local is not one of the ends given: near"):
        locate(LINE, [record(tmp_path)], {"local": [1, 2, 3, 4, 5, 6]})


def test_a_named_pipe_is_refused_and_not_waited_for(tmp_path):
    os.mkfifo(tmp_path / "bus.pcap")
    assert "is not a regular file" in refusal(baynode("inspect", tmp_path / "bus.pcap", timeout=20))
