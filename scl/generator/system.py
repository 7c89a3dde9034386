"""Reads an example: its plant from `scenario.toml`, and who tells whom what from `system.toml`."""

import dataclasses
import tomllib
from pathlib import Path
from typing import Any

from baynode.settings.base import Section
from baynode.simulator.scenario.file import Scenario, parse_scenario, read_tables


class Relay(Section):
    at: str
    """The breaker in whose bay it stands, or a bus."""
    streams: dict[str, str]
    """A merging unit for each. `MU.I` and `MU.V` take only its currents or voltages, and `MU.In` one channel."""
    publishes: dict[str, list[str]]
    """The members of each control block."""
    inputs: dict[str, dict[str, str]] = {}
    """By subscription and signal: a bay, breaker or `[goose.NAME]` of the scenario, and then its attribute."""


class Description(Section):
    substations: dict[str, dict[str, float]]
    """The buses of each, with their voltages in kV."""
    equipment: dict[str, str] = {}
    """The SCL type of what a breaker feeds, where that is no line, transformer or capacitor."""
    sensors: dict[str, list[str]] = {}
    """The attributes that each `[goose.NAME]` of the scenario sends."""
    bay: dict[str, Relay]


@dataclasses.dataclass(frozen=True)
class System:
    name: str
    description: Description
    plant: Scenario
    bay_tables: dict[str, dict[str, Any]]

    @property
    def breakers(self) -> list[str]:
        """Those in a substation. A scenario may have others, to change its plant with."""
        buses = {bus for each in self.description.substations.values() for bus in each}
        return [name for name, breaker in self.plant.breaker.items() if breaker.bus in buses]


def read_system(folder: Path) -> System:
    description = Description(**tomllib.loads((folder / "system.toml").read_text()))
    tables = {key: value for key, value in read_tables(folder / "scenario.toml").items() if key != "case"}
    plant = parse_scenario(tables, str(folder / "scenario.toml"))
    bay_tables = {name: tomllib.loads(Path(str(plant.bay[name].file)).read_text()) for name in description.bay}
    return System(folder.name, description, plant, bay_tables)
