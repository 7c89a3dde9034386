"""The scenarios that the project ships."""

import functools
from pathlib import Path

from baynode.simulator.scenario.file import load_scenarios

ROOT = Path(__file__).parents[1]
FILES = sorted([*ROOT.glob("scenarios/*.toml"), *ROOT.glob("scl/*/scenario.toml")])


@functools.cache
def cases():
    """By the file's path and the case's name."""
    return {f"{path.relative_to(ROOT)}:{each.name}": each for path in FILES for each in load_scenarios(path)}


@functools.cache
def bays_of_every_kind():
    """Enough of their bays to show each class of node with each set of keys that it is given anywhere."""
    chosen, seen = [], set()
    for bay in (bay for each in cases().values() for bay in each.load_bays().values()):
        kinds = {(node.node_class.name, *sorted(node.settings.model_fields_set)) for node in bay.nodes.values()}
        if kinds - seen:
            chosen.append(bay)
            seen |= kinds
    return chosen
