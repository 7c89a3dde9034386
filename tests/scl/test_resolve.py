import pytest
from open61850.data import ArrayData, BoolData, FloatData, StructureData

from baynode import InputError
from tests.peers import GOOD, INVALID, goose_frame
from tests.scl.stations import PHASES, TRIP, bay_from
from tests.sheet import Node


def phases(*units):
    return "".join(
        f'<ExtRef intAddr="local.{name}" iedName="{unit}" ldInst="MU" lnClass="{c}" lnInst="{n}" doName="{do}"/>'
        for name, unit, (c, n, do) in zip(("Ib", "Ia", "Ic", "Va", "Vb", "Vc"), units, PHASES, strict=False)
    )


def test_a_publication_comes_from_the_scd_and_the_bay_file_wins(tmp_path, caplog):
    bay = bay_from(tmp_path, "[goose.out.trip]\nconf_rev = 4\n")
    out = bay.goose_out["trip"]
    assert (out.appid, out.vlan_id, out.min_time_ms, out.conf_rev) == (4096, 16, 2, 4)
    assert (out.dat_set, out.go_id, out.members) == ("BAY1PROT/LLN0$d", "id", ["PTRC1.Tr.general"])
    assert "conf_rev: 4 is used, but station.scd has 3" in caplog.text
    assert "scl =" not in bay.text


@pytest.mark.parametrize(
    ("sections", "inputs", "ref"),
    [
        ("", f'<ExtRef intAddr="far.a" {TRIP} daName="phsA" srcCBName="one"/>', "far.a"),
        ("", f'<ExtRef intAddr="RxIn;1/x" {TRIP} daName="phsA"/>', "FAR_one.PTRC1_Tr_phsA"),
        ('[goose.in.x]\ngocb_ref = "FARPRO/LLN0.one"\nsignals = { a = "PTRC1.Tr.phsA" }', "", "x.a"),
    ],
)
def test_a_part_of_a_whole_structure_is_received_with_its_quality(tmp_path, sections, inputs, ref):
    def frame(st_num, quality):
        data = [StructureData([BoolData(False), BoolData(True), quality]), GOOD]
        return goose_frame(st_num, data=data, app_id=0x1000, mac="01:0c:cd:01:00:07", gocb_ref="FARPRO/LLN0$GO$one")

    node = Node(bay_from(tmp_path, f'{sections}\n[PTRC1]\ntrip = "{ref}"', inputs).text)
    assert node.receive([(1, frame(1, GOOD))], 5).rose(ref) is not None
    assert node.receive([(10, frame(2, INVALID))], 15).reading(ref) is None


def test_currents_and_voltages_come_from_two_merging_units(tmp_path):
    streams = bay_from(tmp_path, inputs=phases(*["MU1"] * 3, *["MU2"] * 3)).streams
    local = streams["local"]
    assert (local.currents, local.amps_per_count, local.samples_per_second) == ([2, 1, 3], 0.002, 4800)
    assert (streams[local.voltages_from].sv_id, streams[local.voltages_from].voltages) == ("MU2", [4, 5, 6])


def test_channels_are_given_by_name_or_number(tmp_path):
    bay = bay_from(tmp_path, '[sv.x]\ncontrol_block = "MU2/sv"\ncurrents = ["TCTR3", 2, "MU/TCTR1.AmpSv"]')
    assert (bay.streams["x"].sv_id, bay.streams["x"].currents) == ("MU2", [3, 2, 1])


def test_unbound_inputs_load_and_stay_invalid(tmp_path, caplog):
    bay = bay_from(tmp_path, '[PTRC1]\ntrip = "far.a"', '<ExtRef intAddr="far.a"/><ExtRef intAddr="local.Ia"/>')
    assert Node(bay.text).wait(50).reading("far.a") is None
    assert caplog.text.count("not bound") == 2


@pytest.mark.parametrize(
    ("sections", "inputs", "cause"),
    [
        ('[goose.in.x]\ngocb_ref = "FARPRO/LLN0$GO$on"', "", r"it has .*\$one, .*\$two; did you mean"),
        ('[goose.in.x]\ngocb_ref = "one"\nsignals.a = "PTRC1.Str"', "", "does not send .* PRO/PTRC1.Tr.general"),
        ('[goose.in.x]\ngocb_ref = "one"\nsignals.a = "PTRC1.A.phsB"', "", "does not send"),
        ('[goose.in.x]\ngocb_ref = "waves"\nsignals.a = "PTRC1.HA.more"', "", "no usable length"),
        ('[sv.x]\nsv_id = "MU3"', "", "it has MU1, MU2"),
        ("", phases("MU1", "MU2", "MU1"), "three phases come from one stream"),
        ("", phases("MU1"), "bind all of"),
        ("", f'<ExtRef intAddr="x.a" {TRIP}/><ExtRef intAddr="x.b" {TRIP.replace("Tr", "Op")}/>', "one control block"),
    ],
)
def test_what_cannot_be_subscribed_is_refused(tmp_path, sections, inputs, cause):
    with pytest.raises(InputError, match=cause):
        bay_from(tmp_path, sections, inputs)


