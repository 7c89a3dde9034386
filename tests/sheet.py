"""The test set that most tests use: states or simulated faults in, events out, all in sample time."""

import cmath
import math
import re
from dataclasses import dataclass, field

import numpy as np

from baynode.bay.bay_file import parse_bay
from baynode.bay.offline import OfflineNode
from baynode.bay.wiring import wire
from baynode.daemon.operator import Operator
from baynode.simulator.breaker_unit import Coil, contacts_of
from baynode.simulator.line_study import LineStudy
from baynode.simulator.merging_unit import MergingUnit
from baynode.tools.demo import BAY_FOLDER
from baynode.wire.data import VALIDITY
from baynode.wire.frames import Frames, merge
from baynode.wire.reading import FrameReader

START_NS = 1_700_000_000 * 10**9
MS = 1_000_000
RATED_V = 220e3 / math.sqrt(3)
NEAR = (BAY_FOLDER / "near.toml").read_text()
FAR = (BAY_FOLDER / "far.toml").read_text()
DEVICE = 'ied = "BAY1"\nfrequency_hz = 50\nvoltage_kv = 220\ncurrent_a = 1600\n'
FEEDER = DEVICE + '[sv.local]\nsv_id = "MU01"\n'


def changed(text, **settings):
    """The bay file with the first line of each key replaced."""
    for key, value in settings.items():
        text, count = re.subn(rf"(?m)^{key} = .*$", f"{key} = {value!r}", text, count=1)
        assert count, key
    return text


def polar(magnitude, angle_deg=0):
    return cmath.rect(magnitude, math.radians(angle_deg))


def balanced(magnitude, angle_deg=0):
    return [polar(magnitude, angle_deg - 120 * phase) for phase in range(3)]


@dataclass
class State:
    """RMS phasors held for a time, as on a test set."""

    ms: float
    currents: list = field(default_factory=lambda: balanced(500, -20))
    voltages: list = field(default_factory=lambda: balanced(RATED_V))


def waves(*states, rate=4000, hz=50):
    """Rows of Ia Ib Ic Va Vb Vc."""
    phasors = np.vstack([np.tile([*s.currents, *s.voltages], (round(s.ms * rate / 1000), 1)) for s in states])
    turn = np.exp(2j * np.pi * hz * np.arange(len(phasors)) / rate)
    return math.sqrt(2) * (phasors * turn[:, None]).real


class Node:
    """A bay in sample time. Times are in ms from START_NS."""

    def __init__(self, text):
        self.settings = parse_bay(text, "bay.toml")
        self.wired = wire(self.settings)
        self.engine = self.wired.engine
        self.offline = OfflineNode(self.wired, START_NS)
        self._units = {name: self._new_unit(name) for name in self.settings.streams}

    def _new_unit(self, name):
        return MergingUnit(
            self.settings.streams[name], self.settings.samples_per_second(name), START_NS, 0x020000000001
        )

    def first_frames(self, values):
        """From time 0, whatever has been sent before."""
        return self._new_unit("local").frames(values)

    def frames(self, values, stream="local"):
        return self._units[stream].frames(values)

    def inject(self, values, *others):
        """Sends the next samples of the local stream, with any other (ms, frame) among them."""
        frames = self.frames(values)
        extra = [Frames.of((START_NS + round(ms * MS), frame) for ms, frame in others)] if others else []
        self.offline.feed(merge([frames, *extra]), int(frames.times_ns[-1]))
        return self

    def receive(self, timed_frames, until_ms=None):
        frames = Frames.of((START_NS + round(ms * MS), frame) for ms, frame in timed_frames)
        self.offline.feed(frames, int(frames.times_ns[-1]) if until_ms is None else START_NS + round(until_ms * MS))
        return self

    def wait(self, until_ms):
        return self.receive([], until_ms)

    def operator(self, folder=None):
        """Its commands take no time."""

        def wake():
            self.receive([((int(self.engine.clock.monotonic_ns) - START_NS) / MS, b"\0")])

        return Operator(self.wired, folder, lambda _saved: None, wake)

    @property
    def events(self):
        return [change.since(START_NS) for change in self.offline.changes]

    def history(self, ref):
        self.wired.names.find(ref)  # a misspelt name must not pass as a signal that never moved
        return [(event.t_ms, event.value) for event in self.events if event.ref == ref]

    def values(self, ref):
        return [value for _, value in self.history(ref)]

    def when(self, ref, value):
        return next((t_ms for t_ms, each in self.history(ref) if each == value), None)

    def rose(self, ref):
        return self.when(ref, True)

    def fell(self, ref):
        return self.when(ref, False)

    def pickups(self):
        return {e.ref for e in self.events if e.value is True and re.search(r"\.(Str|Op|Tr|TxPrm)\.general", e.ref)}

    def poles(self):
        return "".join(pole for pole in "ABC" if self.rose(f"PTRC1.Tr.phs{pole}") is not None)

    def point(self, ref):
        return self.engine.bay.table.points[self.wired.names.find(ref).point]

    def reading(self, ref):
        """A measurement, or None if it is invalid."""
        return None if self.point(ref).quality & VALIDITY else float(self.point(ref).value)

    def sent(self, name):
        """(ms, frame) of one publication."""
        return [((ns - START_NS) / MS, frame) for ns, frame in self.offline.sent if f"$GO${name}".encode() in frame]


def closed_loop(line, faults, until_ms, *, near=NEAR, far=FAR, channel_ms=1, schedule=()):
    """Two nodes that exchange GOOSE and open their breakers. `schedule` holds (ms, end, poles) to open by hand."""
    nodes = {"near": Node(near), "far": Node(far)}
    rate = nodes["near"].settings.samples_per_second("local")
    study, reader = LineStudy(line, faults, rate), FrameReader()
    coils = {end: Coil(contacts_of({end: node.settings}, [f"{end}.PTRC1.Tr"], "trip")) for end, node in nodes.items()}
    under_way = {"near": [], "far": []}
    for step in range(round(until_ms * 0.8)):  # of 1.25 ms, a whole number of samples at 50 and 60 Hz
        for ms, end, poles in schedule:
            if ms <= step * 1.25:
                study.open(end, poles)
        values = study.advance(rate // 800)
        for (end, node), other in zip(nodes.items(), ("far", "near"), strict=True):
            horizon_ms = (step + 1) * 1.25 - 1000 / rate
            arriving = [timed for timed in under_way[end] if timed[0] < horizon_ms]
            del under_way[end][: len(arriving)]
            already = len(node.offline.sent)
            node.inject(values[end], *arriving)
            for ns, frame in node.offline.sent[already:]:
                if channel_ms is not None:
                    under_way[other].append(((ns - START_NS) / MS + channel_ms, frame))
                study.open(end, coils[end].hear(reader.read(frame)[0]))
    return nodes["near"], nodes["far"], study
