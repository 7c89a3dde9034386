"""Records as other recorders write them, and what is made of each. The faults are built from phasors."""


import numpy as np
import pytest

from baynode import replay
from baynode.settings.bay_file import parse_bay
from tests.records import samples
from tests.records.reports import earth_fault
from tests.sheet import DEVICE, NEAR, State, balanced, waves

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
