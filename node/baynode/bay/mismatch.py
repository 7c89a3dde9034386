"""Says why a subscription hears nothing that it can use, by comparing its settings with the traffic."""

import dataclasses
import json
from collections.abc import Iterator, Sequence

from baynode.bay.bay_file import BayFile
from baynode.bus.survey import GooseSighting, Survey, SvSighting
from baynode.settings.sections import GooseInput, GooseOutput, ReceivedSignal, SvInput, mac_number
from baynode.wire.ethernet import UNTAGGED, mac_text
from baynode.wire.reading import Envelope, GooseMessage, Value

_MOST_LISTED = 8

_Settings = SvInput | GooseInput | GooseOutput
_Sender = tuple[str, int, int, bool]  # a key of the survey


def _envelope_differences(settings: _Settings, envelope: Envelope, conf_rev: int) -> Iterator[str]:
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


def _source_differences(pinned: str | None, sources: set[int]) -> Iterator[str]:
    seen = " and ".join(map(mac_text, sorted(sources)))
    if pinned is not None and mac_number(pinned) not in sources:
        yield f'source MAC {seen}, not source_mac = "{pinned}"'
    elif len(sources) > 1:
        yield f"{len(sources)} publishers, at source MAC {seen}"


def _sv_differences(settings: SvInput, samples_per_second: int, seen: SvSighting) -> Iterator[str]:
    yield from _envelope_differences(settings, seen.last.envelope, seen.last.conf_rev)
    yield from _source_differences(settings.source_mac, seen.sources)
    if seen.channels != settings.channels:
        yield f"{seen.channels} channels, not channels = {settings.channels}"
    if seen.samples_per_second not in (None, samples_per_second):
        yield f"{seen.samples_per_second} samples a second, not samples_per_second = {samples_per_second}"
    elif max(seen.smp_cnts) >= samples_per_second:
        yield f"smpCnt up to {max(seen.smp_cnts)}, too high for samples_per_second = {samples_per_second}"


def _part_at(value: Value, route: Sequence[int]) -> Value | None:
    """What a subscription reads of a member: after the route, the first of whatever is left."""
    steps = iter(route)
    while isinstance(value.value, list):
        if (index := next(steps, 0)) >= len(value.value):
            return None
        value = value.value[index]
    return None if any(steps) else value


def _signal_differences(name: str, signal: ReceivedSignal, values: list[Value]) -> Iterator[str]:
    if signal.position == "none":
        return
    if signal.position >= len(values):
        yield f"no position {signal.position} for {name}, since its {len(values)} members count from 0"
        return
    if (part := _part_at(values[signal.position], signal.element)) is None:
        yield f"no element {signal.element or [0]} at position {signal.position} for {name}"
    elif part.type != signal.type:
        yield f"type {part.type} at position {signal.position}, and {name} is {signal.type}"
    if isinstance(signal.quality, int) and (signal.quality >= len(values) or values[signal.quality].type != "quality"):
        yield f"no quality at position {signal.quality} for {name}"


def _go_id_differences(go_id: str | None, seen: GooseMessage) -> Iterator[str]:
    if go_id is not None and seen.go_id != go_id:
        found = "no goID" if seen.go_id is None else f"goID {json.dumps(seen.go_id)}"
        yield f"{found}, not go_id = {json.dumps(go_id)}"


def _goose_differences(settings: GooseInput, sighting: GooseSighting) -> Iterator[str]:
    seen = sighting.last
    yield from _envelope_differences(settings, seen.envelope, seen.conf_rev)
    yield from _source_differences(settings.source_mac, sighting.sources)
    yield from _go_id_differences(settings.go_id, seen)
    values = seen.values
    if seen.needs_commissioning:
        yield "ndsCom set"
    if settings.entries is not None and len(values) != settings.entries:
        yield f"{len(values)} members, not entries = {settings.entries}"
    for name, signal in settings.signals.items():
        yield from _signal_differences(name, signal, values)


