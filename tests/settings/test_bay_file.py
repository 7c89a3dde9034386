import re
from pathlib import Path

import pytest

from baynode import InputError, load_bay
from baynode.bay.bay_file import parse_bay
from baynode.bay.wiring import wire
from baynode.tools.settings_reference import reference
from tests.sheet import DEVICE, FEEDER, NEAR

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("reach_pct = 80", "reach_pc = 80", "[PDIS1] reach_pc: unknown setting; did you mean reach_pct?"),
        ("reach_pct = 80", "", "[PDIS1] reach_pct: missing"),
        ("reach_pct = 80", 'reach_pct = "80"', '[PDIS1] reach_pct: must be a number, not "80"'),
        ("reach_pct = 80", "reach_pct = true", "[PDIS1] reach_pct: must be a number, not true"),
        ("reach_pct = 80", "reach_pct = 0x1" + "0" * 5000, "[PDIS1] reach_pct: must be a number"),
        ("reach_pct = 80", "reach_pct = nan", "[PDIS1] reach_pct: must be a finite number"),
        ("reach_pct = 80", "reach_pct = -5", "[PDIS1] reach_pct: must be greater than or equal to 1, not -5"),
        ("reach_pct = 80", "reach_pct = 80,5", "line 24, column 15: not valid TOML"),
        ("reach_pct = 80", 'reach_pct = 80\nstream = "locl"', "[PDIS1] stream: no stream locl; did you mean local?"),
        ("[PDIS2]", "[PDIS1]", "not valid TOML: cannot declare ('PDIS1',) twice"),
        ("[PDIS2]", "[PDSI2]", "[PDSI2]: unknown section; did you mean PDIS2?"),
        ("[RFLO1]", "[rflo]", "[rflo]: unknown section; did you mean RFLO1?"),
        ("[RFLO1]", "[[RFLO1]]", "RFLO1: must be a section, written [RFLO1]"),
        ("[sv.local]", "[sv]", "[sv] sv_id: belongs in a section with a name"),
        ("[goose.in.far]", "[goose.far]", "[goose.far]: unknown section"),
        ("voltage_kv", "voltage_kV", "voltage_kV: unknown setting; did you mean voltage_kv?"),
        ("frequency_hz = 50", "frequency_hz = 55", "frequency_hz: must be 50 or 60, not 55"),
        ('"BAY1"', '"BAY 1"', "ied: must be a letter"),
        ("iec-standard", "iec-standrd", '[PTOC1] curve: "iec-standrd" is not a choice; did you mean iec-standard?'),
        ('curve = "iec-standard"', 'curve = "definite"', "[PTOC1] delay_ms: missing"),
        ('curve = "iec-standard"', "delay_ms = 50", "[PTOC1] time_multiplier: has no effect"),
        ('direction = "reverse"', 'direction = "revers"', "did you mean reverse?"),
        ('"RDIR1.Rev or PDIS3"', '"PDIS1"', "[PSCH1] reverse: PDIS1 is a forward zone"),
        ("far.permit", "far.permitt", "[PSCH1] receive: no signal far.permitt; did you mean far.permit?"),
        ("[2.206, 16.12]", "[16.12]", "[line] z1_ohm: must be [R, X]"),
        ("01-0C-CD-01-00-01", "01-0C-CD-01-00", '[goose.out.trip] mac: "01-0C-CD-01-00" is not a MAC address'),
        (
            '"PTRC1.Tr.q"',
            '"PTRC1.Trip.q"',
            "[goose.out.trip] members: no signal PTRC1.Trip.q; did you mean PTRC1.Tr.q?",
        ),
        ('"PTRC1.Tr.q"', '"PDIS1.PctRch"', "PDIS1.PctRch is neither a status nor a measurement"),
        ('"PTRC1.Tr.q"', ", ".join(['"PTRC1.Tr.t"'] * 200), "[goose.out.trip] members: need 2012 octets"),
        ("permit = 0", "permit = { positon = 0 }", "signals.permit.positon: unknown setting; did you mean position?"),
        ('"MU01"', '"MU01"\nvoltages = [7, 8, 9]', "[sv.local] voltages: channel 9 is not among the 8"),
        ('"MU01"', '"MU01"\nvoltages = [3, 4, 5]', "[sv.local] voltages: channel 3 is also in `currents`"),
        ('"MU01"', '"MU01"\nvoltages = []', "[PDIS1] stream: sv.local has no voltages"),
        ('"MU01"', '"MU01"\nvoltages_from = "local"', "sv.local has no voltages of its own"),
    ],
    ids=lambda text: text[:30],
)
def test_a_mistake_is_refused_with_its_place_and_cause(old, new, message):
    assert old in NEAR
    with pytest.raises(InputError, match=r"^bay1\.toml: ") as error:
        wire(parse_bay(NEAR.replace(old, new, 1), "bay1.toml"))
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (FEEDER + "[PDIS1]\nreach_pct = 80", "[PDIS1]: needs a [line] section"),
        (DEVICE + "[PIOC1]\npickup_a = 1", "[PIOC1]: needs sampled values"),
        (DEVICE + "".join(f'[sv.s{n}]\nsv_id = "{n}"\n' for n in range(33)), "33 SV streams, and the limit is 32"),
        ("a = " + "[" * 5000, "nested too deep"),
        ("", "ied: missing"),
    ],
    ids=lambda text: text[:30],
)
def test_an_incomplete_or_oversized_bay_is_refused(text, message):
    with pytest.raises(InputError) as error:
        wire(parse_bay(text, "bay1.toml"))
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("appid = 0x8001", "appid = 0x4001", "[goose.out.trip] appid: 0x4001 is outside"),
        ("01-0C-CD-01-00-01", "01-0C-CD-04-00-01", "[goose.out.trip] mac: outside"),
        ("delay_ms = 400", "", "[PDIS2]: trips at once for faults outside the line"),
        ("delay_ms = 1000", "", "[PDIS3]: trips at once for faults outside the line"),
        ('Fwd or PDIS2"', 'Fwd or PDIS2.Op"', "[PSCH1]: `forward` waits for the delay"),
        ("BAY2PROT", "BAY1PROT", "this bay's own publication"),
        ("[2.206, 16.12]", "[16.27, 82.2]", "[line] z1_ohm: 1.57 ohm/km"),
        ("[2.206, 16.12]", "[16.12, 2.206]", "at 8 deg is unusual"),
        ('reverse = "RDIR1.Rev or PDIS3"', "", "[PSCH1]: has no `reverse`"),
    ],
)
def test_a_doubtful_setting_is_accepted_with_a_warning(old, new, warning):
    assert wire(parse_bay(NEAR, "bay")).warnings == []
    (given,) = wire(parse_bay(NEAR.replace(old, new), "bay")).warnings
    assert warning in given


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_gives_the_same_settings(tmp_path, encoding):
    (tmp_path / "bay.toml").write_bytes(f"# Süd, 82°\n{NEAR}".replace("\n", "\r\n").encode(encoding))
    saved, clean = load_bay(tmp_path / "bay.toml"), parse_bay(NEAR, "bay")
    assert (saved.device, saved.nodes, saved.goose_out) == (clean.device, clean.nodes, clean.goose_out)


def test_choices_in_capitals_and_pasted_spaces_give_the_same_settings():
    typed = NEAR.replace('"pott"', '"POTT"').replace("iec-standard", "IEC Standard").replace(" = ", "\xa0= ")
    assert parse_bay(typed, "bay").in_force() == parse_bay(NEAR, "bay").in_force()


def test_the_settings_reference_is_current():
    assert (ROOT / "docs/settings.md").read_text() == reference(), "run `make docs`"


def test_the_bay_in_the_manual_is_valid_with_each_of_its_additions():
    whole, *additions = re.findall(r"```toml\n(.*?)```", (ROOT / "docs/bay-file.md").read_text(), re.DOTALL)
    assert additions
    for addition in additions:
        assert wire(parse_bay(whole + addition, "manual")).warnings == []
