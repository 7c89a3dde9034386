"""Plays a bay the GOOSE signals that a record holds, so that an aided trip replays as it happened."""

import dataclasses

import numpy as np
from numpy.typing import NDArray

from baynode.compiled.struct import new
from baynode.engine.bus_wiring import local_mac
from baynode.records.record import Record
from baynode.settings.bay_file import BayFile
from baynode.settings.sections import GooseInput, ReceivedSignal
from baynode.wire import ber, data, ethernet, goose
from baynode.wire.frames import Frames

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


def _encode(message: goose.Message, signals: list[ReceivedSignal], row: NDArray[np.float64]) -> None:
    at = 0
    for signal, value, valid in zip(signals, row[::2], row[1::2], strict=True):
        if signal.type == "boolean":
            at = data.write_boolean(message.values, at, data.BOOLEAN, bool(value))
        elif signal.type == "dbpos":
            at = data.write_dbpos(message.values, at, int(value) & 3)
        elif signal.type == "integer":
            at = ber.write_integer(message.values, at, data.INTEGER, int(np.clip(value, -(2**31), 2**32 - 1)))
        else:
            at = data.write_float32(message.values, at, value)
        at = data.write_quality(message.values, at, data.GOOD if valid else data.INVALID)
    message.values_length = at


def _frames(record: Record, settings: GooseInput, traces: NDArray[np.float64], start_ns: int) -> Frames:
    message, frame = new(goose.Message), np.zeros(2 * ethernet.MAX_FRAME_OCTETS, np.uint8)
    goose.prepare(message, ethernet.Address(_ADDRESS, local_mac(settings.gocb_ref), 0), settings.gocb_ref, "record", "")
    message.entries, message.time_allowed_to_live_ms = traces.shape[1], goose.MAX_COUNTER
    frames = []
    for row in [0, *np.flatnonzero(np.diff(traces, axis=0).any(axis=1)) + 1]:
        message.st_num += 1
        message.time_ns = start_ns + round(record.times_s[row] * data.SECOND_NS)
        _encode(message, list(settings.signals.values()), traces[row])
        frames.append((int(message.time_ns), frame[: goose.encode_goose(message, frame)].tobytes()))
    return Frames.of(frames)


def with_received_signals(bay: BayFile, record: Record, start_ns: int) -> tuple[BayFile, list[Frames]]:
    """The record does not say how the publisher laid out its data set, so the bay is given a plain layout."""
    subscriptions, traffic = dict(bay.goose_in), []
    for name, settings in bay.goose_in.items():
        traces = _traces(record, name, settings)
        if traces is not None:
            signals = {
                signal: ReceivedSignal(position=2 * index, type=each.type)
                for index, (signal, each) in enumerate(settings.signals.items())
            }
            subscriptions[name] = GooseInput(gocb_ref=f"record/{name}", signals=signals)
            traffic.append(_frames(record, subscriptions[name], traces, start_ns))
    return dataclasses.replace(bay, goose_in=subscriptions), traffic
