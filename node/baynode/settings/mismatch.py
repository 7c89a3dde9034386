"""Says why a subscription hears nothing that it can use, by comparing its settings with the traffic."""

import json
from collections.abc import Iterator, Sequence

from baynode.bus.survey import Survey, SvSighting
from baynode.settings.bay_file import BayFile
from baynode.settings.sections import GooseInput, SvInput, mac_number
from baynode.wire.ethernet import mac_text
from baynode.wire.reading import Envelope, GooseMessage

_MOST_LISTED = 8


def _envelope_differences(settings: SvInput | GooseInput, envelope: Envelope, conf_rev: int) -> Iterator[str]:
    if settings.appid is not None and envelope.appid != settings.appid:
        yield f"APPID {envelope.appid:#06x}, not appid = {settings.appid:#06x}"
    if settings.mac is not None and envelope.destination != mac_number(settings.mac):
        yield f'destination MAC {mac_text(envelope.destination)}, not mac = "{settings.mac}"'
    if settings.conf_rev is not None and conf_rev != settings.conf_rev:
        yield f"confRev {conf_rev}, not conf_rev = {settings.conf_rev}"
    if envelope.simulated:
        yield "the simulation bit set"
    if envelope.short_length:
        yield "a Length field shorter than the APDU"


def _sv_differences(settings: SvInput, samples_per_second: int, seen: SvSighting) -> Iterator[str]:
    yield from _envelope_differences(settings, seen.last.envelope, seen.last.conf_rev)
    if seen.channels != settings.channels:
        yield f"{seen.channels} channels, not channels = {settings.channels}"
    if seen.samples_per_second not in (None, samples_per_second):
        yield f"{seen.samples_per_second} samples a second, not samples_per_second = {samples_per_second}"
    elif max(seen.smp_cnts) >= samples_per_second:
        yield f"smpCnt up to {max(seen.smp_cnts)}, too high for samples_per_second = {samples_per_second}"


def _goose_differences(settings: GooseInput, seen: GooseMessage) -> Iterator[str]:
    yield from _envelope_differences(settings, seen.envelope, seen.conf_rev)
    values = seen.values
    if seen.needs_commissioning:
        yield "ndsCom set"
    if settings.entries is not None and len(values) != settings.entries:
        yield f"{len(values)} members, not entries = {settings.entries}"
    for name, signal in settings.signals.items():
        if signal.position >= len(values):
            yield f"no position {signal.position} for {name}, since its {len(values)} members count from 0"
        elif values[signal.position].type not in (signal.type, "structure"):
            yield f"type {values[signal.position].type} at position {signal.position}, and {name} is {signal.type}"


def _verdict(
    field: str, wanted: str, where: str, differences: list[list[str]], others: Sequence[tuple[str, int]]
) -> str | None:
    if differences:
        fewest = min(differences, key=len)
        return f"{field} {json.dumps(wanted)} {where} has {'; and '.join(fewest)}" if fewest else None
    listed = [f"{json.dumps(name)} (APPID {appid:#06x})" for name, appid in others[:_MOST_LISTED]]
    if len(others) > _MOST_LISTED:
        listed.append(f"and {len(others) - _MOST_LISTED} more")
    return (
        f"no frames with {field} {json.dumps(wanted)} {where}; seen there: {', '.join(listed) or 'none of that kind'}"
    )


def explain_stream(bay: BayFile, name: str, survey: Survey, where: str) -> str | None:
    """None if the traffic matches. `where` reads like "on eth1"."""
    settings, rate = bay.streams[name], bay.samples_per_second(name)
    named = [seen for seen in survey.sv.values() if seen.last.sv_id == settings.sv_id]
    differences = [list(_sv_differences(settings, rate, seen)) for seen in named]
    return _verdict("svID", settings.sv_id, where, differences, [key[:2] for key in survey.sv])


def explain_subscription(bay: BayFile, name: str, survey: Survey, where: str) -> str | None:
    settings = bay.goose_in[name]
    named = [seen.last for seen in survey.goose.values() if seen.last.gocb_ref == settings.gocb_ref]
    differences = [list(_goose_differences(settings, seen)) for seen in named]
    return _verdict("gocbRef", settings.gocb_ref, where, differences, [key[:2] for key in survey.goose])
