"""Plays waveforms that do not depend on what the device does."""

import abc
import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from baynode.bay.bay_file import BayFile, parse_bay
from baynode.bay.bus_wiring import local_mac
from baynode.common.errors import InputError
from baynode.simulator.grid.instruments import Floats
from baynode.simulator.impairments import Impairments
from baynode.simulator.merging_unit import USUAL_VLAN, MergingUnit
from baynode.tools.inject.options import Options, usual_asdus
from baynode.tools.inject.programme import Programme, Schedule, Take
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames

Indices = NDArray[np.int64]
Waveform = Callable[[Indices, Indices], Floats]
"""Rows of samples, from each one's shot and its number from the file's start, which is negative in the lead-in."""

_PLAIN_BAY = 'ied = "TEST"\nfrequency_hz = {}\nvoltage_kv = 1\ncurrent_a = 1\n[sv.local]\nsv_id = "MU01"\n'


class Recording:
    """A waveform that is its own first cycle, over and over, before it begins and after it ends."""

    def __init__(self, values: Floats, rate: int, nominal_hz: float) -> None:
        self._values, self._cycle = values, rate / nominal_hz
        whole = np.flatnonzero(np.isfinite(values[:, np.isfinite(values).any(axis=0)]).all(axis=1))
        self._first = whole[0] if len(whole) else 0
        self._rows = whole[whole < self._first + self._cycle]
        self._has_cycle = len(self._rows) > 0.9 * self._cycle

    def __call__(self, _shots: Indices, numbers: Indices) -> Floats:
        rows = np.full((len(numbers), self._values.shape[1]), np.nan)
        inside = (numbers >= 0) & (numbers < len(self._values))
        rows[inside] = self._values[numbers[inside]]
        if self._has_cycle and not inside.all():
            for column, cycle in enumerate(self._values[self._rows].T):
                rows[~inside, column] = np.interp(numbers[~inside], self._rows, cycle, period=self._cycle)
        return rows


def _blank(_shots: Indices, numbers: Indices) -> Floats:
    return np.full((len(numbers), 6), np.nan)


class Track(abc.ABC):
    """One stream. Its samples are counted from the start of the first shot."""

    def __init__(self, rate: int, asdus: int, schedule: Schedule, options: Options, name: str, first: int = 0) -> None:
        self._rate, self._asdus, self._next, self._start_ns = rate, asdus, first, 0
        self._period = schedule.period_ns * rate // SECOND_NS
        self._lead_in = schedule.lead_in_ns * rate // SECOND_NS
        chance = np.random.default_rng(local_mac(name))
        self._impairments = (
            Impairments(schedule.after_lead_in(options.impairments), 0, chance) if options.impairments else None
        )

    def begin(self, number: int, start_ns: int) -> None:
        self._start_ns = self._start_ns if number else start_ns
        if self._impairments:
            self._impairments.start_ns = start_ns

    def frames(self, until_ns: int) -> Frames:
        due = -((self._start_ns - until_ns) * self._rate // SECOND_NS) - self._next
        count = due - due % self._asdus
        if count <= 0:
            return Frames.of(())
        shots, numbers = np.divmod(self._next + np.arange(count), self._period)
        frames = self._encode(shots, numbers - self._lead_in)
        self._next += count
        return frames

    @abc.abstractmethod
    def _encode(self, shots: Indices, numbers: Indices) -> Frames: ...


class _BayTrack(Track):
    """`waveforms` is by section, of which several can share one svID."""

    def __init__(self, bay: BayFile, waveforms: Mapping[str, Waveform], schedule: Schedule, options: Options) -> None:
        names = sorted(waveforms, key=lambda name: -len(bay.streams[name].columns))
        sv_id, channels = bay.streams[names[0]].sv_id, bay.streams[names[0]].channels
        # A section with no waveform must not read good zeros. It is written first, so that it wipes no shared channel.
        same_unit = [name for name, each in bay.streams.items() if (each.sv_id, each.channels) == (sv_id, channels)]
        names[1:1] = [name for name in same_unit if name not in waveforms]
        self._sections, self._waveforms = [bay.streams[x] for x in names], [waveforms.get(x, _blank) for x in names]
        rate, self._options = bay.samples_per_second(names[0]), options
        _, asdus = options.rate_and_asdus(bay.device.frequency_hz) or (rate, usual_asdus(rate))
        super().__init__(rate, asdus, schedule, options, sv_id)

    def begin(self, number: int, start_ns: int) -> None:
        super().begin(number, start_ns)
        if not number:
            first, *beside = self._sections
            self._unit = MergingUnit(
                *(first, self._rate, start_ns, local_mac(first.sv_id)),
                asdus_per_frame=self._asdus,
                simulated=self._options.simulation,
                troubles=self._impairments,
                vlan=self._options.vlan or USUAL_VLAN,
                beside=beside,
            )

    def _encode(self, shots: Indices, numbers: Indices) -> Frames:
        return self._unit.frames(np.hstack([each(shots, numbers) for each in self._waveforms]))


def bay_to_feed(options: Options, nominal_hz: float) -> BayFile:
    """The bay's streams, or else one called `local`, as the options alter them."""
    bay = options.bay or parse_bay(_PLAIN_BAY.format(60 if math.isclose(nominal_hz, 60) else 50), "the test set")
    if not bay.streams:
        raise InputError(bay.source, "", "has no [sv.NAME] section to play into")
    changes = options.address(len({each.sv_id for each in bay.streams.values()}))
    if profile := options.rate_and_asdus(bay.device.frequency_hz):
        changes["samples_per_second"] = profile[0]
    for name in bay.streams:
        bay = bay.with_stream(name, **changes)
    return bay


def tracks_for(bay: BayFile, waveforms: Mapping[str, Waveform], schedule: Schedule, options: Options) -> list[Track]:
    by_sv_id: dict[str, dict[str, Waveform]] = {}
    for name, waveform in waveforms.items():
        by_sv_id.setdefault(bay.streams[name].sv_id, {})[name] = waveform
    return [_BayTrack(bay, each, schedule, options) for each in by_sv_id.values()]


class OpenLoop(Programme):
    timed_from = "the file's first sample"

    def __init__(self, tracks: Sequence[Track], schedule: Schedule, options: Options, zero_s: float = 0) -> None:
        self.schedule, self.simulated = schedule, options.simulation
        self.bays = {options.bay.device.ied: options.bay} if options.bay else {}
        self._tracks, self._zero_s = tracks, schedule.lead_in_ns / SECOND_NS + zero_s

    def begin(self, number: int, start_ns: int) -> Take:
        for track in self._tracks:
            track.begin(number, start_ns)
        return Take(self._zero_s)

    def frames(self, until_ns: int) -> list[Frames]:
        return [track.frames(until_ns) for track in self._tracks]
