"""Merges the samples of a bay's sections into frames. Several sections may take their channels from one unit."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from baynode.bay.bay_file import BayFile
from baynode.bay.bus_wiring import local_mac
from baynode.simulator.merging_unit import MergingUnit
from baynode.wire.frames import Frames

_IDENTITY = {"sv_id", "appid", "mac", "source_mac", "conf_rev", "channels"}


def _units(bay: BayFile) -> list[tuple[dict[str, object], list[str]]]:
    """What each unit's frames must be, and the sections that would accept them."""
    units: list[tuple[dict[str, object], list[str]]] = []
    for name, settings in bay.streams.items():
        wanted = settings.model_dump(include=_IDENTITY, exclude_none=True)
        wanted["samples_per_second"] = bay.samples_per_second(name)
        for identity, names in units:
            if all(identity.get(key, value) == value for key, value in wanted.items()):
                identity.update(wanted)
                names.append(name)
                break
        else:
            units.append((wanted, [name]))
    return units


def unit_frames(bay: BayFile, samples: Mapping[str, NDArray[np.float64]], start_ns: int) -> list[Frames]:
    """Of each unit that has samples. The channels of a section that has none are invalid."""
    frames = []
    for identity, names in _units(bay):
        if given := [samples[name] for name in names if name in samples]:
            values = {name: samples[name] if name in samples else np.full_like(given[0], np.nan) for name in names}
            # The fullest section is written last, so that a blank one does not wipe a channel that they share.
            *others, own = sorted(names, key=lambda name: np.count_nonzero(~np.isnan(values[name])))
            unit = MergingUnit(
                bay.streams[own].model_copy(update=identity),
                *(bay.samples_per_second(own), start_ns, local_mac(own)),
                beside=[bay.streams[name] for name in others],
            )
            frames.append(unit.frames(np.hstack([values[name] for name in (own, *others)])))
    return frames
