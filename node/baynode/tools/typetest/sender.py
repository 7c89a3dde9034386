"""Puts a shot's samples into the frames that a bay's streams expect."""

from collections.abc import Collection, Mapping
from typing import Final

import numpy as np

from baynode.bay.bay_file import BayFile
from baynode.simulator.grid.instruments import Floats
from baynode.simulator.merging_unit import encoder_for
from baynode.tools.typetest.states import Impossible
from baynode.wire import sv
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames, merge

START_NS: Final = 1_700_000_000 * SECOND_NS
_SOURCE_MAC: Final = 0x0200_0000_0001


def _publisher(bay: BayFile, name: str) -> str:
    """Of the sections that take the same frames as this one, that which says most about them."""
    own = bay.streams[name]
    alike = {
        other: sum(key is not None for key in (each.appid, each.mac, each.source_mac, each.conf_rev))
        for other, each in bay.streams.items()
        if each.sv_id == own.sv_id
        and all(None in pair or pair[0] == pair[1] for pair in ((each.appid, own.appid), (each.mac, own.mac)))
    }
    return max(alike, key=lambda other: alike[other])


class Sender:
    """Sections that share an svID share its frames. A stream's voltages go out where `voltages_from` looks for them."""

    def __init__(self, bay: BayFile, streams: Collection[str]) -> None:
        self._bay = bay
        # By publisher: the stream whose values are sent, the section that carries them, and whether they are voltages.
        self._carried: dict[str, list[tuple[str, str, bool]]] = {}
        # The first stream named is written last, and so wins a channel that two sections use.
        for name in reversed(list(streams)):
            for carrier, voltages in ((name, False), (bay.streams[name].voltages_from or name, True)):
                self._carried.setdefault(_publisher(bay, carrier), []).append((name, carrier, voltages))
        self._encoders = {
            name: encoder_for(bay.streams[name], bay.samples_per_second(name), _SOURCE_MAC) for name in self._carried
        }

    def _frames(self, identity: str, first: Mapping[str, int], values: Mapping[str, Floats]) -> Frames:
        name, carrier, _ = self._carried[identity][0]
        scaled = np.zeros((len(values[name]), self._bay.streams[carrier].channels))
        if not len(scaled):
            return Frames.of(())
        for each, carrier, voltages in self._carried[identity]:
            section = self._bay.streams[carrier]
            channels = section.own_voltages if voltages else section.currents
            per_count = section.volts_per_count if voltages else section.amps_per_count
            for column, channel in enumerate(channels, 3 * voltages):
                scaled[:, channel - 1] = values[each][:, column] / per_count
        if (abs(scaled) > np.iinfo(np.int32).max).any():
            raise Impossible(f"needs more than sv.{name} can carry")
        rows = self._encoders[identity].encode(first[name], *sv.quantise(scaled))
        times_ns = START_NS + (first[name] + np.arange(len(rows))) * SECOND_NS // self._bay.samples_per_second(name)
        return Frames(rows.reshape(-1), np.arange(len(rows) + 1) * rows.shape[1], times_ns)

    def frames(self, first: Mapping[str, int], values: Mapping[str, Floats]) -> Frames:
        """From each stream's rows, and the number of the first of them. NaN is sent as invalid."""
        return merge([self._frames(identity, first, values) for identity in self._carried])
