"""Which SV streams and GOOSE publishers some traffic holds."""

import dataclasses
from array import array

import numpy as np

from baynode.bus.capture import Capture
from baynode.wire import sv
from baynode.wire.data import SECOND_NS
from baynode.wire.reading import FrameReader, GooseMessage, SvSample

MAX_PUBLISHERS = 2000
_SAMPLES_FOR_RMS = 72_000
"""A whole number of cycles at the usual rates."""
_RATE_TOLERANCE = 0.05
_MOST_SOURCES = 8


def _note_source(sources: set[int], source: int) -> None:
    if len(sources) < _MOST_SOURCES:
        sources.add(source)


@dataclasses.dataclass
class SvSighting:
    last: SvSample
    first_ns: int
    last_ns: int = 0
    smp_cnts: "array[int]" = dataclasses.field(default_factory=lambda: array("q"))
    smp_synchs: set[int] = dataclasses.field(default_factory=set)
    sources: set[int] = dataclasses.field(default_factory=set)
    kept: list[bytes] = dataclasses.field(default_factory=list)

    def add(self, time_ns: int, sample: SvSample) -> None:
        self.last, self.last_ns = sample, time_ns
        self.smp_cnts.append(sample.smp_cnt)
        self.smp_synchs.add(sample.smp_synch)
        _note_source(self.sources, sample.envelope.source)
        if len(self.kept) < _SAMPLES_FOR_RMS:
            self.kept.append(sample.octets)

    @property
    def channels(self) -> int:
        return len(self.last.octets) // sv.CHANNEL_OCTETS

    @property
    def samples_per_second(self) -> int | None:
        """From where smpCnt wraps, or else from the arrival times if they give a standard rate."""
        counts = np.array(self.smp_cnts)
        highest = int(counts.max())
        if np.any((counts[:-1] == highest) & (counts[1:] == 0)) and highest:
            return highest + 1
        span_ns = self.last_ns - self.first_ns
        measured = (len(counts) - self.last.asdus_in_frame) * SECOND_NS / span_ns if span_ns > 0 else 0
        near = (rate for rate in sv.STANDARD_RATES if abs(measured / rate - 1) < _RATE_TOLERANCE and highest < rate)
        return next(near, None)

    @property
    def lost(self) -> int:
        modulus = self.samples_per_second or 1 << 16
        gaps = (np.diff(self.smp_cnts) - 1) % modulus
        # A step back is a late or repeated sample, and the step forward after it skips nothing new.
        steps = np.where(gaps < modulus // 2, gaps + 1, gaps + 1 - modulus)
        seen = np.unique(np.concatenate([[0], np.cumsum(steps)]))
        return int(seen[-1] - seen[0] + 1 - len(seen))

    def channel_summary(self) -> list[tuple[float, list[int]]]:
        """Each channel's RMS value in counts, and the quality words that it carried."""
        alike = [
            octets[: self.channels * sv.CHANNEL_OCTETS] for octets in self.kept if len(octets) == len(self.last.octets)
        ]
        if not alike or not self.channels:
            return []
        words = np.frombuffer(b"".join(alike), ">i4").reshape(len(alike), self.channels, 2)
        rms = np.sqrt(np.mean(words[:, :, 0].astype(float) ** 2, axis=0))
        qualities = words[:, :, 1].astype(np.uint32)
        return [(float(rms[index]), np.unique(qualities[:, index])[:16].tolist()) for index in range(self.channels)]


@dataclasses.dataclass
class GooseSighting:
    last: GooseMessage
    frames: int = 0
    states: int = 1
    sources: set[int] = dataclasses.field(default_factory=set)

    def add(self, message: GooseMessage) -> None:
        self.frames += 1
        _note_source(self.sources, message.envelope.source)
        self.states += message.st_num != self.last.st_num
        self.last = message


class Survey:
    def __init__(self) -> None:
        self.reader = FrameReader()
        self.sv: dict[tuple[str, int, int, bool], SvSighting] = {}
        self.goose: dict[tuple[str, int, int, bool], GooseSighting] = {}
        self.overflowed = False

    def add(self, time_ns: int, frame: bytes) -> None:
        for each in self.reader.read(frame):
            name = each.sv_id if isinstance(each, SvSample) else each.gocb_ref
            key = (name, each.envelope.appid, each.envelope.destination, each.envelope.simulated)
            if key not in self.sv and key not in self.goose and len(self.sv) + len(self.goose) >= MAX_PUBLISHERS:
                self.overflowed = True
            elif isinstance(each, SvSample):
                if key not in self.sv:
                    self.sv[key] = SvSighting(each, time_ns)
                self.sv[key].add(time_ns, each)
            else:
                self.goose.setdefault(key, GooseSighting(each)).add(each)


def survey_capture(capture: Capture) -> Survey:
    survey = Survey()
    for time_ns, frame in capture.frames:
        survey.add(time_ns, frame)
    return survey
