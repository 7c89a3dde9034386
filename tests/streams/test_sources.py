"""Which publisher a stream or a subscription follows."""

import pytest

from baynode.common.errors import InputError
from baynode.simulator.scenario.file import overlaid, parse_scenario, read_tables
from baynode.simulator.simulation import Simulation
from tests.peers import SOURCE, goose_frame, le_counts, sv_frames, with_prp_trailer, with_simulation_bit
from tests.scenarios import ROOT
from tests.sheet import DEVICE, FEEDER, Node, State, balanced, waves

OTHER = "02:00:00:00:00:77"
PIN = f'source_mac = "{SOURCE}"\n'
STAGE = "[PIOC1]\npickup_a = 2000\n"
FAR = '[goose.in.far]\ngocb_ref = "BAY2PROT/LLN0$GO$permit"\nsignals = { permit = 0 }\n'
LOAD, FAULT = le_counts(waves(State(200))), le_counts(waves(State(200, balanced(9000))))


def from_other(frame):
    return frame[:6] + bytes.fromhex(OTHER.replace(":", "")) + frame[12:]


def test_a_pinned_stream_drops_another_source_even_if_that_comes_first_and_alone():
    node = Node(FEEDER + PIN + STAGE).receive(sv_frames(FAULT, source=OTHER))
    assert node.values("LSVS1.Cause.stVal")[-1] == "wrong source" and not node.pickups()
    node.receive(
        sorted(sv_frames(LOAD, first=800, start_ms=200) + sv_frames(FAULT, first=800, start_ms=200, source=OTHER))
    )
    assert node.values("LSVS1.St.stVal")[-1] and node.values("LLN0.Health.stVal")[-1] == "Warning"
    assert node.engine.streams[0].counters.wrong_source == 1600 and not node.pickups()
    node.receive(sv_frames(FAULT, first=1600, start_ms=400))
    assert node.rose("PIOC1.Op.general") < 420 and node.values("LSVS1.Cause.stVal")[-1] == "none"


def test_a_pinned_subscription_drops_another_source_and_its_counters():
    node = Node(DEVICE + FAR + PIN).receive([(0, from_other(goose_frame(900)))], 50)
    assert node.values("LGOS1.Cause.stVal")[-1] == "wrong source"
    node.receive([(60, goose_frame(1, permit=False)), (70, from_other(goose_frame(901))), (100, goose_frame(2))], 150)
    assert node.rose("far.permit") == 100 and node.engine.subscriptions[0].counters.wrong_source == 2
    assert node.values("LLN0.Health.stVal")[-1] == "Warning"


def test_both_lans_of_prp_pass_one_pin():
    frames = [
        (ms, with_prp_trailer(frame, number, lan))
        for number, (ms, frame) in enumerate(sv_frames(FAULT))
        for lan in ((0,), (0, 1), (1,))[number % 3]
    ]
    node = Node("prp = true\n" + FEEDER + PIN + STAGE).receive(frames)
    counters = node.engine.streams[0].counters
    assert (counters.received, counters.lost, counters.wrong_source, counters.duplicate) == (800, 0, 0, 0)
    assert node.rose("PIOC1.Op.general")


@pytest.mark.parametrize("sim", [False, True])
def test_a_test_set_passes_the_pin_only_while_sim_is_on(sim):
    frames = [(ms, with_simulation_bit(frame)) for ms, frame in sv_frames(FAULT, source=OTHER)]
    bay = f"simulation = {str(sim).lower()}\n" + FEEDER + PIN + FAR + PIN + STAGE
    node = Node(bay).receive([*frames, (200, from_other(goose_frame(simulation=True)))])
    assert bool(node.rose("PIOC1.Op.general")) == bool(node.rose("far.permit")) == sim


def test_a_multicast_pin_is_refused():
    with pytest.raises(InputError, match=r"source_mac.*multicast"):
        Node(FEEDER + 'source_mac = "01-0C-CD-04-00-01"\n')


@pytest.mark.parametrize(("heard_before", "followed_ms"), [(True, 2200), (False, 250)])
def test_without_a_pin_a_replacement_is_followed_at_once_and_a_rival_only_when_long_alone(heard_before, followed_ms):
    start_ms = 100 if heard_before else 250
    other = sv_frames(
        le_counts(waves(State(2300, balanced(9000)))), first=4 * start_ms, start_ms=start_ms, source=OTHER
    )
    node = Node(FEEDER + STAGE).receive(sorted(sv_frames(LOAD) + other))
    assert followed_ms < node.rose("PIOC1.Op.general") < followed_ms + 80


@pytest.mark.parametrize("lead_ms", [-5, -0.1, 0.1, 5])
def test_of_two_publishers_that_are_there_from_the_start_neither_is_believed(lead_ms):
    first, second = (sv_frames(FAULT, source=OTHER), sv_frames(LOAD))[:: 1 if lead_ms > 0 else -1]
    node = Node(FEEDER + STAGE).receive(sorted(first + [(ms + abs(lead_ms), frame) for ms, frame in second]))
    assert not node.pickups()
    assert node.values("LSVS1.Cause.stVal")[-1] == "second publisher" and node.reading("MMXU1.A.phsA") is None


def test_the_one_that_stays_is_believed_once_the_other_has_gone():
    staying = sv_frames(le_counts(waves(State(2300, balanced(9000)))))
    node = Node(FEEDER + STAGE).receive(sorted(staying + sv_frames(LOAD, source=OTHER, start_ms=0.1)))
    assert 2199 < node.rose("PIOC1.Op.general") < 2260  # 2 s after the other, and the three cycles of any start


def test_a_link_flap_does_not_settle_which_of_the_two_is_right():
    wrong = sv_frames(le_counts(waves(State(700, balanced(9000)))), source=OTHER)
    both = sorted(wrong + sv_frames(le_counts(waves(State(700))), start_ms=0.1))
    assert not Node(FEEDER + STAGE).receive(each for each in both if not 200 <= each[0] < 500).pickups()


def test_stray_frames_from_other_addresses_contest_nothing():
    frames = sv_frames(FAULT)
    strays = [(ms + 0.1, frame[:11] + bytes([100 + n]) + frame[12:]) for n, (ms, frame) in enumerate(frames[::10])]
    assert Node(FEEDER + STAGE).receive(sorted(frames + strays)).pickups()


def test_a_publisher_that_does_not_fit_the_settings_contests_nothing():
    old_unit = sv_frames(LOAD, source=OTHER, start_ms=0.1, conf_rev=7)
    assert Node(FEEDER + "conf_rev = 1\n" + STAGE).receive(sorted(sv_frames(FAULT) + old_unit)).pickups()


def test_pins_stand_beside_scl_and_the_simulator_sends_from_them():
    tables = read_tables(ROOT / "scenarios/line.toml")
    case = tables.pop("case")["end_zone"]
    pins = {"sv": {"local": {"source_mac": SOURCE}}, "goose": {"in": {"far": {"source_mac": OTHER}}}}
    tables = overlaid(overlaid(tables, case), {"bay": {"near": {"settings": pins}}})
    simulation = Simulation(parse_scenario(tables, "pinned")).run()
    assert simulation.bays["near"].goose_in["far"].source_mac == "02-00-00-00-00-77"
    assert any(each.ref == "PSCH1.Op.general" and each.value for each in simulation.events("near"))
