"""Damaged SV and GOOSE frames into a line bay's compiled engine, with bounds checks on.

A damaged frame that is still well formed is valid input, and a run of outliers is a fault for all that a relay
can tell. So "no trip" is claimed for damaged frames among a healthy stream, under a bay with no direct transfer trip.
With nothing but damaged frames, the claim is no crash and no hang.
"""

import collections
import faulthandler
import random
import sys
from collections.abc import Callable, Iterator

import numpy as np
from open61850.data import ArrayData, BitStringData, BoolData, FloatData, IntData, StructureData, UIntData

from baynode.bay.bay_file import parse_bay
from baynode.bay.offline import Run, run_frames
from baynode.bay.wiring import wire
from baynode.compiled import native
from baynode.compiled.struct import new
from baynode.signals.table import GENERAL
from baynode.streams.subscription import MAX_INPUTS
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames
from fuzz.damage import Rows, reshaped
from tests.peers import GOOD, goose_frame, le_counts, sv_frames
from tests.sheet import NEAR, RATED_V, START_NS, State, balanced, waves

_PROFILES = ((4000, 1, {}), (4800, 2, {"vlan": 5, "dat_set": "set", "smp_rate": 96}))
_COPIES = 3
"""Damaged copies after each SV frame. One damaged GOOSE frame follows them."""
_REPLACED_A_SECOND = 20
_SHAPES = 4
_RESHAPED_SHARE = 0.25
_HANG_S = 30
_SIGNALS = """signals.f = { position = 2, type = "float" }
signals.i = { position = 3, type = "integer" }
signals.u = { position = 4, type = "integer" }
signals.d = { position = 5, type = "dbpos" }
"""
# The last signal of `probe` is never there, so it settles on no layout and reads the others from every frame.
_ADDED = f"""
[goose.in.values]
gocb_ref = "BAY2PROT/LLN0$GO$permit"
{_SIGNALS}
[goose.in.probe]
gocb_ref = "BAY2PROT/LLN0$GO$permit"
{_SIGNALS}signals.absent = 99

[logic]
tripped = "latch(PTRC1.Tr, false)"
"""


class FindingError(Exception):
    pass


class _Bay:
    """Reads no events, of which every damaged GOOSE frame makes several."""

    def __init__(self, rate: int) -> None:
        text = NEAR.replace("[sv.local]", f"[sv.local]\nsamples_per_second = {rate}") + _ADDED
        self.wired = wire(parse_bay(text, "bay.toml"))
        self.wired.link()
        self.engine, self.now_ns = self.wired.engine, START_NS
        self.engine.due_ns = START_NS
        self._run_frames, self._run = native.entry(run_frames, "the engine"), new(Run)

    def feed(self, frames: Frames) -> None:
        """For a second. A step is called by address, so its IndexError arrives by the hook."""
        errors: list[BaseException | None] = []
        self._run.next_frame, self._run.until_ns = 0, self.now_ns + SECOND_NS - 1
        sys.unraisablehook = lambda unraisable: errors.append(unraisable.exc_value)
        faulthandler.dump_traceback_later(_HANG_S, exit=True)
        try:
            times_ns = frames.times_ns + self.now_ns
            while not self._run_frames(self.engine, self._run, frames.octets, frames.starts, times_ns):
                self._run.sent_count = 0
        finally:
            faulthandler.cancel_dump_traceback_later()
            sys.unraisablehook = sys.__unraisablehook__
        self.now_ns += SECOND_NS
        if errors:
            raise IndexError(f"in a step: {errors[0]}")

    @property
    def tripped(self) -> bool:
        return bool(self.engine.bay.table.points[self.wired.names.find("tripped").point].bits & GENERAL)


def _goose(number: int) -> bytes:
    """It lives so briefly that a damaged stNum does not shut out the frames after it."""
    nested = StructureData([ArrayData([FloatData(number / 8), FloatData(1.0)]), GOOD])
    data = [BoolData(number % 64 < 32), GOOD, nested, IntData(-number), UIntData(number), BitStringData(b"\x80", 6)]
    return goose_frame(number + 1, data=data, time_allowed_to_live=2, vlan=0 if number % 2 else None)


