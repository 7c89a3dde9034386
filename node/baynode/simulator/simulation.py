"""Runs a scenario's bays in closed loop in simulated time. They exchange the frames that they would on a bus."""

import dataclasses
import heapq
import itertools
import math
from collections.abc import Iterable, Iterator

import numpy as np

from baynode.bay.bay_file import BayFile
from baynode.bay.bus_wiring import control_block, local_mac
from baynode.bay.offline import OfflineNode
from baynode.bay.wiring import wire
from baynode.common.errors import InputError, suggest
from baynode.records.disturbance import Disturbance
from baynode.records.recorder import Cut
from baynode.settings.sections import source_for
from baynode.signals.events import Event
from baynode.simulator.plant import chance
from baynode.simulator.scenario.bus_sections import Channel
from baynode.simulator.scenario.file import Scenario
from baynode.simulator.switchyard import Switchyard
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames, merge
from baynode.wire.reading import FrameReader, GooseMessage

START_NS = 946_684_800 * SECOND_NS
"""Every scenario begins at the start of the year 2000, so that its files come out the same each time."""
MAX_KEPT_MS = 60_000
_LEAST_STEP_NS = 250_000
_TIME_QUALITY = 10


@dataclasses.dataclass
class _Path:
    delay_ns: int
    chance: np.random.Generator
    loss: float = 0
    outages_ms: list[tuple[float, float]] = dataclasses.field(default_factory=list)

    def carry(self, frames: Frames, not_before_ns: int) -> Frames:
        """A receiver's clock never runs back, so a frame that is known late arrives late."""
        delayed = Frames(frames.octets, frames.starts, np.maximum(frames.times_ns + self.delay_ns, not_before_ns))
        if not self.loss and not self.outages_ms:
            return delayed
        lost, sent_ms = self.chance.random(len(frames)) < self.loss, (frames.times_ns - START_NS) / 1e6
        for from_ms, to_ms in self.outages_ms:
            lost |= (from_ms <= sent_ms) & (sent_ms < to_ms)
        return delayed.picked(np.flatnonzero(~lost))


def _joins(channel: Channel, sender: str, receiver: str) -> bool:
    return channel.sender in (None, sender) and channel.receiver in (None, receiver)


def _address_of(bay: BayFile, bays: Iterable[BayFile]) -> int:
    """The one to which its peers pin it, if they do."""
    source, blocks = local_mac(bay.device.ied), {control_block(bay, name) for name in bay.goose_out}
    for wanted in (each for peer in bays for each in peer.goose_in.values() if each.gocb_ref in blocks):
        source = source_for(wanted, source)
    return source


class _Device:
    """A bay, and the frames on their way to it."""

    def __init__(self, bay: BayFile, source_mac: int, keep: bool) -> None:
        self.node = OfflineNode(wire(bay, source_mac=source_mac), START_NS)
        self.paths: dict[str, _Path] = {}  # by sender
        self.peers: list[tuple[_Device, int]] = []  # the bays that it hears, each with the delay in ns
        self.now_ns = START_NS
        self.from_yard = Frames.of(())
        self.from_peers: list[tuple[int, int, bytes]] = []  # a heap
        self.cut = Cut(bay, self.node.wired.names, self.node.wired.engine) if keep and bay.streams else None

    def _run_to(self, last_ns: int) -> None:
        due, self.from_yard = self.from_yard.split(last_ns)
        self.node.feed(due, last_ns)

    def run(self, stop_ns: int) -> list[tuple[int, bytes]]:
        """Returns the frames that it sends before that time."""
        while self.from_peers and self.from_peers[0][0] < stop_ns:
            time_ns, _, frame = heapq.heappop(self.from_peers)
            self._run_to(time_ns)
            self.node.feed(Frames.of([(time_ns, frame)]), time_ns)
        self._run_to(stop_ns - 1)
        sent, self.node.sent, self.now_ns = self.node.sent, [], stop_ns
        return sent


