"""Plays a scenario, whose breakers obey the device. Its bays are not run: they give addresses and wiring."""

import dataclasses
import logging
from typing import Any, Final, TypeVar

from baynode.common.errors import InputError
from baynode.settings.base import Section
from baynode.simulator.merging_unit import USUAL_VLAN
from baynode.simulator.scenario.file import Scenario
from baynode.simulator.switchyard import Switchyard
from baynode.tools.inject.options import Options
from baynode.tools.inject.programme import Programme, Schedule, Take, played_s
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames
from baynode.wire.reading import GooseMessage

log = logging.getLogger(__name__)

_LEAST_LOOKAHEAD_S: Final = 0.015
"""Less, and the solver would not have its samples ready in time after a switching."""

Changed = TypeVar("Changed", bound=Section)


def _with(section: Changed, **changes: Any) -> Changed:
    return section.model_copy(update=changes)


def _with_units(scenario: Scenario, options: Options) -> Scenario:
    changes = options.address(len(scenario.unit))
    if profile := options.rate_and_asdus(scenario.study.frequency_hz):
        changes["samples_per_second"], changes["asdus_per_frame"] = profile
    units = {
        name: _with(x, **changes, troubles=[*x.troubles, *options.impairments]) for name, x in scenario.unit.items()
    }
    return dataclasses.replace(scenario, unit=units)


def _after_lead_in(scenario: Scenario, schedule: Schedule, duration_s: float) -> Scenario:
    """All that happens in it within that duration happens that much later, and the rest not at all."""
    lead_in_ms, end_ms = schedule.lead_in_ns / 1e6, round(duration_s * 1000, 6)

    def later(timed: list[Any]) -> list[Any]:
        return [_with(each, at_ms=each.at_ms + lead_in_ms) for each in timed if each.at_ms < end_ms]

    faults = {name: x for name, x in scenario.fault.items() if x.start_ms < end_ms}
    return dataclasses.replace(
        scenario,
        source={name: _with(x, changes=later(x.changes)) for name, x in scenario.source.items()},
        goose={name: _with(x, changes=later(x.changes)) for name, x in scenario.goose.items()},
        breaker={name: _with(x, operations=later(x.operations)) for name, x in scenario.breaker.items()},
        fault={name: _with(x, start_ms=x.start_ms + lead_in_ms) for name, x in faults.items()},
        unit={name: _with(x, troubles=schedule.after_lead_in(x.troubles)) for name, x in scenario.unit.items()},
        capacitor={
            name: _with(x, blown_fuse=next(iter(later([x.blown_fuse] if x.blown_fuse else [])), None))
            for name, x in scenario.capacitor.items()
        },
    )


def _turned(scenario: Scenario, by_s: float) -> Scenario:
    """With each source as far round as it would be after that time."""
    study, sources = scenario.study, {}
    for name, source in scenario.source.items():
        turn_deg = 360 * ((source.frequency_hz or study.actual_hz or study.frequency_hz) * by_s % 1)
        changes = [x if x.angle_deg is None else _with(x, angle_deg=x.angle_deg + turn_deg) for x in source.changes]
        sources[name] = _with(source, angle_deg=source.angle_deg + turn_deg, changes=changes)
    return dataclasses.replace(scenario, source=sources)


class ClosedLoop(Programme):
    """Each shot starts from the steady state, with the faults gone and the breakers as at first. Raises InputError."""

    def __init__(self, scenario: Scenario, options: Options) -> None:
        options.refuse("a scenario", "map", "send_goose")
        scenario, bays = _with_units(scenario, options), scenario.load_bays()
        if options.bay:
            own_hz, bay_hz = scenario.study.frequency_hz, options.bay.device.frequency_hz
            if own_hz != bay_hz:
                raise InputError(scenario.origin, "frequency_hz", f"is {own_hz}, and {options.bay.source} has {bay_hz}")
            # It is the device under test, so it stands in for the scenario's bay of the same IED.
            ied = options.bay.device.ied
            bays[next((name for name, each in bays.items() if each.device.ied == ied), ied)] = options.bay
        self.bays, self.simulated, self._vlan = bays, options.simulation, options.vlan or USUAL_VLAN
        # A dry run finds what is wrong with the file, and loads the solver, before any frame is due.
        self._yard = Switchyard(scenario, bays, 0)
        self._yard.frames(SECOND_NS // 1000)
        duration_s = played_s(scenario.study.duration_ms / 1000, options)
        self.schedule = Schedule.of(duration_s, self._yard.plant.rates.values(), options)
        self._scenario = _after_lead_in(scenario, self.schedule, duration_s)
        self.timed_from = "the fault's inception" if self._scenario.fault else "the scenario's start"
        self.lookahead_s = max(self._yard.lookahead_s, _LEAST_LOOKAHEAD_S)
        if self.lookahead_s > self._yard.lookahead_s:
            log.warning("in real time, a breaker can take up to %g ms to obey", 1000 * _LEAST_LOOKAHEAD_S)

    def begin(self, number: int, start_ns: int) -> Take:
        schedule, study = self.schedule, self._scenario.study
        scenario = _turned(self._scenario, (number * schedule.period_ns - schedule.lead_in_ns) / SECOND_NS)
        scenario = dataclasses.replace(scenario, study=_with(study, seed=study.seed + number))
        if number:
            self._yard.renew(scenario, start_ns)
        else:
            self._yard = Switchyard(scenario, self.bays, start_ns, simulated=self.simulated, vlan=self._vlan)
        plant = self._yard.plant
        return Take(min(plant.faults_s.values(), default=schedule.lead_in_ns / SECOND_NS), plant.solver.movements)

    def frames(self, until_ns: int) -> list[Frames]:
        return list(self._yard.frames(until_ns).values())

    def hear(self, message: GooseMessage, time_ns: int) -> None:
        self._yard.hear(message, time_ns)
