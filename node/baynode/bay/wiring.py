"""Turns a bay file into an engine that is ready to run. Every error in the settings has shown by then."""

import cmath
import dataclasses
import math
from collections.abc import Iterator, Mapping, Sequence, Sized

from baynode.bay import blocking, bus_wiring
from baynode.bay.bay_file import BayFile
from baynode.bay.data_model import published_nodes
from baynode.bay.device_wiring import wire_device, wire_stepless_nodes
from baynode.bay.group_wiring import fill_bank
from baynode.bay.node_wiring import Configuration, NodeBuilder, Unit, behind_logic, sources_of
from baynode.common.errors import InputError
from baynode.compiled import primitives
from baynode.compiled.struct import Octets, new, octets_of
from baynode.engine.state import MAX_PUBLICATIONS, MAX_SUBSCRIPTIONS, MAX_TASKS, Engine
from baynode.protection.node import MAX_STREAMS, NO_STREAM
from baynode.protection.roles import TripLogic
from baynode.settings.sections import mac_number
from baynode.settings.tables import in_section
from baynode.signals.events import EventReader
from baynode.signals.names import Kind, Names, SignalError
from baynode.signals.table import NEVER
from baynode.streams.publication import Publication
from baynode.wire import data

_GOOSE_MACS = range(0x010C_CD01_0000, 0x010C_CD01_0200)
_SV_MACS = range(0x010C_CD04_0000, 0x010C_CD04_0200)
_SV_APPIDS = range(0x4000, 0x8000)
_LINE_OHM_PER_KM = (0.05, 0.8)
_LEAST_LINE_ANGLE_DEG = 15
_RESERVED_APPIDS = range(0xC000, 0x10000)


@dataclasses.dataclass
class WiredBay:
    settings: BayFile
    engine: Engine
    names: Names
    units: list[Unit]  # the engine holds only their addresses
    warnings: list[str]
    builder: NodeBuilder
    configuration: Configuration  # of the bay file's own sections
    _fresh: list[Octets] = dataclasses.field(default_factory=list)  # each state as its setting group begins

    @property
    def nodes(self) -> dict[str, Unit]:
        return self.builder.nodes

    def link(self) -> None:
        """Compiles the steps in use, or loads them from the cache, and gives the engine their addresses."""
        from baynode.compiled import native

        self._fresh = [self.configuration.images[unit].copy() for unit in self.units]
        for task, unit, fresh in zip(self.engine.tasks, self.units, self._fresh, strict=False):
            task.fresh_address, task.state_octets = primitives.pointer(fresh), len(fresh) - unit.retained_octets
            task.mode_point = self.names.find(f"{unit.owner}.Mod").point
            task.behaviour_point = self.names.find(f"{unit.owner}.Beh").point
            task.code_address = native.step_address(unit.step, unit.title.lower())
            task.state_address = native.state_address(unit.state)
            task.stream = NO_STREAM if unit.on_every_pass else unit.stream
            if unit.slot is not None:
                self.engine.bay.measurements[unit.slot] = task.state_address
        self.engine.task_count = len(self.units)

    def configured(self, values: Mapping[str, float]) -> Configuration:
        """What the nodes come to with those settings. Raises InputError."""
        changed = self.settings.with_values(values)
        return self.configuration if changed.nodes == self.settings.nodes else self.builder.configure(changed)

    def standing_alone(self, values: Mapping[str, float]) -> dict[str, float | str]:
        """Those values, and each default input that they would change if they were group 1's."""
        return {**values, **self.configured(values).pinned}

    def prepare_groups(self, groups: Sequence[Mapping[str, float]]) -> list[str]:
        """Fills the bank that the engine is not using with those values, and returns any warnings that they add.

        Raises InputError if any cannot be used.
        """
        first, shared = self.configuration, self.engine.groups
        images, warnings = [[first.images[unit] for unit in self.units]], list[str]()
        for number, values in enumerate(groups, 1):
            try:
                made = self.configured(values)
            except InputError as error:
                raise InputError(error.source, f"group {number}: {error.place}", error.cause) from None
            images.append([made.images.get(unit, first.images[unit]) for unit in self.units])
            added = (each for each in made.warnings if each not in first.warnings)
            warnings += (f"{self.settings.source}: group {number}: {each}" for each in added)
        with in_section(self.settings.source, "group"):
            fill_bank(shared.banks[1 - shared.bank], shared.banks[shared.bank], images)
        return warnings

    def event_reader(self, position: int = 0) -> EventReader:
        return EventReader(self.engine.bay.table, self.names, position)


def _check_limit(bay: BayFile, what: str, items: Sized, limit: int) -> None:
    if len(items) > limit:
        raise InputError(bay.source, "", f"{len(items)} {what}, and the limit is {limit}")


