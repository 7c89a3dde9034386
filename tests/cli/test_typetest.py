import json

import lxml.html
import pytest

from tests.commands import baynode, json_lines, refusal
from tests.sheet import FEEDER

pytestmark = pytest.mark.slow

BAY = FEEDER + "[PIOC1]\npickup_a = 1000\n[PTRC1]\n[group.2]\nPIOC1.pickup_a = 500\n"


@pytest.fixture
def bay(tmp_path):
    path = tmp_path / "<i>bay.toml"
    path.write_text(BAY + "# </pre><script>alert(1)</script>\n")
    return path


def test_the_report_stands_alone_and_names_what_is_untested(bay, tmp_path):
    result = baynode("typetest", bay, "--quick", "--report", tmp_path / "out.html")
    assert result.returncode == 0, result.stderr
    assert "trials" in result.stderr and "untested" in result.stdout
    page = lxml.html.fromstring((tmp_path / "out.html").read_text())
    assert page.xpath("//*[@id='verdict']//h2/text()") == ["Passed"]
    assert "Untested: RDRE1" in page.text_content() and "<script>alert(1)" in page.text_content()
    assert page.xpath("//*[@id='PIOC1']//svg")
    assert not page.xpath("//script | //i | //link | //*[@src] | //a[not(starts-with(@href, '#'))]")


def test_json_gives_each_trial_of_the_nodes_and_the_group_asked_for(bay):
    lines = json_lines(baynode("typetest", bay, "--quick", "--json", "--node", "PIOC", "--node", "RDRE1", "--group", 2))
    assert {line["node"] for line in lines} == {"PIOC1", "RDRE1"}
    assert (lines[0]["expected"], lines[0]["measured"]) == (500, pytest.approx(500, rel=0.01))
    assert lines[-1] == {"node": "RDRE1", "verdict": "untested"}


def test_a_missed_tolerance_exits_with_1(bay):
    """A stream that counts in steps of 100 A cannot show a pickup of 20 A."""
    bay.write_text(FEEDER + "amps_per_count = 100\n[PIOC1]\npickup_a = 20\n")
    result = baynode("typetest", bay, "--quick", "--json", "--node", "PIOC1")
    assert (result.returncode, json.loads(result.stdout.splitlines()[0])["verdict"]) == (1, "failed")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--node", "PIOC2"], "did you mean PIOC1?"),
        (["--group", 3], "no group 3"),
        (["--node", "RDRE1", "--report", "none/out.html"], "cannot be written"),
        (["--report", "<i>bay.toml"], "would overwrite"),
    ],
)
def test_unusable_options_are_refused(bay, options, cause):
    assert cause in refusal(baynode("typetest", bay, *options, cwd=bay.parent))
