"""A scenario's plant as its process bus shows it: frames come from merging units and breakers, and GOOSE works those.

It reads no clock and opens no socket, so it serves `simulate` and `inject` alike.
"""

import dataclasses
import itertools
from collections.abc import Mapping

from baynode.bay.bay_file import BayFile
from baynode.bay.bus_wiring import local_mac
from baynode.common.errors import InputError
from baynode.settings.sections import GooseInput
from baynode.settings.tables import in_section
from baynode.simulator.breaker_unit import Coil, contacts_of, position_block, positions
from baynode.simulator.impairments import Impairments
from baynode.simulator.merging_unit import USUAL_VLAN, MergingUnit, Vlan
from baynode.simulator.plant import Plant, chance
from baynode.simulator.publisher import Publisher
from baynode.simulator.scenario.file import Scenario
from baynode.simulator.unit_stream import stream_of
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames
from baynode.wire.reading import GooseMessage

_LONGEST_LOOKAHEAD_S = 0.25


@dataclasses.dataclass(frozen=True)
class Command:
    time_s: float
    breaker: str
    poles: str
    close: bool


class Switchyard:
    """The scenario's time 0 is `start_ns`, which must be a sampling instant at every rate. Raises InputError."""

    def __init__(
        self,
        scenario: Scenario,
        bays: Mapping[str, BayFile],
        start_ns: int,
        *,
        simulated: bool = False,
        vlan: Vlan = USUAL_VLAN,
    ) -> None:
        self._scenario, self._start_ns = scenario, start_ns
        self.commands: list[Command] = []
        self.sv_ids: dict[str, str] = {}  # by sender, as is the next
        self.gocb_refs: dict[str, str] = {}
        self._units: dict[str, MergingUnit] = {}
        self._impairments: dict[str, Impairments] = {}
        self._publishers: dict[str, Publisher] = {}
        self._coils: dict[str, tuple[Coil, Coil]] = {}
        names = [*scenario.unit, *scenario.breaker, *scenario.goose, *scenario.bay]
        for name in (name for name in names if names.count(name) > 1):
            raise InputError(scenario.origin, "", f"{name} is the name of two devices")
        self.plant = Plant(scenario, {name: self._add_unit(name, bays, simulated, vlan) for name in scenario.unit})
        self.closed = {name: "ABC" if closed else "" for name, closed in self.plant.starts_closed.items()}
        self._movements_seen = 0

        subscribed = {each.gocb_ref: each for bay in bays.values() for each in bay.goose_in.values()}

        def add_publisher(name: str, gocb_ref: str) -> Publisher:
            self.gocb_refs[name] = gocb_ref
            wanted = subscribed.get(gocb_ref) or GooseInput(gocb_ref=gocb_ref)
            return self._publishers.setdefault(name, Publisher(wanted, simulated=simulated))

        for name, breaker in scenario.breaker.items():
            with in_section(scenario.origin, f"breaker.{name}"):
                trip, close = contacts_of(bays, breaker.trip, "trip"), contacts_of(bays, breaker.close, "close")
            self._coils[name] = Coil(trip), Coil(close)
            if breaker.announce or position_block(name) in subscribed:
                add_publisher(name, position_block(name)).change(start_ns, positions(self.closed[name]))
        for name, signals in scenario.goose.items():
            add_publisher(name, signals.gocb_ref)
            self._plan_signals(name)

    def _plan_signals(self, name: str) -> None:
        signals, publisher = self._scenario.goose[name], self._publishers[name]
        publisher.change(self._start_ns, signals.values)
        for change in sorted(signals.changes, key=lambda each: each.at_ms):
            if change.values and list(map(type, change.values)) != list(map(type, signals.values)):
                cause = "must have the number and types of the first; write 20.0 for a float"
                raise InputError(self._scenario.origin, f"[goose.{name}] changes.values", cause)
            publisher.change(self._start_ns + round(change.at_ms * 1e6), change.values)

    def renew(self, scenario: Scenario, start_ns: int) -> None:
        """Starts a like scenario where the frames have got to. Its streams and publishers carry on counting."""
        self._scenario, self._start_ns, self.commands, self._movements_seen = scenario, start_ns, [], 0
        self.plant = Plant(scenario, self.plant.rates)
        for impairments in self._impairments.values():
            impairments.start_ns = start_ns
        for name, closed in self.plant.starts_closed.items():
            before, self.closed[name] = self.closed[name], "ABC" if closed else ""
            if name in self._publishers and self.closed[name] != before:
                self._publishers[name].change(start_ns, positions(self.closed[name]))
        for name in (name for name, signals in scenario.goose.items() if signals.changes):
            self._plan_signals(name)

    def _add_unit(self, name: str, bays: Mapping[str, BayFile], simulated: bool, vlan: Vlan) -> int:
        """Returns its rate."""
        scenario, unit = self._scenario, self._scenario.unit[name]
        with in_section(scenario.origin, f"unit.{name}"):
            stream, neutral = stream_of(name, unit, scenario.study.frequency_hz, bays)
        assert stream.samples_per_second
        self.sv_ids[name] = stream.sv_id
        if unit.troubles:
            self._impairments[name] = Impairments(unit.troubles, self._start_ns, chance(scenario, f"{name} troubles"))
        self._units[name] = MergingUnit(
            stream,
            stream.samples_per_second,
            self._start_ns,
            local_mac(name),
            asdus_per_frame=unit.asdus_per_frame,
            smp_synch=unit.smp_synch,
            simulated=simulated,
            troubles=self._impairments.get(name),
            vlan=vlan,
            neutral=neutral,
        )
        return stream.samples_per_second

    @property
    def lookahead_s(self) -> float:
        """How far it can be run ahead of the GOOSE that it hears, since no breaker moves sooner."""
        breakers = self._scenario.breaker.values()
        delays_ms = [*(x.open_ms for x in breakers if x.trip), *(x.close_ms for x in breakers if x.close)]
        return min([_LONGEST_LOOKAHEAD_S, *(each / 1000 for each in delays_ms)])

    def _note_movements(self) -> None:
        movements = self.plant.solver.movements
        # Poles that move together make one change.
        fresh, self._movements_seen = movements[self._movements_seen :], len(movements)
        for (name, time_us), group in itertools.groupby(fresh, lambda each: (each.breaker, round(each.time_s * 1e6))):
            closed, by_hand = set(self.closed[name]), self._scenario.breaker[name].operations
            for each in group:
                if not each.closed:
                    closed.discard(each.pole)
                elif not any(each.pole in x.flashover and abs(x.at_ms * 1000 - time_us) < 500 for x in by_hand):
                    closed.add(each.pole)
            self.closed[name] = "".join(sorted(closed))
            if name in self._publishers:
                self._publishers[name].change(self._start_ns + time_us * 1000, positions(self.closed[name]))

    def frames(self, until_ns: int) -> dict[str, Frames]:
        """By sender, all that it has made before that time. An impairment can give a frame a later one."""
        rows = self.plant.advance((until_ns - self._start_ns) / SECOND_NS)
        self._note_movements()
        frames = {name: unit.frames(rows[name]) for name, unit in self._units.items()}
        return frames | {name: publisher.frames(until_ns) for name, publisher in self._publishers.items()}

    def hear(self, message: GooseMessage, time_ns: int) -> None:
        solver, time_s = self.plant.solver, (time_ns - self._start_ns) / SECOND_NS
        for name, (trip, close) in self._coils.items():
            breaker, opening, closing = self._scenario.breaker[name], trip.hear(message), close.hear(message)
            closing = "".join(pole for pole in closing if pole not in trip.poles)
            for poles, work, delay_ms in (
                (opening, solver.open, breaker.open_ms),
                (closing, solver.close, breaker.close_ms),
            ):
                if poles and time_s >= 0:  # an earlier command was meant for the plant before `renew`
                    self.commands.append(Command(time_s, name, poles, work == solver.close))
                    # The contacts of a pole that has flashed over are apart already, so a trip cannot clear it.
                    flashed = "".join(x.flashover for x in breaker.operations if x.at_ms <= time_s * 1000 + delay_ms)
                    free = "".join(pole for pole in poles if pole not in breaker.stuck + flashed)
                    work(name, free, max(time_s + delay_ms / 1000 - solver.time_s, 0))
