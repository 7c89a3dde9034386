import numpy as np
import pytest

from baynode.daemon.retained_file import RetainedFile
from baynode.signals.names import OFF, TEST
from baynode.wire.frames import merge
from tests.peers import goose_frame, le_counts, sv_frames, with_simulation_bit
from tests.sheet import FEEDER, RATED_V, Node, State, balanced, waves

BANK = FEEDER + '[sv.tap]\nsv_id = "TAP"\ncurrents = []\nvoltage_kv = 44\n[ZCAP1]\ntap_stream = "tap"\ntap_pct = 20\n'


def run(node, ms, tap_pu=(0.2, 0.2, 0.2), angle_deg=0, amps=500):
    tap = State(ms, voltages=np.multiply(tap_pu, balanced(RATED_V, angle_deg)))
    frames = merge([node.frames(waves(State(ms, balanced(amps, 90)))), node.frames(waves(tap), "tap")])
    node.offline.feed(frames, int(frames.times_ns[-1]))
    return node


@pytest.mark.parametrize(("group", "dv_pct"), [(9, 1.099), (0, -4.396)], ids=["above the tap", "below it"])
def test_e14_one_blown_fuse_among_ten_groups_of_ten(group, dv_pct):
    reactances = np.full(10, 1 / 10)
    reactances[group] = 1 / 9
    assert 10 * reactances[group] / reactances.sum() == pytest.approx(1.0989, abs=1e-4)
    node = run(Node(BANK), 800, (reactances[:2].sum() / reactances.sum(), 0.2, 0.2))
    assert node.reading("ZCAP1.DifVPhsA") == pytest.approx(dv_pct, abs=0.001)
    assert node.rose("ZCAP1.Op.phsA") and not node.rose("ZCAP1.Op.phsB")


def test_e14_half_a_degree_between_the_vts_is_no_difference():
    assert run(Node(BANK), 400, angle_deg=0.5).reading("ZCAP1.DifVPhsA") == pytest.approx(0, abs=0.001)


def test_a_null_removes_the_standing_difference_and_leaves_a_fuse_visible():
    standing = np.array([0.2016, 0.199, 0.2])
    node = run(Node(BANK), 400, standing)
    assert node.reading("ZCAP1.DifVPhsA") == pytest.approx(-0.8, abs=0.001)
    node.operator().control("ZCAP1.NulCmd", 1)
    run(node, 100, standing)
    run(node, 400, standing * [1, 0.989, 1])
    assert [node.reading(f"ZCAP1.DifVPhs{each}") for each in "ABC"] == pytest.approx([0, 1.1, 0], abs=0.002)


@pytest.mark.parametrize("tap_pu", [(0.18, 0.2, 0.2), (0, 0, 0)], ids=["a failed bank", "a dead one"])
def test_a_null_is_refused_on(tap_pu):
    node = run(Node(BANK), 400, tap_pu)
    node.operator().control("ZCAP1.NulCmd", 1)
    run(node, 600)
    assert node.rose("ZCAP1.NulFail.stVal")
    assert node.reading("ZCAP1.DifVPhsA") == pytest.approx(0, abs=0.01)


def test_the_control_waits_for_the_bank_to_discharge():
    node = run(Node(BANK + "discharge_s = 1\n[AVCO1]\nlow_pct = 102\nclose_ms = 100"), 300)
    run(node, 1200, (0, 0, 0), amps=0)
    assert node.rose("AVCO1.OpCls.general") == pytest.approx(1300 + 20, abs=25)


CONTROL = BANK + "[AVCO1]\nlow_pct = 102\nclose_ms = 100\n[PTRC1]\nlatched = true\n"


