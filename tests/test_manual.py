"""The manual's links, and the code on its page about adding a logical node."""

import re
import shutil

import pytest

from tests.commands import baynode, json_lines
from tests.scenarios import ROOT
from tests.sheet import FEEDER

PAGES = sorted([ROOT / "README.md", ROOT / "scl/README.md", *ROOT.glob("docs/**/*.md")])


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)$", page.read_text())
    return {re.sub(r"[^\w\- ]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_somewhere(page):
    broken = []
    for path, anchor in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{path}#{anchor}")
    assert broken == []


@pytest.mark.slow
def test_a_node_added_as_the_manual_says_passes_its_type_test(tmp_path, monkeypatch):
    page = (ROOT / "docs/adding-a-node.md").read_text()
    shutil.copytree(ROOT / "node", tmp_path / "node")
    for path, code in re.findall(r"(?s)Save this as `(.*?)`.*?```python\n(.*?)```", page):
        (tmp_path / path).write_text(code)
    with (tmp_path / "node/baynode/protection/catalogue.py").open("a") as catalogue:
        catalogue.write('from baynode.protection.ptuc import PTUC\nCLASSES["PTUC"] = PTUC\n')
    (tmp_path / "bay.toml").write_text(FEEDER + re.search(r"(?s)```toml\n(.*?)```", page)[1])
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "node"))
    (trial,) = json_lines(baynode("typetest", tmp_path / "bay.toml", "--node", "PTUC", "--json", "--jobs", "1"))
    assert (trial["node"], trial["verdict"]) == ("PTUC1", "passed")
    assert trial["measured"] == pytest.approx(200, abs=1)
