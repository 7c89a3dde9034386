"""A merging unit that sends what a bay file's stream expects."""

import numpy as np
from numpy.typing import NDArray

from baynode.settings.sections import SvInput, mac_number
from baynode.wire import sv
from baynode.wire.data import SECOND_NS
from baynode.wire.ethernet import Address
from baynode.wire.frames import Frames

_DEFAULT_MAC = "01-0C-CD-04-00-00"
_DEFAULT_APPID = 0x4000


class MergingUnit:
    """Synchronised, with one sample to a frame. `start_ns` must be one of its sampling instants."""

    def __init__(self, settings: SvInput, samples_per_second: int, start_ns: int, source_mac: int) -> None:
        self._settings, self._rate = settings, samples_per_second
        self._second_ns = start_ns - start_ns % SECOND_NS
        self._next = round(start_ns % SECOND_NS * samples_per_second / SECOND_NS)
        appid = _DEFAULT_APPID if settings.appid is None else settings.appid
        self._encoder = sv.SvEncoder(
            Address(mac_number(settings.mac or _DEFAULT_MAC), source_mac, appid, vlan_id=0),
            settings.sv_id,
            samples_per_second,
            channels=settings.channels,
            conf_rev=1 if settings.conf_rev is None else settings.conf_rev,
        )

    def frames(self, values: NDArray[np.float64]) -> Frames:
        """The next frames, from rows of Ia, Ib, Ic, Va, Vb, Vc. NaN is sent as invalid."""
        settings = self._settings
        per_count = np.repeat([settings.amps_per_count, settings.volts_per_count], 3)
        counts, qualities = (np.zeros((len(values), settings.channels), np.int64) for _ in range(2))
        phase_counts, phase_qualities = sv.quantise(values, per_count)
        for first, numbers in ((0, settings.currents), (3, settings.own_voltages)):
            for phase, number in enumerate(numbers):
                counts[:, number - 1] = phase_counts[:, first + phase]
                qualities[:, number - 1] = phase_qualities[:, first + phase]
        rows = self._encoder.encode(self._next, counts, qualities)
        times_ns = self._second_ns + (self._next + np.arange(len(values))) * SECOND_NS // self._rate
        self._next += len(values)
        return Frames(rows.reshape(-1), np.arange(len(rows) + 1) * rows.shape[1], times_ns)
