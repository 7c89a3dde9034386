"""Whether a scenario's plant hangs together. A bus exists once it is named, so a misspelt one breaks the network."""

import collections

from baynode.common.errors import InputError, suggest
from baynode.simulator.scenario.file import Scenario

Buses = dict[tuple[str, str], list[str]]
"""Of each element, by its group and name."""


def element_buses(scenario: Scenario) -> Buses:
    buses: Buses = {}
    for group in ("source", "load", "capacitor"):
        buses |= {(group, name): [each.bus] for name, each in getattr(scenario, group).items()}
    for group in ("line", "transformer", "series_capacitor"):
        buses |= {(group, name): each.buses or [] for name, each in getattr(scenario, group).items()}
    return buses


def _islands(scenario: Scenario, buses: Buses) -> list[set[str]]:
    """Of buses and elements, with every breaker closed. Coupled lines count as joined."""
    joints = [{name, *each} for (_, name), each in buses.items() if each]
    joints += [{name, each.beside} for name, each in scenario.line.items() if each.beside]
    joints += [{name, f"{name}_tap"} for name in scenario.capacitor]
    islands: list[set[str]] = []
    for joint in joints:
        touching = [each for each in islands if each & joint]
        islands = [each for each in islands if each not in touching] + [joint.union(*touching)]
    return islands


def check_topology(scenario: Scenario) -> list[str]:
    """Returns warnings of what may be meant, such as a line with an open end. Raises InputError for the rest."""
    buses = element_buses(scenario)
    elements = {name for _, name in buses}
    for name, each in scenario.breaker.items():
        buses["breaker", name] = [each.bus] if each.feeds in elements else [each.bus, each.feeds]
    counts = collections.Counter(bus for each in buses.values() for bus in each)
    watched = {*(each.at for each in scenario.fault.values()), *(each.vt for each in scenario.unit.values())}
    islands, warnings = _islands(scenario, buses), []
    for (group, name), named in buses.items():
        if len(set(named)) < len(named):
            raise InputError(scenario.origin, f"[{group}.{name}]", "joins a bus to itself")
    # Of two names that should be one, the line's or the load's is blamed before the source's.
    for (group, name), named in reversed(buses.items()):
        for bus in (bus for bus in named if counts[bus] == 1 and bus not in watched and not bus.endswith("_tap")):
            hint = suggest(bus, [each for each in counts if each != bus])
            error = InputError(scenario.origin, f"[{group}.{name}]", f"nothing else names the bus {bus}{hint}")
            if len(islands) > 1:
                raise error
            if group == "line":
                warnings.append(str(error))
    for island in (each for each in islands if not each & scenario.source.keys()):
        raise InputError(scenario.origin, "", f"nothing joins {', '.join(sorted(island))} to a source")
    return warnings
