"""Arc-suppression coils, and the capacitance to which they are tuned."""

import math

import numpy as np

from baynode.settings.base import SettingError
from baynode.simulator.grid.network import EARTH, Network
from baynode.simulator.scenario.corridor import constants_of, corridors
from baynode.simulator.scenario.file import Scenario
from baynode.simulator.scenario.plant_sections import Coil


def _farads_to_earth(scenario: Scenario, bus: str) -> float:
    """Of all three phases of the lines in service that the bus reaches through no transformer."""
    lines = {name: each for name, each in scenario.line.items() if each.state == "in-service"}
    parted = {(x.bus, x.feeds) for x in scenario.breaker.values() if not x.closed}
    links = [(at, name) for name, x in (lines | scenario.series_capacitor).items() for at in x.buses or ()]
    links += [(x.bus, x.feeds) for x in scenario.breaker.values() if x.feeds not in scenario.transformer]
    links, reached = [each for each in links if each not in parted], {bus}
    while further := {end for each in links if reached.intersection(each) for end in each} - reached:
        reached |= further
    total = 0.0
    for names in corridors(scenario):
        live = np.repeat([name in reached and name in lines for name in names], 3)
        total += live @ constants_of(scenario, names)[1] @ live
    return total


def add_coil(network: Network, scenario: Scenario, coil: Coil, bus: str, voltage_kv: float) -> int:
    """Returns its live node. `bus` is one of the network that it compensates."""
    if (coil.current_a is None) == (coil.tuning_pct is None):
        raise SettingError("coil.tuning_pct", "give either this or `current_a`")
    if coil.tuning_pct is None:
        siemens = (coil.current_a or 0) * math.sqrt(3) / (voltage_kv * 1e3)
    else:
        siemens = (1 + coil.tuning_pct / 100) * math.tau * network.nominal_hz * _farads_to_earth(scenario, bus)
    if not siemens > 0:
        raise SettingError("coil.tuning_pct", f"no line at {bus} has capacitance to tune to; give `current_a`")
    # A winding with half of the losses, which lets a direct current die away, and a resistance across it.
    node, half = network.nodes(1), coil.losses_pct / 200
    network.series(node, [EARTH], np.array([[1 / (siemens * complex(half, -1))]]))
    network.stamp(node, node, half * siemens)
    return node[0]
