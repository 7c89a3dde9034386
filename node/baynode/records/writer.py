"""Writes a disturbance as COMTRADE 2013, with the merging units' own counts as BINARY32."""

import datetime

import numpy as np
from numpy.typing import NDArray

from baynode.records.disturbance import PHASE_CHANNELS, Disturbance
from baynode.wire.data import CLOCK_NOT_SYNCHRONISED

_MISSING = -(2**31)
_LARGEST = 2**31 - 1
GROUPS = ("currents", "voltages")


def waveform_name(stream: str, channel: int) -> str:
    return f"{stream}.{PHASE_CHANNELS[channel]}"


def invalid_name(stream: str, group: int) -> str:
    return f"sv.{stream}.{GROUPS[group]}_unfit"


def _instant(time_ns: int) -> str:
    time = datetime.datetime(1970, 1, 1) + datetime.timedelta(microseconds=round(time_ns / 1000))
    return time.strftime("%d/%m/%Y,%H:%M:%S.%f")


def _received(disturbance: Disturbance) -> set[str]:
    return {f"{name}.{signal}" for name, each in disturbance.bay.goose_in.items() for signal in each.signals}


def _analogues(disturbance: Disturbance) -> list[tuple[str, NDArray[np.float64]]]:
    """Each channel's line, from its name to its multiplier, and its counts."""
    channels = []
    for name, waveforms in disturbance.streams.items():
        settings = disturbance.bay.streams[name]
        for channel in settings.columns:
            unit, per_count = ("A", abs(settings.amps_per_count)) if channel < 3 else ("V", settings.volts_per_count)
            line = f"{waveform_name(name, channel)},{'ABC'[channel % 3]},{name},{unit},{per_count:.12g}"
            channels.append((line, waveforms.values[:, channel] / per_count))
    received = _received(disturbance)
    numbers = [ref for ref, value in disturbance.initial.items() if ref in received and not isinstance(value, bool)]
    return channels + [(f"{ref},,,NONE,1", trace) for ref, trace in disturbance.traces(numbers).items()]


def _digitals(disturbance: Disturbance) -> dict[str, NDArray[np.bool_]]:
    qualities = {f"{ref}.q" for ref in _received(disturbance)}
    refs = [ref for ref, value in disturbance.initial.items() if isinstance(value, bool) or ref in qualities]
    channels = {ref: trace != 0 for ref, trace in disturbance.traces(refs).items()}
    for name, waveforms in disturbance.streams.items():
        settings = disturbance.bay.streams[name]
        for group, numbers in enumerate((settings.currents, settings.own_voltages)):
            if numbers:
                channels[invalid_name(name, group)] = waveforms.invalid[:, group]
    return channels


def encode_record(disturbance: Disturbance) -> dict[str, bytes]:
    """The content of each file, by suffix. The header is the bay file."""
    analogues, digitals, times_ms = _analogues(disturbance), _digitals(disturbance), disturbance.times_ms
    first_ns = disturbance.origin_ns + round(times_ms[0] * 1e6)
    trigger_ns = (
        first_ns if disturbance.trigger_ms is None else disturbance.origin_ns + round(disturbance.trigger_ms * 1e6)
    )
    lines = [
        f"{disturbance.bay.device.ied},baynode,2013",
        f"{len(analogues) + len(digitals)},{len(analogues)}A,{len(digitals)}D",
        *(f"{number},{line},0,0,{-_LARGEST},{_LARGEST},1,1,P" for number, (line, _) in enumerate(analogues, 1)),
        *(f"{number},{name},,,0" for number, name in enumerate(digitals, 1)),
        f"{disturbance.bay.device.frequency_hz}",
        "1",
        f"{disturbance.samples_per_second},{len(times_ms)}",
        _instant(first_ns),
        _instant(trigger_ns),
        "BINARY32",
        "1",
        "0,0",  # UTC
        # Clock failure, or within a millisecond; and no knowledge of leap seconds.
        "F,3" if disturbance.time_quality & CLOCK_NOT_SYNCHRONISED else "7,3",
    ]

    words = -(-len(digitals) // 16)
    layout = [
        ("number", "<u4"),
        ("stamp", "<u4"),
        ("analogues", "<i4", (len(analogues),)),
        ("digitals", "u1", (2 * words,)),
    ]
    rows = np.zeros(len(times_ms), np.dtype(layout))
    rows["number"] = np.arange(1, len(rows) + 1)
    rows["stamp"] = np.rint((times_ms - times_ms[0]) * 1000)
    for column, (_, counts) in enumerate(analogues):
        rows["analogues"][:, column] = np.where(np.isnan(counts), _MISSING, np.rint(counts).clip(-_LARGEST, _LARGEST))
    packed = np.packbits(np.column_stack(list(digitals.values())), axis=1, bitorder="little")
    rows["digitals"][:, : packed.shape[1]] = packed
    return {".hdr": disturbance.bay.text.encode(), ".dat": rows.tobytes(), ".cfg": "\r\n".join([*lines, ""]).encode()}
