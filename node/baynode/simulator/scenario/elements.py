"""Builds the network that a scenario describes."""

import collections
import contextlib
import dataclasses
import itertools
import math
from collections.abc import Iterator

import numpy as np

from baynode.common.errors import InputError, suggest
from baynode.protection.vector_group import parse_vector_group
from baynode.settings.base import SettingError
from baynode.settings.tables import in_section
from baynode.simulator.grid import instruments
from baynode.simulator.grid.instruments import Instrument
from baynode.simulator.grid.network import EARTH, FAULT_KINDS, PHASES, Core, Network, Places, Restrike, Switch
from baynode.simulator.grid.sources import Change
from baynode.simulator.grid.transformers import Transformer, Winding
from baynode.simulator.scenario import bus_sections as bus
from baynode.simulator.scenario import plant_sections as plant
from baynode.simulator.scenario.coils import add_coil
from baynode.simulator.scenario.converter import Converter, design_of
from baynode.simulator.scenario.corridor import Corridor, add_series_capacitor, corridors
from baynode.simulator.scenario.file import Scenario
from baynode.simulator.scenario.topology import check_topology, element_buses

_ANTI_ALIAS = {"butterworth": instruments.butterworth, "four-pole": instruments.four_poles}


class Elements:
    """Raises InputError."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self.network = Network(scenario.study.frequency_hz, scenario.study.actual_hz)
        self.fault_switches: dict[str, range] = {}
        self.fault_nodes: dict[str, dict[int, int]] = {}  # by phase, the one or two whose voltage it shorts
        self._star_currents: dict[str, tuple[Places, int]] = {}
        self._transformers: dict[str, Transformer] = {}
        self._corridors: dict[str, Corridor] = {}
        self._buses_of = {name: buses for (_, name), buses in element_buses(scenario).items()}
        self._buses = {name for each in self._buses_of.values() for name in each}
        self._buses |= {each.bus for each in scenario.breaker.values()} | {f"{name}_tap" for name in scenario.capacitor}
        self._buses |= {f"{name}_{at}" for name, x in scenario.source.items() if x.stator for at in ("star", "tap")}
        self._check_names()

        for group in ("breaker", "source", "series_capacitor", "transformer", "load", "capacitor"):
            self._add_all(group)
        for names in corridors(scenario):
            with self._in_section("line", names[-1]):
                self._corridors |= dict.fromkeys(names, Corridor(self.network, scenario, names, self._terminal))
        self.warnings = check_topology(scenario)
        self._add_all("fault")
        self._add_all("unit")

    @contextlib.contextmanager
    def _in_section(self, group: str, name: str) -> Iterator[None]:
        with in_section(self._scenario.origin, f"{group}.{name}"):
            try:
                yield
            except SettingError:
                raise
            except ValueError as error:
                raise SettingError("", str(error)) from None

    def _add_all(self, group: str) -> None:
        sections = getattr(self._scenario, group).items()
        # Converters come last, since they start in step with the first source.
        for name, section in sorted(sections, key=lambda each: group == "source" and each[1].converter is not None):
            with self._in_section(group, name):
                getattr(self, f"_add_{group}")(name, section)

    def _check_names(self) -> None:
        each = self._scenario
        groups = (each.source, each.load, each.capacitor, each.line, each.transformer, each.series_capacitor)
        counts = collections.Counter(name for group in (*groups, each.breaker, self._buses) for name in group)
        for name in (name for name, count in counts.items() if count > 1):
            raise InputError(each.origin, "", f"{name} is the name of two things; buses and plant each need their own")

    def _terminal(self, element: str, at_bus: str) -> str:
        has_breaker = any((each.feeds, each.bus) == (element, at_bus) for each in self._scenario.breaker.values())
        return f"{element} at {at_bus}" if has_breaker else at_bus

    def _feeder_side(self, breaker: bus.Breaker) -> str:
        return breaker.feeds if breaker.feeds in self._buses else f"{breaker.feeds} at {breaker.bus}"

    def _add_breaker(self, name: str, breaker: bus.Breaker) -> None:
        if breaker.feeds not in self._buses and breaker.bus not in self._buses_of.get(breaker.feeds, ()):
            there = [element for element, buses in self._buses_of.items() if breaker.bus in buses]
            raise SettingError(
                "feeds", f"is neither a bus nor an element at {breaker.bus}{suggest(breaker.feeds, there)}"
            )
        line = self._scenario.line.get(breaker.feeds)
        closed = breaker.closed and (line is None or line.state == "in-service")
        self.network.breaker(name, breaker.bus, self._feeder_side(breaker), closed=closed, poles_ohm=breaker.poles_ohm)

    def _add_converter(self, name: str, source: plant.Source, converter: Converter) -> None:
        for key in sorted(source.model_fields_set - {"bus", "voltage_kv", "converter"}):
            raise SettingError(key, "has no meaning with a `converter`")
        design = design_of(converter, source.voltage_kv or self._scenario.study.voltage_kv)
        terminal = self._terminal(name, source.bus)
        self._star_currents[name] = self.network.converter(name, terminal, design, earthed=converter.earthed), 1

    def _add_source(self, name: str, source: plant.Source) -> None:
        if source.converter:
            self._add_converter(name, source, source.converter)
            return
        if source.z1_ohm is None:
            raise SettingError("z1_ohm", "missing; a source needs it, unless it has a `converter`")
        z1_ohm, z0_ohm = complex(*source.z1_ohm), complex(*(source.z0_ohm or source.z1_ohm))
        changes = [
            Change(x.at_ms / 1e3, x.over_ms / 1e3, x.frequency_hz, x.voltage_pu, x.angle_deg) for x in source.changes
        ]
        if any(later.at_s < earlier.at_s + earlier.over_s - 1e-9 for earlier, later in itertools.pairwise(changes)):
            raise SettingError("changes", "one begins before the one ahead of it has ended")
        network, stator, terminal = self.network, source.stator, self._terminal(name, source.bus)
        voltage_kv = source.voltage_kv or self._scenario.study.voltage_kv

        def add_winding(star: Places | None, end: str, share: float) -> Places:
            ohms = share * z1_ohm, share * z0_ohm
            emf = share * voltage_kv, source.angle_deg
            currents = network.source(end, *emf, *ohms, source.frequency_hz, changes, star)
            harmonics = [
                (3, stator.third_harmonic_pct if stator else 0),
                *((x.order, x.size_pct) for x in source.harmonics),
            ]
            network.emfs += [network.emfs[-1].harmonic(order, pct / 100) for order, pct in harmonics if pct]
            return currents

        if stator is None:
            earth = add_coil(network, self._scenario, source.coil, source.bus, voltage_kv) if source.coil else EARTH
            self._star_currents[name] = add_winding([earth] * 3, terminal, 1), 1
            return
        if source.coil:
            raise SettingError("coil", "give this or `stator`, whose star point has a resistor")
        star = network.bus(f"{name}_star")
        network.series(star, [EARTH] * 3, np.full((3, 3), complex(stator.neutral_ohm)))
        self._star_currents[name] = add_winding(star, f"{name}_tap", stator.tap_pct / 100), 1
        add_winding(network.bus(f"{name}_tap"), terminal, 1 - stator.tap_pct / 100)

    def _add_series_capacitor(self, name: str, capacitor: plant.SeriesCapacitor) -> None:
        if (capacitor.buses is None) == (capacitor.line is None):
            raise SettingError("line", "give either this or `buses`")
        if capacitor.buses:
            start, end = (self._terminal(name, each) for each in capacitor.buses)
            add_series_capacitor(self.network, start, end, capacitor)
        elif capacitor.line not in self._scenario.line:
            raise SettingError("line", f"no such line{suggest(capacitor.line or '', self._scenario.line)}")

    def _add_transformer(self, name: str, data: plant.Transformer) -> None:
        group = parse_vector_group(data.vector_group)
        for key, count in (("windings_kv", len(data.windings_kv)), ("vector_group", len(group))):
            if count != len(data.buses):
                raise SettingError(key, f"has {count} windings, and `buses` {len(data.buses)}")
        if len(data.leakage_pct) != math.comb(len(group), 2):
            raise SettingError("leakage_pct", "needs one value for each pair of windings")
        neutrals_ohm = [*data.neutral_ohm, 0, 0, 0]
        windings = [
            Winding(self._terminal(name, at), kv, each.connection, each.clock, ohm if each.earthed else None)
            for at, kv, each, ohm in zip(data.buses, data.windings_kv, group, neutrals_ohm, strict=False)
        ]
        if coil := data.coil:
            if coil.winding > len(group) or not group[coil.winding - 1].earthed:
                raise SettingError("coil.winding", f"{data.vector_group} has no N in winding {coil.winding}")
            index = coil.winding - 1
            node = add_coil(self.network, self._scenario, coil, data.buses[index], data.windings_kv[index])
            windings[index] = dataclasses.replace(windings[index], earth=node)
        air_core_pu = (data.air_core_pct or 2 * data.leakage_pct[0]) / 100
        cores = [Core(data.knee_pu, air_core_pu, data.magnetising_pct / 100, each) for each in data.remanence_pu]
        leakages_pu = [each / 100 for each in data.leakage_pct]
        self._transformers[name] = Transformer(
            self.network, windings, data.rating_mva, leakages_pu, data.resistance_pct / 100, cores
        )

    def _star(self, earthed: bool) -> Places:
        return [EARTH if earthed else self.network.nodes(1)[0]] * 3

    def _add_load(self, name: str, load: plant.Load) -> None:
        if not load.mw + load.mvar > 1e-6:
            raise SettingError("mw", "give this or `mvar`, or both")
        ohm = (load.voltage_kv or self._scenario.study.voltage_kv) ** 2 / complex(load.mw, -load.mvar)
        nodes = self.network.bus(self._terminal(name, load.bus))
        if load.on_ms is not None or load.off_ms is not None:
            on_s, off_s = (math.inf if each is None else each / 1000 for each in (load.on_ms, load.off_ms))
            if load.on_ms is not None and off_s <= on_s:
                raise SettingError("off_ms", "must come after `on_ms`")
            supply, nodes = nodes, self.network.nodes(3)
            contacts = map(self.network.contact, supply, nodes)
            self.network.switches += [Switch(each, load.on_ms is None, on_s, off_s) for each in contacts]
        self._star_currents[name] = (
            self.network.series(nodes, self._star(load.earthed), ohm * np.eye(3, dtype=complex)),
            -1,
        )

    def _add_capacitor(self, name: str, bank: plant.Capacitor) -> None:
        network, voltage_kv = self.network, bank.voltage_kv or self._scenario.study.voltage_kv
        farads = bank.mvar / voltage_kv**2 / (math.tau * network.nominal_hz)
        top, tap = network.bus(self._terminal(name, bank.bus)), network.bus(f"{name}_tap")
        upper = np.eye(3) * farads / (1 - bank.tap_pct / 100)
        if fuse := bank.blown_fuse:
            phase, inner = PHASES.index(fuse.phase.upper()), network.nodes(1)
            network.capacitors(inner, [tap[phase]], upper[phase, phase] * fuse.loss_pct / 100)
            network.switches.append(Switch(network.contact(top[phase], inner[0]), True, parts_s=fuse.at_ms / 1000))
            upper[phase, phase] *= 1 - fuse.loss_pct / 100
        network.capacitors(top, tap, upper)
        network.capacitors(tap, self._star(bank.earthed), farads / (bank.tap_pct / 100))

    def _fault_bus(self, fault: plant.Fault) -> str:
        scenario = self._scenario
        if (fault.at_pct is None) == (fault.at in scenario.line or fault.at in scenario.transformer):
            raise SettingError("at_pct", "is needed on a line or a transformer, and has no meaning elsewhere")
        if fault.at in scenario.line:
            return self._corridors[fault.at].point(fault.at, fault.at_pct)
        if fault.at in scenario.transformer:
            buses = scenario.transformer[fault.at].buses
            if fault.winding > len(buses):
                raise SettingError("winding", f"{fault.at} has only {len(buses)}")
            return self._terminal(fault.at, buses[fault.winding - 1])
        return self._feeder_side(scenario.breaker[fault.at]) if fault.at in scenario.breaker else fault.at

    def _add_fault(self, name: str, fault: plant.Fault) -> None:
        network, scenario, kind = self.network, self._scenario, fault.kind.upper()
        places = [*self._buses, *scenario.line, *scenario.transformer, *scenario.breaker]
        if fault.at not in places:
            raise SettingError("at", f"no bus, line, transformer or breaker {fault.at}{suggest(fault.at, places)}")
        for key in ("inception_deg", "lasts_ms", "resistance_ohm") if fault.kind in plant.OPEN_KINDS else ():
            if getattr(fault, key):
                raise SettingError(key, "has no meaning for an open conductor, which parts for good at a current zero")
        if fault.arc_kv and (fault.at in scenario.transformer or kind not in FAULT_KINDS):
            raise SettingError("arc_kv", "has no meaning in a winding, or for an open conductor")
        if fault.restrike and (fault.at in scenario.transformer or kind not in ("AG", "BG", "CG")):
            raise SettingError("restrike", "is for a fault of one phase to earth, outside a winding")
        at, first, start_s = self._fault_bus(fault), len(network.switches), fault.start_ms / 1000
        end_s = math.inf if fault.lasts_ms is None else start_s + fault.lasts_ms / 1000
        phases = kind.rpartition("-")[2].removesuffix("G")
        if fault.at in scenario.transformer:
            if len(phases) > 1 or fault.kind in plant.OPEN_KINDS or not fault.at_pct:
                raise SettingError("kind", "in a winding, a fault is like `ag` or `turns-a`, with `at_pct` above 0")
            details = fault.winding - 1, phases, fault.at_pct / 100, fault.resistance_ohm
            switch = Switch(0, False, start_s, end_s)
            self._transformers[fault.at].add_fault(*details, to_earth=kind.endswith("G"), at=switch)
        elif fault.kind in plant.TURN_KINDS or (fault.kind in plant.OPEN_KINDS and fault.at not in scenario.line):
            raise SettingError("kind", "shorted turns are in a transformer, and an open conductor in a line")
        elif kind.endswith("G"):
            x = fault.restrike
            restrike = Restrike(x.burns_ms / 1000, x.after_ms / 1000, x.voltage_kv * 1e3) if x else None
            network.fault(at, kind, start_s, end_s, 0, fault.resistance_ohm, fault.arc_kv * 1e3, restrike)
        elif fault.kind not in plant.OPEN_KINDS:
            share = 1 if kind == "ABC" else 0.5
            network.fault(at, kind, start_s, end_s, share * fault.resistance_ohm, arc_v=share * fault.arc_kv * 1e3)
        self.fault_switches[name] = range(first, len(network.switches))
        shorted = [PHASES.index(each) for each in phases[: 1 + (len(phases) == 2)]]
        self.fault_nodes[name] = {phase: network.bus(at)[phase] for phase in shorted}

    def _unit_currents(self, unit: bus.Unit) -> tuple[Places, int]:
        if unit.breaker is not None and unit.star_point_of is not None:
            raise SettingError("breaker", "give this or `star_point_of`, not both")
        if unit.breaker is not None:
            if unit.breaker not in self._scenario.breaker:
                raise SettingError("breaker", f"no such breaker{suggest(unit.breaker, self._scenario.breaker)}")
            return self.network.breaker_currents(unit.breaker), 1
        if unit.star_point_of is None:
            return self._star(earthed=False), 1  # a node that stays at zero
        if unit.star_point_of not in self._star_currents:
            raise SettingError(
                "star_point_of", f"no such source or load{suggest(unit.star_point_of, self._star_currents)}"
            )
        return self._star_currents[unit.star_point_of]

    def _unit_voltages(self, unit: bus.Unit) -> Places:
        if unit.vt in self._buses:
            return self.network.bus(unit.vt)
        if unit.vt not in ("feeder", "bus"):
            raise SettingError("vt", f"no such bus{suggest(unit.vt, ['feeder', 'bus', *self._buses])}")
        if unit.breaker is None:
            return self._star(earthed=False)
        breaker = self._scenario.breaker[unit.breaker]
        return self.network.bus(breaker.bus if unit.vt == "bus" else self._feeder_side(breaker))

    def _add_unit(self, name: str, unit: bus.Unit) -> None:
        if not (unit.breaker or unit.star_point_of or unit.neutral_of) and unit.vt in ("feeder", "bus"):
            raise SettingError("breaker", "missing, so it measures nothing; or give `star_point_of`, or a bus as `vt`")
        shape = _ANTI_ALIAS.get(unit.anti_alias)
        plain = shape(unit.anti_alias_hz / self.network.nominal_hz) if shape else instruments.UNFILTERED
        cvt = unit.cvt and instruments.cvt(unit.cvt.burden_pu, plain, active=unit.cvt.suppression == "active")
        (currents, sign), ct = self._unit_currents(unit), unit.ct
        sign, saturation_a = -sign if unit.reversed else sign, ct.saturation_a if ct else None
        meter = self.network.meters[name] = [
            Instrument(place, sign, plain, saturation_a, remanence_pu)
            for place, remanence_pu in zip(currents, ct.remanence_pu if ct else [0] * 3, strict=True)
        ]
        meter += [Instrument(place, 1, cvt or plain) for place in self._unit_voltages(unit)]
        if unit.neutral_of is not None:
            core = (unit.neutral_ct.saturation_a, unit.neutral_ct.remanence_pu) if unit.neutral_ct else ()
            meter.append(Instrument(*self._neutral_current(unit, unit.neutral_of), plain, *core))
            return
        for key in ("neutral_ct", "neutral_noise_a", "neutral_offset_a"):
            if getattr(unit, key):
                raise SettingError(key, "has no meaning without `neutral_of`")
        if any(each.channel == "in" for each in unit.outliers):
            raise SettingError("outliers", "the channel `in` needs `neutral_of`")

    def _neutral_current(self, unit: bus.Unit, name: str) -> tuple[int, int]:
        """Its place and sign."""
        if name in self._scenario.source:
            return self.network.total(self._star_currents[name][0]), 1
        if name in self._scenario.breaker:
            return self.network.total(self.network.breaker_currents(name)), -1 if unit.reversed else 1
        transformer = self._transformers.get(name)
        neutral = [*(transformer.neutral_currents if transformer else []), None, None, None][unit.neutral_winding - 1]
        if neutral is None:
            cause = f"must be a transformer whose winding {unit.neutral_winding} is earthed, a source or a breaker"
            raise SettingError("neutral_of", cause)
        return neutral, 1
