import pytest
from open61850.data import BoolData, StructureData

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
        ('[goose.in.x]\ngocb_ref = "one"\nsignals.a = "PTRC1.A.phsA.ang"', "", "too deep"),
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