class _Traffic:
    """One second of load, and of GOOSE, each frame with reshaped forms of itself."""

    def __init__(self, profile: tuple[int, int, dict[str, object]], seed: int) -> None:
        self.rate, self._asdus, self._options = profile
        self._chance, shaper = np.random.default_rng(seed), random.Random(seed)
        samples = [frame for _, frame in self._sv(State(1000))]
        self._count = len(samples)
        whole = samples + [_goose(number) for number in range(self._count)]
        self._pool = Rows.of(whole + [reshaped(frame, shaper) for _ in range(_SHAPES) for frame in whole])

    def _sv(self, *states: State) -> list[tuple[float, bytes]]:
        return sv_frames(le_counts(waves(*states, rate=self.rate)), self.rate, self._asdus, **self._options)

    def load_then_fault(self) -> Frames:
        timed = self._sv(State(500), State(500, balanced(15_000, -80), balanced(0.3 * RATED_V)))
        return Frames.of((round(ms * 1e6), frame) for ms, frame in timed)

    def second(self, *, healthy: bool) -> tuple[Frames, int]:
        """The frames, and how many of them are damaged."""
        count, chance = self._count, self._chance
        rows = np.arange(count)[:, None] + np.array([0] * (1 + _COPIES) + [count])
        damaged = np.ones(rows.shape, bool)
        if healthy:
            spacing = count // _REPLACED_A_SECOND
            damaged[:, 0] = False
            damaged[np.arange(0, count, spacing) + chance.integers(0, spacing // 2, _REPLACED_A_SECOND), 0] = True
            rows[damaged[:, 0], 1:-1] += count  # one at a time: no damaged copy stands in for a replaced frame
        reshape = damaged & (chance.random(rows.shape) < _RESHAPED_SHARE)
        picked = self._pool.picked((rows + reshape * 2 * count * chance.integers(1, _SHAPES + 1, rows.shape)).ravel())
        picked.damage(np.flatnonzero(damaged & ~(reshape & (chance.random(rows.shape) < 0.5))), chance)
        sent_ns = (np.arange(count) * self._asdus + self._asdus - 1) * SECOND_NS // self.rate
        return picked.frames((sent_ns[:, None] + 1000 * np.arange(rows.shape[1])).ravel()), int(damaged.sum())


def _overruns() -> Iterator[tuple[str, Callable[[_Bay], None]]]:
    def frame(bay: _Bay) -> None:
        bay.engine.streams[0].channels[0] = 8  # of 0 to 7: the octets just after the frame, which are the next one's

    def field(bay: _Bay) -> None:
        bay.engine.subscriptions[0].input_count = MAX_INPUTS + 1

    def step(bay: _Bay) -> None:
        expression = next(unit.state for unit in bay.wired.units if unit.name == "tripped")
        expression.gates[expression.gate_count - 1].first = len(expression.gates)

    yield from (("a frame", frame), ("an array in a struct", field), ("an array in a node's step", step))


def prove_bounds_checks(frames: Frames, rate: int) -> None:
    for name, overrun in _overruns():
        bay = _Bay(rate)
        overrun(bay)
        try:
            bay.feed(frames.between(0, SECOND_NS // 10))
        except IndexError:
            continue
        raise FindingError(f"a deliberate overrun of {name} went unnoticed, so the bounds checks are not on")


def _campaign(traffic: _Traffic, wanted: int, *, healthy: bool) -> collections.Counter[str]:
    bay, done = _Bay(traffic.rate), 0
    while done < wanted:
        frames, count = traffic.second(healthy=healthy)
        bay.feed(frames)
        done += count
        if healthy and bay.tripped:
            raise FindingError(f"a trip in second {(bay.now_ns - START_NS) // SECOND_NS} at {traffic.rate} a second")
    counters, samples = bay.engine.counters, bay.engine.streams[0].counters
    figures = {"damaged": done, "malformed": counters.malformed, "unsubscribed": counters.unsubscribed}
    figures |= {"GOOSE believed": bay.engine.subscriptions[1].counters.received}
    figures |= {"samples taken": samples.received, "samples lost": samples.lost}
    if healthy:
        bay.feed(traffic.load_then_fault())
        if not bay.tripped:
            raise FindingError("after the damaged frames, a real fault did not trip")
    return collections.Counter({name: int(value) for name, value in figures.items()})


def run(seed: int, count: int) -> Iterator[str]:
    """Raises FindingError, or the IndexError of a bounds check."""
    traffics = [_Traffic(profile, seed) for profile in _PROFILES]
    prove_bounds_checks(traffics[0].load_then_fault(), traffics[0].rate)
    yield "deliberate overruns are caught"
    for name, share, healthy in (("among load, no trip", count, True), ("alone", count // 5, False)):
        runs = (_campaign(each, share // len(traffics), healthy=healthy) for each in traffics)
        yield f"{name}: " + ", ".join(f"{n:,} {what}" for what, n in sum(runs, collections.Counter()).items())
