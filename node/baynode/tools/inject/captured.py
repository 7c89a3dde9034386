"""Plays a capture. Its samples are encoded anew, evenly spaced and with the smpCnt of the present time.

Values, qualities, smpSynch and lost samples stay as they were. Second copies and the optional fields of an ASDU go.
"""

import collections
import dataclasses
from collections.abc import Iterable, Sequence
from typing import Final

import numpy as np

from baynode.bay.bus_wiring import local_mac
from baynode.bus.capture import Capture
from baynode.common.errors import InputError, suggest
from baynode.compiled.struct import new, store
from baynode.playback.from_capture import steady_frames
from baynode.settings.sections import SvInput, is_wire_name, mac_number
from baynode.simulator.grid.instruments import Floats
from baynode.simulator.merging_unit import Vlan
from baynode.tools.inject.open_loop import Indices, OpenLoop, Recording, Track
from baynode.tools.inject.options import Options
from baynode.tools.inject.programme import Schedule, Take, played_s
from baynode.wire import ethernet, goose, sv
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames
from baynode.wire.reading import Envelope, FrameReader, GooseMessage, SvSample

MAX_SAMPLES: Final = 1_000_000
"""Of all streams together: four minutes of one."""
_SAME_CLOCK_S: Final = 0.02
"""Streams whose smpCnt agree with their arrival times to within this are taken to share a clock."""
_RATES: Final = range(800, 19201)

Sender = tuple[int, str]
"""A source address, and an svID or gocbRef."""


@dataclasses.dataclass
class _Stream:
    first: SvSample
    arrivals_ns: list[int] = dataclasses.field(default_factory=list)
    smp_cnts: list[int] = dataclasses.field(default_factory=list)
    smp_synchs: list[int] = dataclasses.field(default_factory=list)
    octets: bytearray = dataclasses.field(default_factory=bytearray)

    @property
    def sender(self) -> Sender:
        return self.first.envelope.source, self.first.sv_id

    def add(self, time_ns: int, sample: SvSample) -> None:
        if len(sample.octets) == len(self.first.octets):
            self.arrivals_ns.append(time_ns)
            self.smp_cnts.append(sample.smp_cnt)
            self.smp_synchs.append(sample.smp_synch & 0xFF)
            self.octets += sample.octets

    def rate(self) -> int:
        """Where smpCnt wraps; or if it never does, the standard rate that is nearest its pace."""
        steps, above = np.diff(self.smp_cnts), max(self.smp_cnts) + 1
        standard = [each for each in sv.STANDARD_RATES if each >= above]
        if (steps < -above / 2).any():
            return standard[0] if standard and standard[0] < 1.01 * above else above
        pace = steps.sum() * SECOND_NS / max(self.arrivals_ns[-1] - self.arrivals_ns[0], 1)
        return min(standard, key=lambda each: abs(each - pace), default=above)

    def numbers(self, rate: int) -> Indices:
        """Of each sample, from the first. Only the arrival times can show whole seconds."""
        steps = np.diff(self.smp_cnts)
        seconds = np.rint(np.diff(self.arrivals_ns) / SECOND_NS - steps / rate)
        return np.concatenate([[0], np.cumsum(steps + rate * seconds)]).astype(np.int64)


def _address(envelope: Envelope, source: int) -> ethernet.Address:
    tag = envelope.vlan_tag
    vlan = Vlan(None) if tag == ethernet.UNTAGGED else Vlan(tag & 0xFFF, tag >> 13)
    return ethernet.Address(envelope.destination, source, envelope.appid, *vlan)


def _pinned_sources(heard: Iterable[Sender], options: Options) -> dict[Sender, int]:
    """The bay's pins. Each goes to one captured sender, its own if that is there, so that an impostor stays one."""
    if options.simulation or not options.bay:
        return {}
    named = [(each.source_mac, each.sv_id) for each in options.bay.streams.values()]
    named += [(each.source_mac, each.gocb_ref) for each in options.bay.goose_in.values()]
    pins, senders = dict.fromkeys((mac_number(mac), name) for mac, name in named if mac), dict.fromkeys(heard)
    sources = {pin: pin[0] for pin in pins if pin in senders}
    for mac, name in (pin for pin in pins if pin not in senders):
        if stand_in := next((each for each in senders if each[1] == name and each not in sources), None):
            sources[stand_in] = mac
    return sources


