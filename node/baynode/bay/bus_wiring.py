"""Fills in the engine's streams, subscriptions and publications from a bay file."""

import collections
import math
import zlib
from collections.abc import Iterator, Sequence

from baynode.bay.bay_file import BayFile
from baynode.common.errors import suggest
from baynode.compiled.struct import store
from baynode.engine.state import Engine, Feed
from baynode.measure import meter
from baynode.model.members import Content, content_of
from baynode.model.tree import LogicalNode
from baynode.protection.node import NO_STREAM
from baynode.settings.base import SettingError
from baynode.settings.sections import GooseInput, GooseOutput, SvInput, mac_number
from baynode.settings.tables import check_name
from baynode.signals.names import INS, SPS, Enumeration, Kind, Names, SignalError, enumerated, named_by_user
from baynode.signals.timers import nanoseconds
from baynode.streams import publication, screen, subscription, sv_stream
from baynode.wire import ethernet, goose

_FIRST_TRIP_APPID = 0x8000
_DEFAULT_OFFSET_DECAY_S = 0.04
_OFFSET_DECAY_RANGE_S = (0.015, 0.1)
"""The source is part of the fault loop too, and its X/R is rarely as low as a cable's."""
_SV_CAUSES = Enumeration.of("SvCauseKind", sv_stream.Cause)
_GOOSE_CAUSES = Enumeration.of("GooseCauseKind", subscription.Cause)
_INPUT_OBJECTS = {Kind.BOOLEAN: "Ind", Kind.INTEGER: "IntIn", Kind.FLOAT: "AnIn", Kind.DBPOS: "DPCSO"}
_NO_QUALITY_GIVEN = {None: subscription.NEXT_QUALITY, "none": subscription.NO_QUALITY}


def local_mac(ied: str) -> int:
    """A locally administered source address, for where there is no interface to take one from."""
    return 0x02_00_0000_0000 | zlib.crc32(ied.encode())


def _or_any(value: int | None) -> int:
    return ethernet.ANY if value is None else value


def _mac_or_any(mac: str | None) -> int:
    return ethernet.ANY if mac is None else mac_number(mac)


def _offset_decay_s(bay: BayFile) -> float:
    if bay.line is None:
        return _DEFAULT_OFFSET_DECAY_S
    shortest_s, longest_s = _OFFSET_DECAY_RANGE_S
    resistance_ohm = max(bay.line.z1.real, 1e-9)
    return min(max(bay.line.z1.imag / (2 * math.pi * bay.device.frequency_hz * resistance_ohm), shortest_s), longest_s)


def _check_channels(settings: SvInput) -> None:
    for key, numbers in (("currents", settings.currents), ("voltages", settings.own_voltages)):
        if numbers and max(numbers) > settings.channels:
            raise SettingError(key, f"channel {max(numbers)} is not among the {settings.channels} of `channels`")
    if shared := set(settings.currents) & set(settings.own_voltages):
        raise SettingError("voltages", f"channel {min(shared)} is also in `currents`")
    if not settings.currents and not settings.own_voltages:
        raise SettingError("currents", "the stream needs currents or voltages of its own")
    if not settings.amps_per_count:
        raise SettingError("amps_per_count", "must not be zero")


def _voltage_stream(bay: BayFile, name: str) -> str:
    settings = bay.streams[name]
    other = settings.voltages_from
    if other is None:
        return name
    if "voltages" in settings.model_fields_set and settings.voltages:
        raise SettingError("voltages_from", "give this or `voltages`, not both")
    if other not in bay.streams:
        raise SettingError("voltages_from", f"no stream {other}{suggest(other, bay.streams.keys() - {name})}")
    if not bay.streams[other].own_voltages:
        raise SettingError("voltages_from", f"sv.{other} has no voltages of its own")
    if bay.samples_per_second(other) != bay.samples_per_second(name):
        raise SettingError("voltages_from", f"sv.{other} has another sample rate, so its samples cannot be paired")
    return other