@pytest.mark.parametrize("mode", [TEST, OFF])
@pytest.mark.parametrize("name", ["ZCAP1", "PTRC1"])
def test_a_charged_or_failed_bank_stays_out_while_the_node_that_knows_is_out_of_service(name, mode):
    charged = name == "ZCAP1"
    node = Node(CONTROL if charged else CONTROL.replace("[AVCO1]", "discharge_s = 0\n[AVCO1]"))
    run(run(node, 900, (0.2 if charged else 0.19, 0.2, 0.2)), 400, (0, 0, 0), amps=0)
    assert node.values("ZCAP1.DschBlk.stVal" if charged else "PTRC1.Lockout.stVal")[-1]
    node.operator().control(f"{name}.Mod", mode)
    assert not run(node, 300, (0, 0, 0), amps=0).rose("AVCO1.OpCls.general")


def test_the_control_can_be_tested_with_the_whole_device():
    node = run(Node(CONTROL), 20, (0, 0, 0), amps=0)
    node.operator().control("LLN0.Mod", TEST)
    assert run(node, 400, (0, 0, 0), amps=0).rose("AVCO1.OpCls.general")


@pytest.mark.parametrize(("switch", "dv_pct"), [((True, True), 1.1), ((False, True), 0)], ids=["left on", "turned"])
def test_only_a_null_switch_that_is_seen_to_turn_hides_a_blown_fuse(switch, dv_pct):
    node = Node(BANK + 'null = "key.null"\n[goose.in.key]\ngocb_ref = "BAY2PROT/LLN0$GO$permit"\nsignals.null = 0\n')
    blown = (0.2 * 0.989, 0.2, 0.2)
    for number, on in enumerate(switch, 1):
        run(node, 300, blown).receive([(300 * number - 0.1, goose_frame(number, 0, on))])
    assert run(node, 100, blown).reading("ZCAP1.DifVPhsA") == pytest.approx(dv_pct, abs=0.01)


@pytest.mark.parametrize("tap_pct", [20, 20.4])
def test_a_null_is_kept_only_for_its_own_tap_ratio_and_the_charge_for_any(tmp_path, tap_pct):
    standing, node = [0.204] * 3, Node(BANK)
    file = RetainedFile(node.wired, tmp_path)
    run(node, 400, standing).operator().control("ZCAP1.NulCmd", 1)
    run(node, 40, standing)
    file.store()
    node = Node(BANK.replace("tap_pct = 20", f"tap_pct = {tap_pct}"))
    RetainedFile(node.wired, tmp_path)
    assert run(node, 400, standing, amps=0).reading("ZCAP1.DifVPhsA") == pytest.approx(0, abs=0.01)
    assert node.point("ZCAP1.DschBlk").bits


@pytest.mark.parametrize("ms", [300, 303, 306])
def test_the_charge_is_unknown_once_the_stream_stops_though_the_tap_was_lost_before(ms):
    node = Node(BANK).inject(waves(State(ms, balanced(500, 90))))
    assert node.reading("ZCAP1.DschBlk") is not None
    assert node.wait(1000).reading("ZCAP1.DschBlk") is None


@pytest.mark.parametrize("mark", ["simulation bit", "test quality"])
def test_a_null_on_a_test_sets_tap_voltages_is_not_kept(tmp_path, mark):
    node, simulated = Node(BANK), mark == "simulation bit"
    file = RetainedFile(node.wired, tmp_path)

    def inject(first_ms):
        bus, tap = (le_counts(waves(State(400, voltages=balanced(pu * RATED_V)))) for pu in (1, 0.204))
        place = {"first": 4 * first_ms, "start_ms": first_ms}
        taps = sv_frames(tap, sv_id="TAP", quality=lambda *_: 0 if simulated else 0x800, **place)
        frames = sv_frames(bus, **place) + [(ms, with_simulation_bit(frame, simulated)) for ms, frame in taps]
        node.receive(sorted(frames, key=lambda timed: timed[0]))

    node.wait(0).operator().control("LPHD1.Sim", simulated)
    inject(0)
    node.operator().control("ZCAP1.NulCmd", 1)
    inject(400)
    assert node.reading("ZCAP1.DifVPhsA") == (pytest.approx(0, abs=0.01) if simulated else None)
    file.store()
    RetainedFile((node := Node(BANK)).wired, tmp_path)
    assert run(node, 400).reading("ZCAP1.DifVPhsA") == pytest.approx(0, abs=0.01)