def _publication_differences(settings: GooseOutput, gocb_ref: str, seen: GooseMessage) -> Iterator[str]:
    envelope = dataclasses.replace(seen.envelope, simulated=seen.envelope.simulated and not settings.simulation)
    yield from _envelope_differences(settings, envelope, seen.conf_rev)
    dat_set = settings.dat_set or gocb_ref.replace("$GO$", "$")
    if seen.dat_set != dat_set:
        yield f"datSet {json.dumps(seen.dat_set)}, not dat_set = {json.dumps(dat_set)}"
    yield from _go_id_differences(settings.go_id or gocb_ref, seen)
    if len(seen.values) != len(settings.members):
        yield f"{len(seen.values)} members, not the {len(settings.members)} of members"
    if envelope.vlan_tag != UNTAGGED and settings.vlan_tag:  # a switch or the kernel may have removed the tag
        if envelope.vlan_tag & 0xFFF != settings.vlan_id:
            yield f"VLAN {envelope.vlan_tag & 0xFFF}, not vlan_id = {settings.vlan_id}"
        if envelope.vlan_tag >> 13 != settings.vlan_priority:
            yield f"priority {envelope.vlan_tag >> 13}, not vlan_priority = {settings.vlan_priority}"


def _likely_meant(settings: _Settings, others: Sequence[_Sender]) -> str:
    """Names the sender that has the address of one that is absent."""
    mac = settings.mac and mac_number(settings.mac)
    shared = [
        ([field for field, same in (("APPID", appid == settings.appid), ("MAC", to == mac)) if same], name)
        for name, appid, to, _ in others
    ]
    fields, name = max(shared, key=lambda each: (len(each[0]), "APPID" in each[0]), default=([], ""))
    return f"; {json.dumps(name)} has the same {' and '.join(fields)}" if fields else ""


def _verdict(
    field: str, wanted: str, where: str, settings: _Settings, differences: list[list[str]], others: Sequence[_Sender]
) -> str | None:
    if differences:
        fewest = min(differences, key=len)
        return f"{field} {json.dumps(wanted)} {where} has {'; and '.join(fewest)}" if fewest else None
    listed = [f"{json.dumps(name)} (APPID {appid:#06x})" for name, appid, _, _ in others[:_MOST_LISTED]]
    if len(others) > _MOST_LISTED:
        listed.append(f"and {len(others) - _MOST_LISTED} more")
    seen = f"seen there: {', '.join(listed) or 'none of that kind'}{_likely_meant(settings, others)}"
    return f"no frames with {field} {json.dumps(wanted)} {where}; {seen}"


def explain_stream(bay: BayFile, name: str, survey: Survey, where: str) -> str | None:
    """None if the traffic matches. `where` reads like "on eth1"."""
    settings, rate = bay.streams[name], bay.samples_per_second(name)
    named = [seen for seen in survey.sv.values() if seen.last.sv_id == settings.sv_id]
    differences = [list(_sv_differences(settings, rate, seen)) for seen in named]
    return _verdict("svID", settings.sv_id, where, settings, differences, list(survey.sv))


def explain_subscription(bay: BayFile, name: str, survey: Survey, where: str) -> str | None:
    settings = bay.goose_in[name]
    named = [seen for seen in survey.goose.values() if seen.last.gocb_ref == settings.gocb_ref]
    differences = [list(_goose_differences(settings, seen)) for seen in named]
    return _verdict("gocbRef", settings.gocb_ref, where, settings, differences, list(survey.goose))


def compare(bay: BayFile, survey: Survey, where: str) -> dict[str, str | None]:
    """What differs, or None, for each section. A publication is left out unless the traffic has it."""
    verdicts = {f"sv.{name}": explain_stream(bay, name, survey, where) for name in bay.streams}
    verdicts |= {f"goose.in.{name}": explain_subscription(bay, name, survey, where) for name in bay.goose_in}
    for name, settings in bay.goose_out.items():
        gocb_ref = f"{bay.device.ied}PROT/LLN0$GO${name}"
        if named := [seen.last for seen in survey.goose.values() if seen.last.gocb_ref == gocb_ref]:
            differences = [list(_publication_differences(settings, gocb_ref, seen)) for seen in named]
            verdicts[f"goose.out.{name}"] = _verdict("gocbRef", gocb_ref, where, settings, differences, [])
    return verdicts