def _nominal_hz(counts: Floats, rate: int) -> int:
    """That after whose cycle the start repeats itself better."""

    def mismatch(hz: int) -> float:
        cycle = round(rate / hz)
        later = counts[cycle : 2 * cycle]
        return float(np.nansum(np.abs(later - counts[: len(later)])) / len(later)) if len(later) else np.inf

    return min((50, 60), key=mismatch)


class _SvTrack(Track):
    def __init__(
        self,
        stream: _Stream,
        rate: int,
        numbers: Indices,
        count: int,
        schedule: Schedule,
        options: Options,
        pin: int | None,
    ) -> None:
        first, self._options, given = stream.first, options, options.address(1)
        asdus, channels = first.asdus_in_frame, len(first.octets) // sv.CHANNEL_OCTETS
        name = f"{first.envelope.source} {first.sv_id}"
        phase = (int(numbers[0]) + schedule.lead_in_ns * rate // SECOND_NS) % asdus  # keeps each frame's samples
        super().__init__(rate, asdus, schedule, options, name, phase)

        words = np.frombuffer(stream.octets, ">i4").reshape(len(numbers), channels, 2)
        kept = (numbers >= 0) & (numbers < count)
        counts = np.full((min(count, int(numbers.max()) + 1), channels), np.nan)
        counts[numbers[kept]] = words[kept, :, 0]
        # Qualities, then smpSynch. The last row, like any that is missing, is as at the start, and serves the lead-in.
        quality_flags = np.column_stack([words[:, :, 1], stream.smp_synchs])
        self._quality_flags = np.tile(quality_flags[0], (len(counts) + 1, 1))
        self._quality_flags[numbers[kept]] = quality_flags[kept]
        nominal_hz = options.bay.device.frequency_hz if options.bay else _nominal_hz(counts[numbers[0] :], rate)
        # A stream that joins late is silent until then, and one that stops early stays so.
        padded = np.vstack([counts, np.full((count - len(counts), channels), np.nan)])
        self._counts = Recording(padded if count - len(counts) > _SAME_CLOCK_S * rate else counts, rate, nominal_hz)

        address = _address(first.envelope, pin or local_mac(name))
        self._address = ethernet.Address(
            mac_number(given["mac"]) if "mac" in given else address.destination,
            address.source,
            given.get("appid", address.appid),
            *(options.vlan or Vlan(address.vlan_id, address.vlan_priority)),
        )
        self._sv_id, self._conf_rev = given.get("sv_id", first.sv_id), first.conf_rev & 0xFFFF_FFFF
        self._encoders: dict[int, sv.SvEncoder] = {}
        sections = options.bay.streams.values() if options.bay else ()
        self._layout = next((x for x in sections if x.sv_id == first.sv_id), SvInput(sv_id=first.sv_id))

    def _encoder(self, smp_synch: int, channels: int) -> sv.SvEncoder:
        if smp_synch not in self._encoders:
            self._encoders[smp_synch] = sv.SvEncoder(
                *(self._address, self._sv_id, self._rate),
                channels=channels,
                asdus_per_frame=self._asdus,
                conf_rev=self._conf_rev,
                smp_synch=smp_synch,
                simulated=self._options.simulation,
            )
        return self._encoders[smp_synch]

    def _spoil(self, counts: Floats, times_ns: Indices) -> None:
        assert self._impairments
        layout, values = self._layout, np.zeros((len(counts), 6))
        pairs = zip(layout.columns, [*layout.currents, *layout.own_voltages], strict=True)
        places = {column: number - 1 for column, number in pairs if number <= counts.shape[1]}
        columns, channels = list(places), list(places.values())
        scales = np.repeat([layout.amps_per_count, layout.volts_per_count], 3)[columns]
        values[:, columns] = counts[:, channels] * scales
        counts[:, channels] = self._impairments.spoil_values(values, times_ns)[:, columns] / scales

    def _encode(self, shots: Indices, numbers: Indices) -> Frames:
        scaled, asdus, impairments = self._counts(shots, numbers), self._asdus, self._impairments
        quality_flags = self._quality_flags[
            np.where((numbers >= 0) & (numbers < len(self._quality_flags)), numbers, -1)
        ]
        seconds, first = divmod(self._start_ns * self._rate // SECOND_NS + self._next, self._rate)
        times_ns = seconds * SECOND_NS + (first + np.arange(len(numbers))) * SECOND_NS // self._rate
        present = np.isfinite(scaled[:, 0]).reshape(-1, asdus).all(axis=1)
        if impairments:
            self._spoil(scaled, times_ns)
        counts, qualities = sv.quantise(scaled)
        times_ns, smp_synchs = times_ns[asdus - 1 :: asdus], quality_flags[::asdus, -1]
        if impairments:
            smp_synchs[impairments.unsynchronised(times_ns)] = 0
        kinds, which = np.unique(smp_synchs, return_inverse=True)
        each = [
            self._encoder(int(x), counts.shape[1]).encode(first, counts, qualities | quality_flags[:, :-1])
            for x in kinds
        ]
        rows = np.stack(each)[which, np.arange(len(which))][present]
        frames = Frames(rows.reshape(-1), np.arange(len(rows) + 1) * rows.shape[1], times_ns[present])
        return impairments.spoil_frames(frames, asdus * SECOND_NS // self._rate) if impairments else frames


def _read(capture: Capture, options: Options) -> tuple[list[_Stream], list[tuple[int, GooseMessage]]]:
    frames, reader = steady_frames(capture), FrameReader()
    if options.until_ms is not None and options.until_ms < 1e9:  # a second more, in case the samples start late
        frames = frames.split(int(frames.times_ns[0]) + round(options.until_ms * 1e6) + SECOND_NS)[0]
    if len(frames) > MAX_SAMPLES:
        raise InputError(capture.path, "", f"has more than the limit of {MAX_SAMPLES:,} frames; use --until-ms")
    streams: dict[tuple[int, str], _Stream] = {}
    messages = []
    for time_ns, frame in frames:
        for each in reader.read(frame):
            if isinstance(each, GooseMessage):
                names = each.gocb_ref, each.dat_set or "-", each.go_id or "-"
                fits = all(map(is_wire_name, names)) and len(each.octets) <= ethernet.MAX_PAYLOAD_OCTETS
                messages += [(time_ns, each)] if options.send_goose and fits else []
            elif each.octets and not len(each.octets) % sv.CHANNEL_OCTETS and is_wire_name(each.sv_id):
                streams.setdefault((each.envelope.source, each.sv_id), _Stream(each)).add(time_ns, each)
    present = [sv_id for _, sv_id in streams]
    wanted = [each.sv_id for each in options.bay.streams.values()] if options.bay else present
    chosen = [each for each in streams.values() if each.first.sv_id in wanted]
    if not chosen and not messages:
        cause = f'has no stream "{wanted[0]}"{suggest(wanted[0], present)}' if wanted else "has no sampled values"
        raise InputError(capture.path, "", cause)
    return chosen, messages


def _place(capture: Capture, streams: Sequence[_Stream], origin_ns: int) -> list[tuple[int, Indices]]:
    """Each stream's rate, and the numbers of its samples from the capture's first."""
    placed: list[tuple[int, Indices]] = []
    for stream in streams:
        if (rate := stream.rate()) not in _RATES:
            cause = f"its smpCnt runs to {rate - 1}, so it does not count the samples of a second"
            raise InputError(capture.path, f'stream "{stream.first.sv_id}"', cause)
        start_s = (stream.arrivals_ns[0] - origin_ns) / SECOND_NS
        if placed:
            by_count_s = stream.smp_cnts[0] / rate - streams[0].smp_cnts[0] / placed[0][0]
            difference_s = (by_count_s - start_s + 0.5) % 1 - 0.5
            start_s += difference_s if abs(difference_s) < _SAME_CLOCK_S else 0
        placed.append((rate, stream.numbers(rate) + round(start_s * rate)))
    return placed


class Captured(OpenLoop):
    """Raises InputError."""

    def __init__(self, capture: Capture, options: Options) -> None:
        options.refuse("a capture", "case", "map", "profile")
        streams, messages = _read(capture, options)
        options.address(len(streams))
        origin_ns = streams[0].arrivals_ns[0] if streams else messages[0][0]
        placed = _place(capture, streams, origin_ns)
        ends_s = [(int(numbers.max()) + 1) / rate for rate, numbers in placed]
        duration_s = played_s(max([*ends_s, *((at - origin_ns + 1) / SECOND_NS for at, _ in messages[-1:])]), options)
        if duration_s * sum(rate for rate, _ in placed) > MAX_SAMPLES:
            raise InputError(capture.path, "", f"spans more than the limit of {MAX_SAMPLES:,} samples; use --until-ms")
        schedule = Schedule.of(duration_s, [rate for rate, _ in placed], options)
        heard = [*(each.sender for each in streams), *((each.envelope.source, each.gocb_ref) for _, each in messages)]
        self._pins = _pinned_sources(heard, options)
        tracks = [
            _SvTrack(stream, rate, numbers, round(duration_s * rate), schedule, options, self._pins.get(stream.sender))
            for stream, (rate, numbers) in zip(streams, placed, strict=True)
            if numbers.max() >= 0
        ]
        super().__init__(tracks, schedule, options)
        timed = ((max(at - origin_ns, -schedule.lead_in_ns), each) for at, each in messages)
        self._messages = [each for each in timed if each[0] < duration_s * SECOND_NS]
        self._waiting = collections.deque[tuple[int, GooseMessage]]()
        self._counters: dict[Sender, tuple[tuple[int, int], int, int]] = {}  # its state, our stNum and t
        self._shot = self._file_ns = 0
        self._message, self._frame = new(goose.Message), np.zeros(2 * ethernet.MAX_FRAME_OCTETS, np.uint8)

    def begin(self, number: int, start_ns: int) -> Take:
        self._shot, self._file_ns = number, start_ns + self.schedule.lead_in_ns
        self._waiting = collections.deque(self._messages)
        return super().begin(number, start_ns)

    def _goose_frame(self, time_ns: int, captured: GooseMessage) -> bytes:
        """stNum rises from shot to shot, or a subscriber would take the second for a replay."""
        message, block, state = self._message, captured.gocb_ref, (self._shot, captured.st_num)
        source = self._pins.get((captured.envelope.source, block)) or local_mac(block)
        last_state, st_num, changed_ns = self._counters.get((source, block), (None, captured.st_num - 1, 0))
        if state != last_state:
            st_num, changed_ns = goose.next_counter(st_num), time_ns
            self._counters[source, block] = state, st_num, changed_ns
        address = _address(captured.envelope, source)
        goose.prepare(message, address, block, captured.dat_set, captured.go_id or block)
        message.conf_rev, message.simulated, message.entries = captured.conf_rev, self.simulated, len(captured.values)
        message.st_num, message.sq_num, message.time_ns = st_num, captured.sq_num, changed_ns
        message.time_allowed_to_live_ms = captured.time_allowed_to_live_ms
        message.values_length = store(message.values, captured.octets)
        return self._frame[: goose.encode_goose(message, self._frame)].tobytes()

    def frames(self, until_ns: int) -> list[Frames]:
        due = []
        while self._waiting and (time_ns := self._file_ns + self._waiting[0][0]) < until_ns:
            due.append((time_ns, self._goose_frame(time_ns, self._waiting.popleft()[1])))
        return [*super().frames(until_ns), Frames.of(due)]
