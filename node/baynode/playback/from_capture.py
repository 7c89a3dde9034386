"""Prepares a capture, and the bay that will read it."""

import dataclasses
import itertools
import logging
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from baynode.bay.bay_file import BayFile
from baynode.bay.mismatch import explain_stream, explain_subscription
from baynode.bay.wiring import WiredBay
from baynode.bus.capture import Capture
from baynode.bus.survey import Survey
from baynode.common.errors import InputError
from baynode.playback.merging import unit_frames
from baynode.playback.steady import MOST_CYCLES
from baynode.playback.warm_start import LeadIn, split_lead_in, with_lead_in
from baynode.wire.data import SECOND_NS
from baynode.wire.ethernet import GOOSE
from baynode.wire.frames import Frames, merge
from baynode.wire.reading import FrameReader, GooseMessage, SvSample
from baynode.wire.sv import CHANNEL_OCTETS

log = logging.getLogger(__name__)

_STEP_FORWARD_NS = 60 * SECOND_NS
_STEP_BACK_NS = SECOND_NS // 100
"""A jump past either is the capturing host's clock being set. A smaller step back is frames out of order."""
_FRAMES_SURVEYED = 50_000


def steady_frames(capture: Capture) -> Frames:
    """The frames on a clock that neither steps nor runs backwards."""
    if not len(capture.frames):
        raise InputError(capture.path, "", "it holds no frames")
    times_ns = capture.frames.times_ns
    intervals_ns = np.diff(times_ns, prepend=times_ns[0])
    stepped = (intervals_ns > _STEP_FORWARD_NS) | (intervals_ns < -_STEP_BACK_NS)
    if stepped.any():
        first = int(np.argmax(stepped))
        log.warning(
            "%s: frame %d: the clock jumps by %.3f s; time is taken to run straight on",
            *(capture.path, first + 1, intervals_ns[first] / SECOND_NS),
        )
        intervals_ns[stepped] = 0 if stepped[1:].all() else max(np.median(intervals_ns[~stepped][1:]), 0)
    return dataclasses.replace(capture.frames, times_ns=np.maximum.accumulate(times_ns[0] + np.cumsum(intervals_ns)))


def _channel_count(capture: Capture, sv_id: str) -> int | None:
    reader = FrameReader()
    for _, frame in capture.frames:
        if sv_id.encode() in frame:
            for sample in reader.read(frame):
                if isinstance(sample, SvSample) and sample.sv_id == sv_id:
                    return len(sample.octets) // CHANNEL_OCTETS
    return None


def apply_maps(bay: BayFile, capture: Capture, maps: Mapping[str, Sequence[str]]) -> BayFile:
    for name, keys in maps.items():
        settings = bay.streams[name]
        count = _channel_count(capture, settings.sv_id) or settings.channels
        if not all(key.isascii() and key.isdigit() and len(key) < 9 and 1 <= int(key) <= count for key in keys):
            raise InputError("--map", name, f"the channels in a capture have no names, only the numbers 1 to {count}")
        numbers = [int(key) for key in keys]
        if len(set(numbers)) < len(numbers):
            raise InputError("--map", name, "names one channel twice")
        if settings.currents:
            bay = bay.with_stream(name, channels=count, currents=numbers[: len(settings.currents)])
        if settings.own_voltages and len(numbers) >= len(settings.columns):
            bay = bay.with_stream(
                name, channels=count, voltages=numbers[len(settings.currents) : len(settings.columns)]
            )
        elif settings.own_voltages:
            log.warning("sv.%s is given no voltages, so the functions that need them are blocked", name)
            bay = dataclasses.replace(
                bay.with_stream(name, voltages=[]), without_voltages=bay.without_voltages | {name}
            )
    return bay


def _samples(bay: BayFile, name: str, heard: Sequence[SvSample]) -> NDArray[np.float64]:
    """Rows of Ia to Vc, with NaN for what is invalid."""
    settings = bay.streams[name]
    octets = [
        x.octets for x in heard if (x.sv_id, len(x.octets)) == (settings.sv_id, settings.channels * CHANNEL_OCTETS)
    ]
    words = np.frombuffer(b"".join(octets), ">i4").reshape(-1, settings.channels, 2)
    values = np.full((len(words), 6), np.nan)
    for column, number in zip(settings.columns, (*settings.currents, *settings.own_voltages), strict=True):
        per_count = settings.amps_per_count if column < 3 else settings.volts_per_count
        values[:, column] = np.where(words[:, number - 1, 1], np.nan, words[:, number - 1, 0] * per_count)
    return values


def lead_in_of(bay: BayFile, frames: Frames) -> LeadIn | None:
    """For a capture that `--pcap-out` made of a record, so that both replay alike. Any other gets none."""
    start_ns, reader = int(frames.times_ns[0]), FrameReader()
    opening = frames.between(start_ns, start_ns + round((MOST_CYCLES + 1) * SECOND_NS / bay.device.frequency_hz))
    timed = [(time_ns, x) for time_ns, frame in opening for x in reader.read(frame) if isinstance(x, SvSample)]
    heard = [sample for _, sample in timed]
    samples = {name: values for name in bay.streams if len(values := _samples(bay, name, heard))}
    remade = merge(unit_frames(bay, samples, start_ns))
    if not samples or _less_values(timed) != _less_values((ns, x) for ns, frame in remade for x in reader.read(frame)):
        return None
    return split_lead_in(*with_lead_in(bay, samples, start_ns), start_ns)[1]


def _less_values(timed: Iterable[tuple[int, SvSample | GooseMessage]]) -> set[object]:
    return {(time_ns, dataclasses.replace(sample, octets=b"")) for time_ns, sample in timed}


def explain_what_was_not_heard(wired: WiredBay, capture: Capture) -> None:
    """Logs each mismatch. Raises InputError if they left the bay with no stream at all."""
    bay, engine = wired.settings, wired.engine
    streams = dict(zip(bay.streams, engine.streams, strict=False))
    doubtful = [name for name, stream in streams.items() if not stream.written or stream.wrong_rate_until_ns]
    subscriptions = zip(bay.goose_in, engine.subscriptions, strict=False)
    unheard = [name for name, each in subscriptions if each.counters.invalid or not each.counters.received]
    survey = Survey()
    for time_ns, frame in itertools.islice(capture.frames, _FRAMES_SURVEYED if doubtful or unheard else 0):
        if doubtful or GOOSE.to_bytes(2) in frame[12:22]:
            survey.add(time_ns, frame)
    causes = {name: cause for name in doubtful if (cause := explain_stream(bay, name, survey, "in the file"))}
    if causes and len(causes) == len(streams):
        name, cause = next(iter(causes.items()))
        raise InputError(capture.path, f"sv.{name}", cause)
    if engine.counters.malformed:
        log.warning("%s: %d malformed frames were dropped", capture.path, engine.counters.malformed)
    for name, cause in causes.items():
        log.warning("%s: sv.%s: %s", capture.path, name, cause)
    for name in unheard:
        if cause := explain_subscription(bay, name, survey, "in the file"):
            log.warning("%s: goose.in.%s: %s", capture.path, name, cause)