def _standby(bay: BayFile, name: str) -> int:
    settings = bay.streams[name]
    if settings.standby is None:
        return NO_STREAM
    others = bay.streams.keys() - {name}
    if settings.standby not in others:
        raise SettingError("standby", f"no other stream {settings.standby}{suggest(settings.standby, others)}")
    other = bay.streams[settings.standby]
    if len(other.currents) < len(settings.currents) or len(other.own_voltages) < len(settings.own_voltages):
        raise SettingError("standby", f"sv.{settings.standby} lacks this stream's currents or voltages")
    if bay.samples_per_second(settings.standby) != bay.samples_per_second(name):
        raise SettingError("standby", f"sv.{settings.standby} has another sample rate")
    return list(bay.streams).index(settings.standby)


def _add_supervision(
    names: Names, node: str, of: str, into: Feed | subscription.Subscription, causes: Enumeration
) -> None:
    names.add_node(node, f"Supervision of {of}")
    into.status_point = names.add(f"{node}.St", SPS, "The subscription is live")
    into.cause_point = names.add(f"{node}.Cause", enumerated(causes), "What is wrong with it", extension=True)
    into.simulated_point = names.add(f"{node}.SimSt", SPS, "It follows simulated frames", initial=0)
    into.commissioning_point = names.add(f"{node}.NdsCom", SPS, "Its frames do not match the settings", initial=0)
    into.expected_rev_point = names.add(f"{node}.ConfRevNum", INS, "The expected confRev")
    into.received_rev_point = names.add(f"{node}.RxConfRevNum", INS, "The received confRev")


def wire_stream(engine: Engine, names: Names, bay: BayFile, name: str) -> None:
    index, settings, rate = int(engine.stream_count), bay.streams[name], bay.samples_per_second(name)
    engine.stream_count += 1
    _check_channels(settings)
    stream = engine.streams[index]
    stream.sv_id_length = store(stream.sv_id, settings.sv_id.encode())
    stream.destination, stream.appid = _mac_or_any(settings.mac), _or_any(settings.appid)
    stream.pinned_source = _mac_or_any(settings.source_mac)
    stream.conf_rev = _or_any(settings.conf_rev)
    stream.channel_count = settings.channels
    stream.samples_per_second = rate
    stream.timeout_ns = nanoseconds(settings.timeout_ms)
    for phase in range(3):
        for first, numbers, per_count in (
            (0, settings.currents, settings.amps_per_count),
            (3, settings.own_voltages, settings.volts_per_count),
        ):
            # Beside a single channel, phases B and C are zero and have its quality.
            stream.channels[first + phase] = numbers[phase % len(numbers)] - 1 if numbers else sv_stream.NOT_MAPPED
            stream.per_count[first + phase] = 0 if phase and len(numbers) == 1 else per_count

    feed = engine.feeds[index]
    feed.voltage_stream = list(bay.streams).index(_voltage_stream(bay, name))
    feed.alignment.wait_ns = nanoseconds(settings.wait_ms)
    feed.alignment.trust_local_clock = settings.trust_local_clock
    feed.source, feed.standby = index, _standby(bay, name)
    feed.needed = sv_stream.CURRENTS_INVALID if settings.currents else 0
    feed.needed |= sv_stream.VOLTAGES_INVALID if settings.own_voltages else 0
    _add_supervision(names, f"LSVS{index + 1}", f"sv.{name}", feed, _SV_CAUSES)
    if settings.standby:
        meaning = f"sv.{settings.standby} stands in"
        feed.standby_point = names.add(f"LSVS{index + 1}.StdbyAct", SPS, meaning, extension=True, initial=0)
    rated = bay.rated_current_a(name), bay.rated_voltage_v(name)
    for each in (feed.screen, feed.voltage_screen):
        screen.configure(each, stream, bay.device.frequency_hz, *rated)
    meter.configure(engine.bay.meters[index], rate, bay.device.frequency_hz, *rated, _offset_decay_s(bay))


