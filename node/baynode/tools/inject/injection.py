"""Plays a programme onto a bus in real time, shot after shot.

    programme = load_programme(Path("line.toml"), Options(case="mid_line", every_s=3))
    with closing(LocalBus(folder)) as bus, Injection(programme, bus, repeat=None) as injection:
        for shot in injection:
            print(shot.trip_ms("near.PTRC1.Tr.general"))

One thread makes the frames a little ahead, and the pacer's sends them, so the caller may take its time over a shot.
"""

import collections
import dataclasses
import gc
import logging
import queue
import threading
import time
from collections.abc import Iterator, Sequence
from typing import Final, Self

from baynode.bay.bus_wiring import local_mac
from baynode.bus.bus import Bus
from baynode.tools.inject.pacer import LATE_US, Pacer, Pacing, lateness_us, take_priority
from baynode.tools.inject.programme import Programme, Take
from baynode.tools.inject.stopwatch import Spread, Stopwatch, Tally
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames, merge
from baynode.wire.reading import FrameReader, GooseMessage

log = logging.getLogger(__name__)

PRIORITY: Final = 60
"""Above a node's loop on the same machine, which can catch up where the pacer cannot."""
_FEEDER_PRIORITY: Final = 10
"""Above ordinary work, and below a node's loop."""
_HEAD_START_NS: Final = 200_000_000
_ANSWER_NS: Final = 5_000_000
"""A shot is closed this long after its end, by when the pacer has handed over all that it heard."""
_LONGEST_TURN_S: Final = 0.04
_TURNS_A_LOOKAHEAD: Final = 4
_MAINTAIN_EVERY_NS: Final = 250_000_000


@dataclasses.dataclass(frozen=True)
class Rise:
    signal: str
    t_ms: float
    state: str | None
    ramp: dict[str, float]  # the values being sent as its frame arrived


@dataclasses.dataclass(frozen=True)
class PoleMovement:
    breaker: str
    pole: str
    closed: bool
    t_ms: float


@dataclasses.dataclass(frozen=True)
class Shot:
    number: int  # from 1
    zero_ns: int  # in UTC: the instant from which its times count
    trips: list[Rise]  # each signal's first rise from then on
    early: list[Rise]  # and its first before then
    breakers: list[PoleMovement]
    worst_lateness_us: int

    def trip_ms(self, signal: str) -> float | None:
        return next((each.t_ms for each in self.trips if each.signal == signal), None)


@dataclasses.dataclass(frozen=True)
class Timing:
    signal: str
    t_ms: Spread
    ramp: dict[str, Spread]


@dataclasses.dataclass(frozen=True)
class Summary:
    shots: int
    timed_from: str
    trips: list[Timing]
    pacing: Pacing
    notes: list[str]  # why nothing may have tripped


@dataclasses.dataclass
class _Running:
    number: int
    start_ns: int
    take: Take
    rises: dict[tuple[str, bool], Rise] = dataclasses.field(default_factory=dict)  # by signal, and whether early


