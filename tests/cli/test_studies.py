"""`locate` and `estimators`, on records that another package has read and this file has written again."""

import comtrade
import numpy as np
import pytest

from tests.commands import baynode, json_lines, refusal
from tests.records import samples
from tests.scenarios import ROOT

pytestmark = pytest.mark.slow

BAY = ROOT / "scenarios/bays/line_near.toml"
FAULT_KM = 0.7 * 52.27


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ends")
    result = baynode("simulate", ROOT / "scenarios/location.toml", "--case", "with_the_far_stream", "--out", folder)
    assert result.returncode == 0, result.stdout
    return folder


def another_recorder(record, folder, *, from_s=0.0, until_s=9.0):
    """Years out, at another rate, and with another lead before the fault."""
    source = comtrade.load(str(record), use_double_precision=True)
    times_s = np.arange(from_s, min(until_s, source.time[-1]), 1 / 3200)
    values = np.column_stack([np.interp(times_s, source.time, each) for each in source.analog[:6]])
    names = [(f"{kind}{phase}", phase, unit) for kind, unit in (("I", "A"), ("V", "V")) for phase in "ABC"]
    return samples.write(
        folder,
        [(n + 1, 0, tuple(row), ()) for n, row in enumerate(values)],
        analogues=[
            f"{n},{name},{phase},,{unit},1,0,0,-1e6,1e6,1,1,P" for n, (name, phase, unit) in enumerate(names, 1)
        ],
        digital_count=0,
        rates=f"1\n3200,{len(values)}",
        data_type="FLOAT32",
    )


def test_two_records_with_clocks_that_disagree_locate_a_resistive_fault(simulated, tmp_path):
    far = another_recorder(simulated / "far.cfg", tmp_path, from_s=0.04137)
    found = json_lines(baynode("locate", BAY, simulated / "near.cfg", far, "--map", "near=1,2,3,4,5,6", "--json"))
    errors_km = {each["method"]: abs(each["distance_km"] - FAULT_KM) for each in found}
    assert max(errors_km["unaligned"], errors_km["aligned"]) < 0.005 * 52.27
    assert errors_km["reactance"] > 5, "50 ohms and infeed should mislead one end"
    assert {each["loop"] for each in found} == {"AG"}


def test_the_report_says_how_many_ends_located_the_fault(simulated):
    assert "from both ends" in (simulated / "near.html").read_text()
    assert "from this end alone" in (simulated / "far.html").read_text()


def test_a_record_without_a_fault_and_a_third_end_without_a_tee_are_refused(simulated, tmp_path):
    calm = another_recorder(simulated / "far.cfg", tmp_path, until_s=0.08)
    assert "shows no fault" in refusal(baynode("locate", BAY, calm, "--map", "near=1,2,3,4,5,6"))
    assert "tee" in refusal(baynode("locate", BAY, calm, calm, calm))


def test_the_estimators_are_compared_on_a_scenario(tmp_path):
    report = tmp_path / "estimators.html"
    arguments = (BAY, ROOT / "scenarios/distance.toml", "--case", "close_in", "--report", report, "--json")
    trials = {each["estimator"]: each for each in json_lines(baynode("estimators", *arguments))}
    assert len(trials) == report.read_text().count("<svg") == 9
    # White noise through N equal taps comes out at the root of 2/N.
    assert trials["full-cycle"]["noise_gain"] == pytest.approx((2 / 80) ** 0.5, rel=0.01)
    assert trials["half-cycle"]["noise_gain"] == pytest.approx((2 / 40) ** 0.5, rel=0.01)
    assert trials["half-cycle"]["start_ms"] < trials["cosine"]["start_ms"]
    assert (
        trials["mimic"]["overreach_pct"] < trials["full-cycle"]["overreach_pct"] < trials["half-cycle"]["overreach_pct"]
    )


def test_a_scenario_of_several_cases_needs_one_named():
    assert "--case" in refusal(baynode("estimators", BAY, ROOT / "scenarios/distance.toml"))