def wire_subscription(engine: Engine, names: Names, name: str, settings: GooseInput) -> None:
    subscribed = engine.subscriptions[engine.subscription_count]
    engine.subscription_count += 1
    subscribed.gocb_ref_length = store(subscribed.gocb_ref, settings.gocb_ref.encode())
    subscribed.destination, subscribed.appid = _mac_or_any(settings.mac), _or_any(settings.appid)
    subscribed.pinned_source = _mac_or_any(settings.source_mac)
    subscribed.conf_rev, subscribed.entries = _or_any(settings.conf_rev), _or_any(settings.entries)
    supervisor, inputs = f"LGOS{engine.subscription_count}", f"GGIO{engine.subscription_count}"
    _add_supervision(names, supervisor, f"goose.in.{name}", subscribed, _GOOSE_CAUSES)
    subscribed.st_num_point = names.add(f"{supervisor}.LastStNum", INS, "The last stNum")
    names.add_node(inputs, f"Signals from goose.in.{name}")
    numbers = collections.Counter[Kind]()
    if len(settings.signals) > subscription.MAX_INPUTS:
        raise SettingError("signals", f"has {len(settings.signals)} items, and the limit is {subscription.MAX_INPUTS}")
    subscribed.input_count = len(settings.signals)
    for wanted, (signal_name, signal) in zip(subscribed.inputs, settings.signals.items(), strict=False):
        key = f"signals.{signal_name}"
        check_name(signal_name, key)
        position = subscription.UNBOUND if signal.position == "none" else signal.position
        if signal_name in ("q", "t"):
            raise SettingError(key, "that name is kept for a signal's quality or time")
        if settings.entries is not None and position >= settings.entries:
            raise SettingError(
                key, f"positions count from 0, so the last of {settings.entries} is {settings.entries - 1}"
            )
        kind = wanted.kind = Kind[signal.type.upper()]
        wanted.point = names.add(f"{name}.{signal_name}", named_by_user(kind), f"{name}.{signal_name}")
        numbers[kind] += 1
        names.add_alias(f"{inputs}.{_INPUT_OBJECTS[kind]}{numbers[kind]}", wanted.point)
        wanted.position = position
        for depth, index in enumerate(signal.element):
            wanted.route[depth] = index
        wanted.quality_position = (
            signal.quality if isinstance(signal.quality, int) else _NO_QUALITY_GIVEN[signal.quality]
        )


def control_block(bay: BayFile, name: str) -> str:
    return f"{bay.device.ied}PROT/LLN0$GO${name}"


def _parts(content: Content) -> Iterator[tuple[int, int, int, int]]:
    """Kind, point, flag, and the most octets that it takes."""
    if isinstance(content, list):
        yield publication.OPEN, 0, 0, publication.STRUCTURE_OCTETS
        for each in content:
            yield from _parts(each)
        yield publication.CLOSE, 0, 0, 0
    else:
        kind = content.attribute.kind
        yield kind, content.point, content.attribute.flag, publication.MEMBER_OCTETS[kind]


def wire_publication(engine: Engine, names: Names, nodes: Sequence[LogicalNode], bay: BayFile, name: str) -> None:
    settings: GooseOutput = bay.goose_out[name]
    published = engine.publications[engine.publication_count]
    engine.publication_count += 1
    if settings.max_time_ms < settings.min_time_ms:
        raise SettingError("max_time_ms", f"must be at least min_time_ms, {settings.min_time_ms}")
    published.min_time_ms, published.max_time_ms = settings.min_time_ms, settings.max_time_ms

    vlan_id = settings.vlan_id if settings.vlan_tag else None
    address = ethernet.Address(
        mac_number(settings.mac), int(engine.ied.source_mac), settings.appid, vlan_id, settings.vlan_priority
    )
    gocb_ref = control_block(bay, name)
    dat_set = settings.dat_set or gocb_ref.replace("$GO$", "$")
    message = published.message
    goose.prepare(message, address, gocb_ref, dat_set, settings.go_id or gocb_ref)
    message.conf_rev, message.simulated, message.entries = settings.conf_rev, settings.simulation, len(settings.members)

    try:
        parts = [part for ref in settings.members for part in _parts(content_of(nodes, names, ref))]
    except SignalError as error:
        raise SettingError("members", str(error)) from None
    octets = sum(part[3] for part in parts)
    if len(parts) > publication.MAX_PARTS:
        raise SettingError("members", f"have {len(parts)} parts, and the limit is {publication.MAX_PARTS}")
    published.part_count = len(parts)
    published.trips = settings.appid >= _FIRST_TRIP_APPID
    marked = {point for kind, point, _, _ in parts if kind == Kind.QUALITY}
    for into, (kind, point, flag, _) in zip(published.parts, parts, strict=False):
        into.kind, into.point, into.flag, into.unmarked = kind, point, flag, kind != Kind.TIME and point not in marked
    if octets > goose.room_for_values(message):
        raise SettingError(
            "members", f"need {octets} octets, and a frame has room for {goose.room_for_values(message)}"
        )