class Injection:
    """Runs for the length of a `with` block. With `repeat=None` it goes on until `stop`. Raises InputError."""

    def __init__(
        self,
        programme: Programme,
        bus: Bus,
        *,
        repeat: int | None = 1,
        trips: Sequence[str] = (),
        priority: int = PRIORITY,
    ) -> None:
        self._programme, self._bus, self._repeat, self._priority = programme, bus, repeat, priority
        self._stopwatch, self._reader = Stopwatch(programme.bays, trips), FrameReader()
        self._running = collections.deque[_Running]()
        self._results = queue.SimpleQueue[Shot | Exception | None]()
        self._stopping = False
        self._begun = self._finished = 0
        self._held = Frames.of(())  # made, and delayed by an impairment
        self._times: dict[str, Tally] = collections.defaultdict(Tally)
        self._ramps: dict[str, dict[str, Tally]] = collections.defaultdict(lambda: collections.defaultdict(Tally))
        self._feeder = threading.Thread(target=self._feed, name="feeder", daemon=True)

    def __enter__(self) -> Self:
        self._pacer = Pacer(self._bus, self._priority)
        self._lateness_counts = self._pacer.lateness_counts()
        gc.freeze()  # a full collection of the compiler's objects takes longer than a breaker does
        grain_ns = self._programme.schedule.grain_ns
        self.start_ns = self._made_ns = ((self._pacer.now_ns() + _HEAD_START_NS) // grain_ns + 1) * grain_ns
        self._feeder.start()
        return self

    def __exit__(self, *_error: object) -> None:
        self.stop()
        self._feeder.join()
        self._pacer.close()
        gc.unfreeze()
        self._warn(self._pacer.pacing())

    def stop(self) -> None:
        """From any thread or signal handler. A shot that is under way is dropped."""
        self._stopping = True

    def __iter__(self) -> Iterator[Shot]:
        while (result := self._results.get()) is not None:
            if isinstance(result, Exception):
                raise result
            yield result
        self._results.put(None)

    def _feed(self) -> None:
        pacer, programme, maintained_ns = self._pacer, self._programme, 0
        take_priority(min(self._priority, _FEEDER_PRIORITY))
        try:
            while not self._stopping and self._finished != self._repeat:
                now_ns, sent_ns = pacer.now_ns(), min(pacer.sent_until_ns, self._made_ns + self._after_last_ns())
                self._listen()
                while (
                    self._running and self._running[0].start_ns + programme.schedule.period_ns + _ANSWER_NS <= sent_ns
                ):
                    self._finish(self._running.popleft())
                # After a stall it catches up piece by piece, so that it still listens and can be stopped.
                lookahead_ns = round(programme.lookahead_s * SECOND_NS)
                self._make(min(now_ns + lookahead_ns, self._made_ns + SECOND_NS // 2))
                if now_ns - maintained_ns > _MAINTAIN_EVERY_NS:
                    maintained_ns = now_ns
                    self._bus.maintain()
                turn_s = min(programme.lookahead_s / _TURNS_A_LOOKAHEAD, _LONGEST_TURN_S)
                time.sleep(max(turn_s - (pacer.now_ns() - now_ns) / SECOND_NS, 0.001))
        except Exception as error:
            self._results.put(error)
        self._results.put(None)

    def _after_last_ns(self) -> int:
        """No frames follow the last shot, and it must be closed all the same."""
        return _ANSWER_NS if self._begun == self._repeat else 0

    def _make(self, until_ns: int) -> None:
        programme, period_ns = self._programme, self._programme.schedule.period_ns
        while self._made_ns < until_ns:
            if self._made_ns == self.start_ns + self._begun * period_ns:
                if self._begun == self._repeat:
                    return
                take = programme.begin(self._begun, self._made_ns)
                self._begun += 1
                self._running.append(_Running(self._begun, self._made_ns, take))
            self._made_ns = min(until_ns, self.start_ns + self._begun * period_ns)
            due, self._held = merge([self._held, *programme.frames(self._made_ns)]).split(self._made_ns - 1)
            self._pacer.send(due)

    def _listen(self) -> None:
        for time_ns, frame in self._pacer.heard():
            for message in self._reader.read(frame):
                # A loopback interface returns our own frames.
                if isinstance(message, GooseMessage) and message.envelope.source != local_mac(message.gocb_ref):
                    if self._begun:
                        self._programme.hear(message, time_ns)
                    for signal in self._stopwatch.rises(message):
                        self._note(signal, time_ns)

    def _note(self, signal: str, time_ns: int) -> None:
        if shot := next((each for each in reversed(self._running) if each.start_ns <= time_ns), None):
            time_s = (time_ns - shot.start_ns) / SECOND_NS
            rise = Rise(signal, round(1000 * (time_s - shot.take.zero_s), 2), *self._programme.doing(time_s))
            shot.rises.setdefault((signal, rise.t_ms < 0), rise)

    def _finish(self, shot: _Running) -> None:
        trips, early = ([x for (_, is_early), x in shot.rises.items() if is_early == each] for each in (False, True))
        for rise in trips:
            self._times[rise.signal].add(rise.t_ms)
            for name, value in rise.ramp.items():
                self._ramps[rise.signal][name].add(float(f"{value:.5g}"))
        zero_s = shot.take.zero_s
        breakers = [
            PoleMovement(each.breaker, each.pole, bool(each.closed), round(1000 * (each.time_s - zero_s), 2))
            for each in shot.take.movements
        ]
        before, self._lateness_counts = self._lateness_counts, self._pacer.lateness_counts()
        worst_us = lateness_us(self._lateness_counts - before, 1)
        self._finished += 1
        self._results.put(
            Shot(shot.number, shot.start_ns + round(zero_s * SECOND_NS), trips, early, breakers, worst_us)
        )

    def _warn(self, pacing: Pacing) -> None:
        if pacing.late_frames:
            log.warning(
                "could not keep time: %d of %d frames left more than %g ms late, the worst by %.1f ms%s",
                *(pacing.late_frames, pacing.frames, LATE_US / 1000, pacing.worst_us / 1000),
                "" if pacing.real_time else "; there was no real-time priority, which needs CAP_SYS_NICE",
            )
        if pacing.unsent_frames:
            log.warning("%s did not take %d frames", self._bus.name, pacing.unsent_frames)
        if pacing.unheard_frames:
            log.warning("%d GOOSE frames came too fast to be read", pacing.unheard_frames)

    def _notes(self) -> Iterator[str]:
        if self._programme.simulated and self._finished and not self._times:
            yield (
                "The frames had the simulation bit, which a device ignores unless its LPHD.Sim is true. "
                "Set that, or use --no-simulation."
            )
        if not self._stopwatch.publishers:
            yield f"No GOOSE was heard on {self._bus.name}."
        else:
            for block in self._stopwatch.unheard:
                yield f"{block} was not heard; these were: {', '.join(self._stopwatch.publishers[:12])}."

    def summary(self) -> Summary:
        """Once the last shot has been read, or the block has ended."""
        trips = [
            Timing(signal, times.spread(), {name: each.spread() for name, each in self._ramps[signal].items()})
            for signal, times in self._times.items()
        ]
        trips.sort(key=lambda each: each.t_ms.median)
        return Summary(self._finished, self._programme.timed_from, trips, self._pacer.pacing(), list(self._notes()))
