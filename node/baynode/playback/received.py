"""Plays a bay the GOOSE signals that a record holds, so that an aided trip replays as it happened."""

import dataclasses

import numpy as np
from numpy.typing import NDArray

from baynode.bay.bay_file import BayFile
from baynode.bay.bus_wiring import local_mac
from baynode.compiled.struct import new
from baynode.records.record import Record
from baynode.settings.sections import GooseInput, ReceivedSignal
from baynode.simulator.publisher import Reading, encode_values
from baynode.wire import data, ethernet, goose
from baynode.wire.frames import Frames
from baynode.wire.reading import DBPOS

_ADDRESS = 0x010C_CD01_0000


def _traces(record: Record, name: str, settings: GooseInput) -> NDArray[np.float64] | None:
    """A row for each sample, with each signal's value and validity. None if the record has none of them."""
    channels: dict[str, NDArray[np.float64]] = {each.name: each.values.astype(float) for each in record.digitals}
    channels |= {each.name: np.nan_to_num(each.values) for each in record.analogues}
    refs = [f"{name}.{signal}" for signal in settings.signals]
    if not any(ref in channels for ref in refs):
        return None
    absent, good = np.zeros(len(record.times_s)), np.ones(len(record.times_s))
    pairs = [(channels[ref], channels.get(f"{ref}.q", good)) if ref in channels else (absent, absent) for ref in refs]
    return np.column_stack([column for pair in pairs for column in pair])


def _reading(signal: ReceivedSignal, value: float) -> Reading:
    if signal.type == "dbpos":
        return DBPOS[int(value) & 3]
    return bool(value) if signal.type == "boolean" else int(value) if signal.type == "integer" else value


def _frames(record: Record, settings: GooseInput, traces: NDArray[np.float64], start_ns: int, first_ns: int) -> Frames:
    message, frame = new(goose.Message), np.zeros(2 * ethernet.MAX_FRAME_OCTETS, np.uint8)
    goose.prepare(message, ethernet.Address(_ADDRESS, local_mac(settings.gocb_ref), 0), settings.gocb_ref, "record", "")
    message.time_allowed_to_live_ms = goose.MAX_COUNTER
    frames = []
    rows = [0, *np.flatnonzero(np.diff(traces, axis=0).any(axis=1)) + 1]
    states = [(start_ns + round(record.times_s[row] * data.SECOND_NS), row) for row in rows]
    for time_ns, row in [(first_ns, 0), *states] if first_ns < start_ns else states:
        message.st_num += 1
        message.time_ns = time_ns
        values = list(map(_reading, settings.signals.values(), traces[row, ::2]))
        encode_values(message, values, traces[row, 1::2].astype(bool).tolist())
        frames.append((int(message.time_ns), frame[: goose.encode_goose(message, frame)].tobytes()))
    return Frames.of(frames)


def with_received_signals(bay: BayFile, record: Record, start_ns: int, first_ns: int) -> tuple[BayFile, list[Frames]]:
    """The record does not say how the publisher laid out its data set, so the bay is given a plain layout.

    The signals stand at their first values from `first_ns`, where a lead-in begins.
    """
    subscriptions, traffic = dict(bay.goose_in), []
    for name, settings in bay.goose_in.items():
        traces = _traces(record, name, settings)
        if traces is not None:
            signals = {
                signal: ReceivedSignal(position=2 * index, type=each.type)
                for index, (signal, each) in enumerate(settings.signals.items())
            }
            subscriptions[name] = GooseInput(gocb_ref=f"record/{name}", signals=signals)
            traffic.append(_frames(record, subscriptions[name], traces, start_ns, first_ns))
    return dataclasses.replace(bay, goose_in=subscriptions), traffic
