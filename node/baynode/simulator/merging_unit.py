"""A merging unit that sends what a bay file's stream expects."""

import functools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from baynode.settings.sections import SvInput, mac_number, source_for
from baynode.simulator.impairments import Impairments
from baynode.wire import sv
from baynode.wire.data import SECOND_NS
from baynode.wire.ethernet import Address
from baynode.wire.frames import Frames

_DEFAULT_MAC = "01-0C-CD-04-00-00"
_DEFAULT_APPID = 0x4000
LE_CHANNELS, LE_NEUTRAL_CURRENT, LE_NEUTRAL_VOLTAGE = 8, 4, 8


class Vlan(NamedTuple):
    vlan_id: int | None = 0  # None for no tag
    priority: int = 4


USUAL_VLAN = Vlan()


def encoder_for(
    settings: SvInput,
    samples_per_second: int,
    source_mac: int,
    *,
    asdus_per_frame: int = 1,
    smp_synch: int = sv.SYNCH_GLOBAL,
    simulated: bool = False,
    vlan: Vlan = USUAL_VLAN,
) -> sv.SvEncoder:
    """Of the frames that the stream expects. Simulated ones never take the pinned publisher's address."""
    appid = _DEFAULT_APPID if settings.appid is None else settings.appid
    source_mac = source_mac if simulated else source_for(settings, source_mac)
    return sv.SvEncoder(
        Address(mac_number(settings.mac or _DEFAULT_MAC), source_mac, appid, *vlan),
        settings.sv_id,
        samples_per_second,
        channels=settings.channels,
        asdus_per_frame=asdus_per_frame,
        conf_rev=1 if settings.conf_rev is None else settings.conf_rev,
        smp_synch=smp_synch,
        simulated=simulated,
    )


class MergingUnit:
    """`start_ns` must be one of its sampling instants. A frame has the time of its last sample.

    `beside` are further sections that take other channels of the same stream. Each adds six columns to the values.
    `neutral` gives 9-2LE's two neutral channels scales of their own.
    """

    def __init__(
        self,
        settings: SvInput,
        samples_per_second: int,
        start_ns: int,
        source_mac: int,
        *,
        asdus_per_frame: int = 1,
        smp_synch: int = sv.SYNCH_GLOBAL,
        simulated: bool = False,
        troubles: Impairments | None = None,
        vlan: Vlan = USUAL_VLAN,
        beside: Sequence[SvInput] = (),
        neutral: SvInput | None = None,
    ) -> None:
        self._settings, self._beside, self._impairments = settings, beside, troubles
        self._neutral, self._rate, self._asdus = neutral or settings, samples_per_second, asdus_per_frame
        self._second_ns = start_ns - start_ns % SECOND_NS
        self._next = round(start_ns % SECOND_NS * samples_per_second / SECOND_NS)
        self._waiting: NDArray[np.float64] | None = None  # too few for a frame
        encoder = functools.partial(encoder_for, asdus_per_frame=asdus_per_frame, simulated=simulated, vlan=vlan)
        self._encoder = encoder(settings, samples_per_second, source_mac, smp_synch=smp_synch)
        self._unsynchronised = encoder(settings, samples_per_second, source_mac, smp_synch=0)

    def _in_counts(self, values: NDArray[np.float64]) -> NDArray[np.float64]:
        settings, scaled = self._settings, np.zeros((len(values), self._settings.channels))
        own_columns = values.shape[1] - 6 * len(self._beside)
        if settings.channels == LE_CHANNELS:  # unless the stream has other uses for these two
            neutral_a = values[:, 6] if own_columns > 6 else values[:, :3].sum(axis=1)
            scaled[:, LE_NEUTRAL_CURRENT - 1] = neutral_a / self._neutral.amps_per_count
            scaled[:, LE_NEUTRAL_VOLTAGE - 1] = values[:, 3:6].sum(axis=1) / self._neutral.volts_per_count
        # The stream's own section comes last, so that it decides a channel that two of them use.
        for first, each in (*zip(range(own_columns, values.shape[1], 6), self._beside, strict=True), (0, settings)):
            for column, number in zip(each.columns, (*each.currents, *each.own_voltages), strict=True):
                per_count = each.amps_per_count if column < 3 else each.volts_per_count
                scaled[:, number - 1] = values[:, first + column] / per_count
        return scaled

    def frames(self, values: NDArray[np.float64]) -> Frames:
        """The next frames, from rows of Ia, Ib, Ic, Va, Vb, Vc and optionally In. NaN is sent as invalid."""
        if self._asdus > 1:
            values = values if self._waiting is None else np.vstack([self._waiting, values])
            values, self._waiting = np.split(values, [len(values) - len(values) % self._asdus])
        if not len(values):
            return Frames.of(())
        times_ns = self._second_ns + (self._next + np.arange(len(values))) * SECOND_NS // self._rate
        impairments, first = self._impairments, self._next
        self._next += len(values)
        counts, qualities = sv.quantise(
            self._in_counts(impairments.spoil_values(values, times_ns) if impairments else values)
        )
        rows, times_ns = self._encoder.encode(first, counts, qualities), times_ns[self._asdus - 1 :: self._asdus]
        if impairments and (adrift := impairments.unsynchronised(times_ns)).any():
            rows[adrift] = self._unsynchronised.encode(first, counts, qualities)[adrift]
        frames = Frames(rows.reshape(-1), np.arange(len(rows) + 1) * rows.shape[1], np.ascontiguousarray(times_ns))
        return impairments.spoil_frames(frames, self._asdus * SECOND_NS // self._rate) if impairments else frames
