"""The manual's links and figures, and the examples and code on its pages."""

import re
import shutil
import tomllib

import pytest
import tomli_w

from baynode.bay.bay_file import parse_bay
from baynode.bay.wiring import wire
from baynode.protection.catalogue import CLASSES
from baynode.simulator.scenario.file import overlaid
from manual.figures.__main__ import FIGURES
from tests.commands import baynode, json_lines
from tests.scenarios import ROOT
from tests.sheet import FEEDER

PAGES = sorted([ROOT / "README.md", ROOT / "scl/README.md", *ROOT.glob("docs/**/*.md")])
FUNCTION_PAGES = [ROOT / "docs/protection.md", *sorted(ROOT.glob("docs/functions/*.md"))]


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


def examples(page):
    return re.findall(r"(?s)```toml\n(.*?)```", page.read_text())


@pytest.mark.parametrize("page", FUNCTION_PAGES, ids=lambda page: page.stem)
def test_each_example_of_a_function_makes_a_valid_bay(page):
    base = tomllib.loads(examples(ROOT / "docs/protection.md")[0])
    assert examples(page)
    for example in examples(page):
        text = tomli_w.dumps(overlaid(base, tomllib.loads(example)))
        assert wire(parse_bay(text, page.name)).warnings == [], example


def test_every_class_can_be_found_by_its_ansi_number_or_name():
    assert set(CLASSES) <= set(re.findall(r"\b[A-Z]{4}\b", (ROOT / "docs/ansi-numbers.md").read_text()))


@pytest.mark.parametrize("name", ["settings.md", "scenarios.md"])
def test_no_description_of_a_key_leans_on_the_row_above(name):
    assert re.findall(r"(?im)^\|.*\blikewise\b.*", (ROOT / "docs" / name).read_text()) == []


def test_the_pages_show_exactly_the_figures_that_make_docs_draws():
    shown = {name for page in PAGES for name in re.findall(r"figures/([\w-]+)\.svg", page.read_text())}
    assert shown == set(FIGURES) == {path.stem for path in ROOT.glob("docs/figures/*")}


@pytest.mark.slow
def test_the_tutorials_transformer_bay_meets_its_expectations_and_its_mistake_trips(tmp_path):
    *sections, scenario = examples(ROOT / "docs/tutorials/transformer-bay.md")
    (tmp_path / "faults.toml").write_text(scenario)
    (tmp_path / "t1.toml").write_text("".join(sections))
    assert baynode("simulate", tmp_path / "faults.toml").stdout.count(": passed") == 5
    (tmp_path / "t1.toml").write_text("".join(sections).replace('"YNd1"', '"YNd11"'))
    assert "load: FAILED" in baynode("simulate", tmp_path / "faults.toml", "--case", "load").stdout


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