class Simulation:
    """With `keep`, it holds on to every frame and sample. Raises InputError."""

    def __init__(self, scenario: Scenario, *, keep: bool = False) -> None:
        if keep and scenario.study.duration_ms > MAX_KEPT_MS:
            raise InputError(scenario.origin, "duration_ms", f"files are written for at most {MAX_KEPT_MS} ms")
        self.scenario, self.bays, self._keep = scenario, scenario.load_bays(), keep
        self.yard = Switchyard(scenario, self.bays, START_NS)
        self._devices = {
            name: _Device(bay, _address_of(bay, self.bays.values()), keep) for name, bay in self.bays.items()
        }
        self.nodes = {name: device.node for name, device in self._devices.items()}
        self._traffic: list[Frames] = []
        self._reader, self._order = FrameReader(), itertools.count()
        self._check_channels()
        for name, time_s in self.yard.plant.faults_s.items():
            if 1000 * time_s >= scenario.study.duration_ms:
                cause = f"the run has ended by then; `duration_ms` is {scenario.study.duration_ms:g}"
                raise InputError(scenario.origin, f"[fault.{name}] start_ms", cause)
        self._blocks = {name: {gocb_ref} for name, gocb_ref in self.yard.gocb_refs.items()}  # by sender
        self._blocks |= {name: {control_block(bay, x) for x in bay.goose_out} for name, bay in self.bays.items()}
        for name, bay in self.bays.items():
            self._connect(name, bay)

    def warnings(self) -> Iterator[str]:
        """Of what is allowed, but more often a slip."""
        scenario, published = self.scenario, [each for blocks in self._blocks.values() for each in blocks]
        yield from self.yard.plant.warnings
        yield from (each for node in self.nodes.values() for each in node.wired.warnings)
        wanted = [(f"bay.{name}", x.gocb_ref) for name, bay in self.bays.items() for x in bay.goose_in.values()]
        for name, breaker in scenario.breaker.items():
            wanted += [(f"breaker.{name}", x.gocb_ref) for x in breaker.trip + breaker.close if not isinstance(x, str)]
        for section, gocb_ref in wanted:
            if gocb_ref not in published:
                yield f"{scenario.origin}: [{section}]: nothing publishes {gocb_ref}{suggest(gocb_ref, published)}"
        for gocb_ref in sorted({each for each in published if published.count(each) > 1}):
            yield f"{scenario.origin}: two devices publish {gocb_ref}; give each bay its own `ied`"
        for name, channel in scenario.channel.items():
            if not any(_joins(channel, x, bay) for bay, device in self._devices.items() for x in device.paths):
                yield f"{scenario.origin}: [channel.{name}]: no subscription runs over it"

    def _check_channels(self) -> None:
        scenario = self.scenario
        senders = [*scenario.bay, *scenario.unit, *scenario.breaker, *scenario.goose]
        for name, channel in scenario.channel.items():
            if channel.returns_ms is not None and (channel.fails_ms is None or channel.returns_ms <= channel.fails_ms):
                raise InputError(scenario.origin, f"[channel.{name}] returns_ms", "must come after `fails_ms`")
            for key, given, known in (
                ("sender", channel.sender, senders),
                ("receiver", channel.receiver, scenario.bay),
            ):
                if given is not None and given not in known:
                    raise InputError(
                        scenario.origin, f"[channel.{name}] {key}", f"no such device{suggest(given, known)}"
                    )

    def _connect(self, name: str, bay: BayFile) -> None:
        streams, blocks = {x.sv_id for x in bay.streams.values()}, {x.gocb_ref for x in bay.goose_in.values()}
        for missing in streams - set(self.yard.sv_ids.values()):
            cause = f'no [unit.NAME] sends its stream "{missing}"{suggest(missing, self.yard.sv_ids.values())}'
            raise InputError(self.scenario.origin, f"[bay.{name}]", cause)
        senders = [each for each, sv_id in self.yard.sv_ids.items() if sv_id in streams]
        senders += [each for each, published in self._blocks.items() if blocks & published]
        for sender in senders:
            delay_ms = self.scenario.study.goose_delay_ms if sender in self.bays else 0
            path = _Path(round(delay_ms * 1e6), chance(self.scenario, f"{sender} to {name}"))
            for each in (each for each in self.scenario.channel.values() if _joins(each, sender, name)):
                path.delay_ns = path.delay_ns if each.delay_ms is None else round(each.delay_ms * 1e6)
                path.loss = max(path.loss, each.loss_pct / 100)
                path.outages_ms += [] if each.fails_ms is None else [(each.fails_ms, each.returns_ms or math.inf)]
            self._devices[name].paths[sender] = path
            if sender in self.bays:
                self._devices[name].peers.append((self._devices[sender], max(path.delay_ns, _LEAST_STEP_NS)))

    def run(self) -> "Simulation":
        """The plant runs ahead of the bays by the breakers' time."""
        end_ns = START_NS + round(self.scenario.study.duration_ms * 1e6)
        block_ns = max(round(self.yard.lookahead_s * SECOND_NS), _LEAST_STEP_NS)
        for first_ns in range(START_NS, end_ns, block_ns):
            stop_ns = min(first_ns + block_ns, end_ns)
            made = self.yard.frames(stop_ns)
            self._traffic += made.values() if self._keep else ()
            for device in self._devices.values():
                arriving = [path.carry(made[name], first_ns) for name, path in device.paths.items() if name in made]
                device.from_yard = merge([device.from_yard, *arriving])
            scripted = [each for name in self.scenario.goose for each in made[name]]
            for time_ns, frame in sorted(scripted + self._run_bays(stop_ns), key=lambda each: each[0]):
                for message in self._reader.read(frame):
                    assert isinstance(message, GooseMessage)
                    self.yard.hear(message, time_ns)
            for cut in filter(None, (device.cut for device in self._devices.values())):
                cut.copy()
        return self

    def _run_bays(self, stop_ns: int) -> list[tuple[int, bytes]]:
        """They leapfrog: each runs until a frame that a peer has yet to send could reach it. Returns their frames."""
        sent = []
        while behind := [(name, device) for name, device in self._devices.items() if device.now_ns < stop_ns]:
            for name, device in behind:
                if own := device.run(min([stop_ns, *(peer.now_ns + delay_ns for peer, delay_ns in device.peers)])):
                    self._pass_on(name, Frames.of(own))
                    sent += own
        return sent

    def _pass_on(self, sender: str, frames: Frames) -> None:
        self._traffic += [frames] if self._keep else ()
        for device in self._devices.values():
            for time_ns, frame in device.paths[sender].carry(frames, device.now_ns) if sender in device.paths else ():
                heapq.heappush(device.from_peers, (time_ns, next(self._order), frame))

    @property
    def zero_ms(self) -> float:
        """When the first fault begins, or 0 without one."""
        return 1000 * min(self.yard.plant.faults_s.values(), default=0)

    def events(self, bay: str) -> list[Event]:
        """Timed from the scenario's start."""
        return [change.since(START_NS) for change in self.nodes[bay].changes]

    def timeline(self) -> list[tuple[str, Event]]:
        """Of every bay, breaker and fault, each after its name."""
        lines = [(name, event) for name in self.bays for event in self.events(name) if not event.is_quality]
        for name, time_s in self.yard.plant.faults_s.items():
            lines.append((name, Event(round(time_s * 1000, 3), "fault", self.scenario.fault[name].kind.upper())))
        for each in self.yard.plant.solver.movements:
            state = "closed" if each.closed else "open"
            lines.append((each.breaker, Event(round(each.time_s * 1000, 3), f"pole {each.pole}", state)))
        return sorted(lines, key=lambda line: line[1].t_ms)

    def traffic(self) -> Frames:
        """Every frame, as its sender sent it."""
        return merge(self._traffic)

    def disturbance(self, bay: str) -> Disturbance | None:
        """The whole run, with its trigger at the bay's first start. None for a bay without streams."""
        cut, duration_ms = self._devices[bay].cut, self.scenario.study.duration_ms
        if cut is None:
            return None
        starts = (x.t_ms for x in self.events(bay) if x.ref.endswith((".Str.general", ".Tr.general")) and x.value)
        taken = cut.finish(f"{self.scenario.name}: {bay}", START_NS, 0, duration_ms - 1, _TIME_QUALITY)
        return dataclasses.replace(taken, trigger_ms=next(starts, None))