def test_an_early_bound_stream_gets_a_name_from_its_source(tmp_path):
    bay = bay_from(tmp_path, inputs=phases(*["MU1"] * 3).replace("local.", "CT;"))
    assert [(name, each.currents, each.voltages) for name, each in bay.streams.items()] == [("MU1_sv", [1, 2, 3], [])]


def test_two_sections_can_subscribe_to_one_control_block(tmp_path):
    bay = bay_from(tmp_path, inputs=f'<ExtRef intAddr="far.a" {TRIP}/><ExtRef {TRIP}/>')
    data = [StructureData([BoolData(True), BoolData(True), GOOD]), GOOD]
    frame = goose_frame(data=data, app_id=0x1000, mac="01:0c:cd:01:00:07", gocb_ref="FARPRO/LLN0$GO$one")
    node = Node(f"{bay.text}\n[PTRC1]\ntrip = 'far.a'").receive([(1, frame)], 5)
    assert None not in (node.rose("far.a"), node.rose("FAR_one.PTRC1_Tr"))


def phasor(magnitude, angle_deg, quality):
    return StructureData([FloatData(magnitude), FloatData(angle_deg), quality])


def test_an_angle_in_a_whole_wye_is_received_with_its_phases_quality(tmp_path):
    node = Node(bay_from(tmp_path, '[goose.in.x]\ngocb_ref = "one"\nsignals.a = "PTRC1.A.phsA.ang"\n[PTRC1]').text)
    for st_num, (quality, expected) in enumerate([(GOOD, -30), (INVALID, None)], 1):
        data = [StructureData([BoolData(False), BoolData(True), GOOD]), StructureData([phasor(9.0, -30.0, quality)])]
        frame = goose_frame(st_num, data=data, app_id=0x1000, mac="01:0c:cd:01:00:07", gocb_ref="FARPRO/LLN0$GO$one")
        assert node.receive([(st_num, frame)]).reading("x.a") == expected


def test_elements_of_an_array_are_received_by_name_and_by_binding(tmp_path):
    bound = TRIP.replace('"Tr"', '"HA.har(1)" daName="ang"')
    named = '[PTRC1]\n[goose.in.x]\nsignals = { a = "PTRC1.HA.har(0).mag", c = "PTRC1.HA.har(2).ang" }'
    bay = bay_from(tmp_path, named, f'<ExtRef intAddr="x.b" {bound}/>')
    harmonics = [phasor(1.0, 10.0, INVALID), phasor(2.0, 20.0, GOOD), phasor(3.0, 30.0, GOOD)]
    data = [StructureData([ArrayData(harmonics), ArrayData([])]), harmonics[2]]
    node = Node(bay.text).receive([(1, goose_frame(data=data, gocb_ref="FARPRO/LLN0$GO$waves"))])
    assert [node.reading(f"x.{name}") for name in "abc"] == [None, 20, 30]
    assert bay.goose_in["x"].go_id == "harmonics"


def test_an_unbound_signal_beside_a_bound_one_stays_invalid(tmp_path, caplog):
    bay = bay_from(
        tmp_path, '[PTRC1]\ntrip = "far.b or not far.b"', f'<ExtRef intAddr="far.a" {TRIP}/><ExtRef intAddr="far.b"/>'
    )
    data = [StructureData([BoolData(True), BoolData(True), GOOD]), GOOD]
    frame = goose_frame(data=data, app_id=0x1000, mac="01:0c:cd:01:00:07", gocb_ref="FARPRO/LLN0$GO$one")
    node = Node(bay.text).receive([(1, frame)], 5)
    assert (node.values("far.a"), node.reading("far.b"), node.rose("PTRC1.Tr.general")) == ([True], None, None)
    assert "signals.b: not bound to FARPRO/LLN0$GO$one, so it stays invalid" in caplog.text


def test_a_stream_that_offers_one_channel_is_bound_to_it(tmp_path, caplog):
    neutral = '<ExtRef intAddr="n.Ia" iedName="MU1" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv"/>'
    stream = bay_from(tmp_path, inputs=neutral).streams["n"]
    assert (stream.currents, stream.voltages, stream.amps_per_count) == ([3], [], 0.002)
    assert "[sv.n]" not in caplog.text
    with pytest.raises(InputError, match="bind all of"):
        bay_from(tmp_path, inputs=neutral + '<ExtRef intAddr="n.Ib"/><ExtRef intAddr="n.Ic"/>')


@pytest.mark.parametrize(
    ("sections", "first", "warns"), [("", "local", True), ("[sv.tap]", "tap", True), ("[sv.local]", "local", False)]
)
def test_a_first_stream_that_the_bay_file_did_not_choose_is_named(tmp_path, caplog, sections, first, warns):
    bay = bay_from(tmp_path, sections, phases(*["MU1"] * 6) + phases(*["MU2"] * 6).replace("local.", "tap."))
    assert next(iter(bay.streams)) == first
    assert (f"[sv.{first}]: is first" in caplog.text) == warns
