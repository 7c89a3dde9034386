"""Fills in the engine's streams, subscriptions and publications from a bay file."""

import math
import zlib

from baynode.compiled.struct import store
from baynode.engine.state import Engine
from baynode.errors import suggest
from baynode.measure import meter
from baynode.section import SettingError
from baynode.settings.bay_file import BayFile, check_name
from baynode.settings.sections import GooseInput, GooseOutput, SvInput, mac_number
from baynode.signals.names import SPS, Kind, Names, SignalError, enumerated, named_by_user
from baynode.signals.timers import nanoseconds
from baynode.streams import publication, subscription, sv_stream
from baynode.wire import ethernet, goose

_DEFAULT_OFFSET_DECAY_S = 0.04
_OFFSET_DECAY_RANGE_S = (0.015, 0.1)
"""The source is part of the fault loop too, and its X/R is rarely as low as a cable's."""
_NO_QUALITY_GIVEN = {None: subscription.NEXT_QUALITY, "none": subscription.NO_QUALITY}


def local_mac(ied: str) -> int:
    """A locally administered source address, for where there is no interface to take one from."""
    return 0x02_00_0000_0000 | zlib.crc32(ied.encode())


def _or_any(value: int | None) -> int:
    return ethernet.ANY if value is None else value


def _destination(mac: str | None) -> int:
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


def wire_stream(engine: Engine, names: Names, bay: BayFile, name: str) -> None:
    index, settings, rate = int(engine.stream_count), bay.streams[name], bay.samples_per_second(name)
    engine.stream_count += 1
    _check_channels(settings)
    stream = engine.streams[index]
    stream.sv_id_length = store(stream.sv_id, settings.sv_id.encode())
    stream.destination, stream.appid = _destination(settings.mac), _or_any(settings.appid)
    stream.conf_rev = _or_any(settings.conf_rev)
    stream.channel_count = settings.channels
    stream.samples_per_second = rate
    stream.timeout_ns = nanoseconds(settings.timeout_ms)
    for phase in range(3):
        for first, numbers in ((0, settings.currents), (3, settings.own_voltages)):
            stream.channels[first + phase] = numbers[phase] - 1 if numbers else sv_stream.NOT_MAPPED
        stream.per_count[phase], stream.per_count[3 + phase] = settings.amps_per_count, settings.volts_per_count

    feed = engine.feeds[index]
    feed.voltage_stream = list(bay.streams).index(_voltage_stream(bay, name))
    feed.alignment.wait_ns = nanoseconds(settings.wait_ms)
    feed.alignment.trust_local_clock = settings.trust_local_clock
    feed.status_point = names.add(f"LSVS{index + 1}.St", SPS)
    feed.cause_point = names.add(f"LSVS{index + 1}.Cause", enumerated(sv_stream.Cause))
    device = bay.device
    rated_v = device.voltage_kv * 1000 / math.sqrt(3)
    meter.configure(
        engine.bay.meters[index], rate, device.frequency_hz, device.current_a, rated_v, _offset_decay_s(bay)
    )


def wire_subscription(engine: Engine, names: Names, name: str, settings: GooseInput) -> None:
    subscribed = engine.subscriptions[engine.subscription_count]
    engine.subscription_count += 1
    subscribed.gocb_ref_length = store(subscribed.gocb_ref, settings.gocb_ref.encode())
    subscribed.destination, subscribed.appid = _destination(settings.mac), _or_any(settings.appid)
    subscribed.conf_rev, subscribed.entries = _or_any(settings.conf_rev), _or_any(settings.entries)
    subscribed.status_point = names.add(f"LGOS{engine.subscription_count}.St", SPS)
    subscribed.cause_point = names.add(f"LGOS{engine.subscription_count}.Cause", enumerated(subscription.Cause))
    if len(settings.signals) > subscription.MAX_INPUTS:
        raise SettingError("signals", f"has {len(settings.signals)} items, and the limit is {subscription.MAX_INPUTS}")
    subscribed.input_count = len(settings.signals)
    for wanted, (signal_name, signal) in zip(subscribed.inputs, settings.signals.items(), strict=False):
        key = f"signals.{signal_name}"
        check_name(signal_name, key)
        if signal_name in ("q", "t"):
            raise SettingError(key, "that name is kept for a signal's quality or time")
        if settings.entries is not None and signal.position >= settings.entries:
            raise SettingError(
                key, f"positions count from 0, so the last of {settings.entries} is {settings.entries - 1}"
            )
        kind = wanted.kind = Kind[signal.type.upper()]
        wanted.point = names.add(f"{name}.{signal_name}", named_by_user(kind))
        wanted.position, wanted.element = signal.position, signal.element
        wanted.quality_position = (
            signal.quality if isinstance(signal.quality, int) else _NO_QUALITY_GIVEN[signal.quality]
        )


def control_block(bay: BayFile, name: str) -> str:
    return f"{bay.device.ied}PROT/LLN0$GO${name}"


def wire_publication(engine: Engine, names: Names, bay: BayFile, name: str, source_mac: int) -> None:
    settings: GooseOutput = bay.goose_out[name]
    published = engine.publications[engine.publication_count]
    engine.publication_count += 1
    if settings.max_time_ms < settings.min_time_ms:
        raise SettingError("max_time_ms", f"must be at least min_time_ms, {settings.min_time_ms}")
    published.min_time_ms, published.max_time_ms = settings.min_time_ms, settings.max_time_ms

    vlan_id = settings.vlan_id if settings.vlan_tag else None
    address = ethernet.Address(mac_number(settings.mac), source_mac, settings.appid, vlan_id, settings.vlan_priority)
    gocb_ref = control_block(bay, name)
    dat_set = settings.dat_set or gocb_ref.replace("$GO$", "$")
    message = published.message
    goose.prepare(message, address, gocb_ref, dat_set, settings.go_id or gocb_ref)
    message.conf_rev, message.simulated, message.entries = settings.conf_rev, settings.simulation, len(settings.members)

    octets = 0
    for member, ref in zip(published.members, settings.members, strict=False):
        try:
            signal = names.find(ref.strip())
        except SignalError as error:
            raise SettingError("members", str(error)) from None
        if signal.attribute.name and names.objects[signal.point].ref == ref.strip():
            raise SettingError("members", f"{ref} is a whole data object; name its parts, such as {signal.ref}")
        member.kind, member.point, member.flag = signal.attribute.kind, signal.point, signal.attribute.flag
        octets += publication.MEMBER_OCTETS[signal.attribute.kind]
    if octets > goose.room_for_values(message):
        raise SettingError(
            "members", f"need {octets} octets, and a frame has room for {goose.room_for_values(message)}"
        )
