"""What a capture or a record holds, as the plain data that `inspect --json` prints."""

import math
from typing import Any

import numpy as np

from baynode.bus.capture import Capture
from baynode.bus.survey import MAX_PUBLISHERS, GooseSighting, SvSighting, survey_capture
from baynode.records.record import Analogue, Digital, Record
from baynode.wire.ethernet import UNTAGGED, mac_text
from baynode.wire.reading import Envelope, Value

Json = dict[str, Any]


def _envelope(envelope: Envelope) -> Json:
    tagged = envelope.vlan_tag != UNTAGGED
    return {
        "appid": envelope.appid,
        "mac": mac_text(envelope.destination),
        "source_mac": mac_text(envelope.source),
        "vlan_id": envelope.vlan_tag & 0xFFF if tagged else None,
        "vlan_priority": envelope.vlan_tag >> 13 if tagged else None,
        "simulated": envelope.simulated,
    }


def _stream(seen: SvSighting) -> Json:
    summary = seen.channel_summary()
    return {
        "sv_id": seen.last.sv_id,
        **_envelope(seen.last.envelope),
        "conf_rev": seen.last.conf_rev,
        "samples_per_second": seen.samples_per_second,
        "asdus_per_frame": seen.last.asdus_in_frame,
        "samples": len(seen.smp_cnts),
        "lost": seen.lost,
        "smp_synch": sorted(seen.smp_synchs),
        "channels": seen.channels,
        "rms_counts": [round(rms, 1) for rms, _ in summary],
        "qualities": [qualities for _, qualities in summary],
    }


def _member(member: Value) -> Json:
    value: Any = member.value
    if isinstance(value, list):
        value = [_member(part) for part in value]
    elif isinstance(value, float) and not math.isfinite(value):
        value = str(value)  # JSON has no NaN
    return {"type": member.type, "value": value}


def _publisher(seen: GooseSighting) -> Json:
    last = seen.last
    return {
        "gocb_ref": last.gocb_ref,
        **_envelope(last.envelope),
        "dat_set": last.dat_set,
        "conf_rev": last.conf_rev,
        "needs_commissioning": last.needs_commissioning,
        "frames": seen.frames,
        "states": seen.states,
        "st_num": last.st_num,
        "members": [_member(member) for member in last.values],
    }


def capture_contents(capture: Capture) -> Json:
    survey = survey_capture(capture)
    warnings = list(capture.warnings)
    envelopes = [
        (key[0], seen.last.envelope) for seen_by_key in (survey.sv, survey.goose) for key, seen in seen_by_key.items()
    ]
    warnings += [
        f'"{name}" has a Length field shorter than its APDU, so a node drops its frames as malformed'
        for name, envelope in envelopes
        if envelope.short_length
    ]
    if survey.overflowed:
        warnings.append(f"only the first {MAX_PUBLISHERS} streams and publishers are listed")
    times_ns = capture.frames.times_ns
    return {
        "kind": "capture",
        "format": capture.format,
        "frames": len(times_ns),
        "duration_ms": float(np.ptp(times_ns)) / 1e6 if len(times_ns) else 0.0,
        "other_frames": survey.reader.other_frames,
        "malformed_frames": survey.reader.malformed_frames,
        "sv": [_stream(seen) for seen in survey.sv.values()],
        "goose": [_publisher(seen) for seen in survey.goose.values()],
        "warnings": warnings,
    }


def _analogue(channel: Analogue) -> Json:
    present = channel.values[~np.isnan(channel.values)]
    return {
        "number": channel.number,
        "name": channel.name,
        "phase": channel.phase,
        "unit": {"current": "A", "voltage": "V", None: channel.unit}[channel.quantity],
        "peak": float(f"{np.abs(present).max():.6g}") if len(present) else None,
        "missing": len(channel.values) - len(present),
    }


def _digital(channel: Digital, record: Record) -> Json:
    changes_s = record.times_s[1:][channel.values[1:] != channel.values[:-1]]
    return {
        "number": channel.number,
        "name": channel.name,
        "initial": bool(channel.values[0]),
        "changes_ms": np.round(changes_s * 1000, 3).tolist(),
    }


def record_contents(record: Record) -> Json:
    return {
        "kind": "record",
        "format": f"COMTRADE {record.revision} {record.data_type}",
        "station": record.station,
        "device": record.device,
        "frequency_hz": record.frequency_hz,
        "start": record.start and record.start.isoformat(),
        "trigger": record.trigger and record.trigger.isoformat(),
        "samples": len(record.times_s),
        "duration_ms": round(float(record.times_s[-1]) * 1000, 3),
        "rates": [{"samples_per_second": rate, "last_sample": last} for rate, last in record.rates if rate],
        "analogues": [_analogue(channel) for channel in record.analogues],
        "digitals": [_digital(channel, record) for channel in record.digitals],
        "warnings": list(record.warnings),
    }