def _warnings(bay: BayFile) -> Iterator[str]:
    """Settings that are legal, and probably not meant."""
    for name, stream in bay.streams.items():
        if stream.appid is not None and stream.appid not in _SV_APPIDS:
            yield f"[sv.{name}] appid: {stream.appid:#06x} is outside the usual 0x4000 to 0x7fff"
        if stream.mac is not None and mac_number(stream.mac) not in _SV_MACS:
            yield f"[sv.{name}] mac: outside the usual 01-0C-CD-04-00-00 to 01-FF"
    for direction, sections in (("out", bay.goose_out), ("in", bay.goose_in)):
        for name, goose in sections.items():
            if goose.appid is not None and (goose.appid in _SV_APPIDS or goose.appid in _RESERVED_APPIDS):
                yield f"[goose.{direction}.{name}] appid: {goose.appid:#06x} is outside the usual ranges for GOOSE"
            if goose.mac is not None and mac_number(goose.mac) not in _GOOSE_MACS:
                yield f"[goose.{direction}.{name}] mac: outside the usual 01-0C-CD-01-00-00 to 01-FF"
    own = {bus_wiring.control_block(bay, name) for name in bay.goose_out}
    for name in (name for name, goose in bay.goose_in.items() if goose.gocb_ref in own):
        yield f"[goose.in.{name}] gocb_ref: that is this bay's own publication"
    yield from blocking.warnings(bay.graph, bay.streams, bay.goose_out)
    if line := bay.line:
        ohm_per_km, angle_deg = line.z1.imag / line.length_km, math.degrees(cmath.phase(line.z1))
        if not _LINE_OHM_PER_KM[0] <= ohm_per_km <= _LINE_OHM_PER_KM[1] or angle_deg < _LEAST_LINE_ANGLE_DEG:
            found = f"{ohm_per_km:.3g} ohm/km of reactance at {angle_deg:.0f} deg"
            yield f"[line] z1_ohm: {found} is unusual; it should be [R, X], in primary ohms, for the whole line"
    if any(node.trips for node in bay.graph.nodes.values()) and not bay.graph.having(TripLogic):
        yield "no [PTRC1] section, so no function makes a trip"


def wire(bay: BayFile, *, source_mac: int | None = None, engine: Engine | None = None) -> WiredBay:
    """Fills in `engine`, which must be all zero, or else a new one. Compiles nothing. Raises InputError."""
    wired = _connect(bay, source_mac, engine)
    groups = wired.engine.groups
    wired.warnings += wired.prepare_groups([each.values for each in bay.groups])
    groups.count, groups.selected, groups.bank = bay.group_count, 1, 1
    return wired


def wire_for_bench(bay: BayFile, node: str) -> WiredBay:
    """Group 1 alone, with a point for a test set to drive in place of each of that node's inputs."""
    wired = _connect(dataclasses.replace(bay, groups=bay.groups[:1]), on_bench=node)
    wired.engine.groups.count = wired.engine.groups.selected = 1
    return wired


def _initialise_points(engine: Engine, names: Names) -> None:
    table = engine.bay.table
    table.point_count = names.point_count
    for index in range(NEVER + 1, names.point_count):
        point, named = table.points[index], names.objects.get(index)
        if named is None or named.initial is None:
            point.quality = data.INVALID
        elif named.data_class.attributes[0].kind == Kind.BOOLEAN:
            point.bits = int(named.initial)
        else:
            point.value = named.initial


def _published(engine: Engine) -> Iterator[tuple[Publication, list[int]]]:
    """Each publication, with its points."""
    for each in (engine.publications[index] for index in range(engine.publication_count)):
        yield each, [int(each.parts[index].point) for index in range(each.part_count)]


def _mark_trips(engine: Engine, bay: BayFile, units: list[Unit]) -> None:
    """A publication that carries a PTRC's output leaves ahead of the others, whatever its APPID."""
    trip_logic = bay.graph.having(TripLogic)
    trips = {point for unit in units if unit.name in trip_logic for point in unit.writes}
    for publication, points in _published(engine):
        publication.trips |= bool(trips & behind_logic(points, units))


def _publishers_first(engine: Engine, units: list[Unit]) -> list[Unit]:
    """And all that they read, so that a trip need not wait for metering or fault location."""
    published = [point for _, points in _published(engine) for point in points]
    first = set(sources_of(published, units))
    engine.last_publisher = len(first) - 1
    return sorted(units, key=lambda unit: unit not in first)


def _connect(
    bay: BayFile, source_mac: int | None = None, engine: Engine | None = None, on_bench: str | None = None
) -> WiredBay:
    _check_limit(bay, "SV streams", bay.streams, MAX_STREAMS)
    _check_limit(bay, "GOOSE subscriptions", bay.goose_in, MAX_SUBSCRIPTIONS)
    _check_limit(bay, "GOOSE publications", bay.goose_out, MAX_PUBLICATIONS)
    _check_limit(bay, "logical nodes and user signals", [*bay.nodes, *bay.logic], MAX_TASKS)
    engine = new(Engine) if engine is None else engine
    names = Names()
    builder = NodeBuilder(engine, names, bay)
    engine.ied.source_mac = source_mac or bus_wiring.local_mac(bay.device.ied)
    try:
        wire_device(engine, names, bay)
        for name in bay.streams:
            with in_section(bay.source, f"sv.{name}"):
                bus_wiring.wire_stream(engine, names, bay, name)
        for name, settings in bay.goose_in.items():
            with in_section(bay.source, f"goose.in.{name}"):
                bus_wiring.wire_subscription(engine, names, name, settings)
        units, configuration = builder.build(on_bench)
    except SignalError as error:
        raise InputError(bay.source, "", str(error)) from None
    _check_limit(bay, "logical nodes and expressions", units, MAX_TASKS)
    nodes = published_nodes(bay, names)
    for name in bay.goose_out:
        with in_section(bay.source, f"goose.out.{name}"):
            bus_wiring.wire_publication(engine, names, nodes, bay, name)
    _mark_trips(engine, bay, units)
    units = _publishers_first(engine, units)

    _initialise_points(engine, names)
    wire_stepless_nodes(engine, names)
    engine.lead_stream = NO_STREAM
    engine.published_changes = -1
    engine.clock.time_quality = data.UNSYNCHRONISED
    warnings = [f"{bay.source}: {each}" for each in (*_warnings(bay), *configuration.warnings)]
    configuration.images |= {unit: octets_of(unit.state).copy() for unit in units}
    return WiredBay(bay, engine, names, units, warnings, builder, configuration)
