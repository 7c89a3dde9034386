"""Turns a disturbance record into the SV frames that the bay's merging units would have sent."""

import datetime
import itertools
import logging
import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from baynode.bay.bay_file import BayFile
from baynode.common.errors import InputError
from baynode.playback.inception import rated_peaks
from baynode.playback.phases import three_phases
from baynode.playback.received import with_received_signals
from baynode.playback.steady import SKEW_S
from baynode.playback.warm_start import LeadIn, split_lead_in, with_lead_in
from baynode.records.outliers import mended
from baynode.records.record import Analogue, Record
from baynode.records.resample import resample
from baynode.records.writer import invalid_name, waveform_name
from baynode.settings.sections import SvInput
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames

log = logging.getLogger(__name__)

_UNDATED = datetime.datetime(2000, 1, 1)
_GOOSE_YEARS = range(1971, 2106)
_MOST_LISTED = 16
_LEAST_OUTLIER_PU = 0.1
"""Of the rated peak. At 16 samples a cycle, a smaller error moves a phasor by about 1 % of rated."""
_SECONDARY_PU = 0.02
"""Of rated voltage. Secondary volts are under this from 6 kV up, and a live system never is throughout a record."""


def _quantities(settings: SvInput) -> list[str]:
    """What the stream's channels measure, in the order in which a map gives them."""
    return ["current"] * len(settings.currents) + ["voltage"] * len(settings.own_voltages)


def _listed(record: Record, quantity: str) -> str:
    names = [f"{each.number} {each.name!r}" for each in record.analogues if each.quantity == quantity]
    return ", ".join(names[:_MOST_LISTED]) + (", ..." if len(names) > _MOST_LISTED else "") if names else "none"


def _own_channels(bay: BayFile, record: Record) -> dict[str, list[str]]:
    """A node's own record names its channels after their streams."""
    present = {each.name for each in record.analogues}
    maps = {name: [waveform_name(name, channel) for channel in range(6)] for name in bay.streams}
    maps = {name: [key for key in keys if key in present] for name, keys in maps.items()}
    return {name: keys for name, keys in maps.items() if len(keys) in (3, 6, len(bay.streams[name].columns))}


def _mask_invalid(record: Record, name: str, rate: int, values: NDArray[np.float64]) -> None:
    """It also holds the samples that had bad quality, and says which they were."""
    rows = np.searchsorted(record.times_s, np.arange(len(values)) / rate - 1e-9).clip(max=len(record.times_s) - 1)
    for digital, group in itertools.product(record.digitals, range(2)):
        if digital.name == invalid_name(name, group):
            values[digital.values[rows], 3 * group : 3 * group + 3] = np.nan


def _guess_map(bay: BayFile, record: Record) -> dict[str, list[str]]:
    """Only where there is no choice: one stream of three phases, and one set of them in the record."""
    name, settings = next(iter(bay.streams.items()))
    currents, voltages = (
        [each for each in record.analogues if each.quantity == kind] for kind in ("current", "voltage")
    )
    sets = [three_phases(currents)] if settings.currents else []
    if settings.own_voltages and (voltages or not sets):
        sets.append(three_phases(voltages))
    if len(bay.streams) > 1 or 1 in (len(settings.currents), len(settings.own_voltages)) or not (sets and all(sets)):
        raise InputError(
            record.path,
            "",
            f"say which channels to use, as in --map {name}=1,2,3,4,5,6: three currents, then three voltages. "
            f"Its currents are {_listed(record, 'current')}; its voltages are {_listed(record, 'voltage')}",
        )
    keys = [str(channel.number) for phases in sets for channel in phases]
    log.info("using --map %s=%s", name, ",".join(keys))
    return {name: keys}


def _channels(record: Record, name: str, settings: SvInput, keys: Sequence[str]) -> list[Analogue]:
    quantities = _quantities(settings)
    channels = [record.channel(key) for key in keys]
    if len({channel.number for channel in channels}) < len(channels):
        raise InputError("--map", name, "names one channel twice")
    if len(channels) > len(quantities):
        log.warning("sv.%s takes only the first %d of its %d channels", name, len(quantities), len(channels))
    elif len(channels) < len(quantities):
        log.warning("sv.%s is given no voltages, so the functions that need them are blocked", name)
    for channel, quantity in zip(channels, quantities, strict=False):
        place = f"channel {channel.number} {channel.name!r}"
        if channel.quantity is None:
            log.warning("%s: %s: its unit %r is unknown; taking it as a %s", record.path, place, channel.unit, quantity)
        elif channel.quantity != quantity:
            cause = f"is in {channel.unit}, but --map {name} needs a {quantity} there: currents come first"
            raise InputError(record.path, place, cause)
    return channels[: len(quantities)]


def _without_outliers(bay: BayFile, record: Record, channel: Analogue, rated_peak: float, rate: int) -> Analogue:
    if not channel.skew_s and all(each == rate for each, _ in record.rates):
        return channel  # it reaches the stream's own screen unchanged, as it did in service
    channel, rows = mended(record, channel, _LEAST_OUTLIER_PU * rated_peak, bay.device.frequency_hz)
    if rows:
        times = ", ".join(f"{1000 * record.times_s[row]:.1f}" for row in rows[:_MOST_LISTED])
        log.warning(
            "%s: channel %d %r has a wild sample at %s ms%s; it is replaced from its neighbours",
            *(record.path, channel.number, channel.name, times, " and later" * (len(rows) > _MOST_LISTED)),
        )
    return channel


def _warn_of_blanks(
    record: Record, channels: Sequence[Analogue], columns: Sequence[NDArray[np.float64]], rate: int
) -> None:
    """Once for a stream, since its channels mostly go blank together."""
    for channel, column in zip(channels, columns, strict=True):
        edges_s = np.flatnonzero(np.diff(np.isnan(column), prepend=False, append=False)).reshape(-1, 2) / rate
        blanks_s = edges_s[(edges_s[:, 1] > SKEW_S) & (edges_s[:, 0] < len(column) / rate - SKEW_S)]
        if len(blanks_s):
            more = f", the first of {len(blanks_s)} gaps" if len(blanks_s) > 1 else ""
            log.warning(
                "%s: channel %d %r holds no waveform from %.0f to %.0f ms%s; what needs it is blocked meanwhile",
                *(record.path, channel.number, channel.name, *blanks_s[0] * 1000, more),
            )
            return


def _warn_of_secondary_values(bay: BayFile, record: Record, name: str, voltages: NDArray[np.float64]) -> None:
    rms_v, rated_v = np.nanmax(np.abs(voltages), initial=0) / math.sqrt(2), bay.rated_voltage_v(name)
    if 0 < rms_v < _SECONDARY_PU * rated_v:
        log.warning(
            "%s: the voltages for sv.%s reach only %.3g V of a rated %.0f V; "
            "if its values are secondary, give each channel its ratio and an S in the configuration",
            *(record.path, name, rms_v, rated_v),
        )


def _start_ns(bay: BayFile, record: Record) -> int:
    """The record's own time, to the nearest instant at which every stream takes a sample."""
    start = record.start if record.start and record.start.year in _GOOSE_YEARS else _UNDATED
    common_rate = math.gcd(SECOND_NS, *(bay.samples_per_second(name) for name in bay.streams))
    seconds = start.replace(tzinfo=datetime.timezone(record.ahead_of_utc)).timestamp()
    return round(seconds * common_rate) * (SECOND_NS // common_rate)


def samples_of(bay: BayFile, record: Record, maps: Mapping[str, Sequence[str]]) -> dict[str, NDArray[np.float64]]:
    """For each stream that has channels, rows of Ia Ib Ic Va Vb Vc at its rate."""
    if not record.analogues:
        cause = f"it has {len(record.digitals)} digital channels and no analogue one, so there is no waveform to replay"
        raise InputError(record.path, "", cause)
    nominal_hz = round(record.frequency_hz, -1)  # some recorders give the frequency that they measured
    if nominal_hz in (50, 60) and nominal_hz != bay.device.frequency_hz:
        cause = (
            f"it is a {record.frequency_hz:g} Hz record, and {bay.source} has frequency_hz = {bay.device.frequency_hz}"
        )
        raise InputError(record.path, "", cause)
    maps = {**_own_channels(bay, record), **maps} or _guess_map(bay, record)
    samples = {}
    for name, settings in bay.streams.items():
        if name not in maps:
            log.warning("sv.%s has no --map, so it stays silent", name)
            continue
        rate = bay.samples_per_second(name)
        channels = _channels(record, name, settings, maps[name])
        peaks = rated_peaks(bay, name)[settings.columns]
        columns = [
            resample(record, _without_outliers(bay, record, channel, peak, rate), rate)
            for channel, peak in zip(channels, peaks, strict=False)
        ]
        values = np.full((len(columns[0]), 6), np.nan)
        values[:, settings.columns[: len(columns)]] = np.column_stack(columns)
        _mask_invalid(record, name, rate, values)
        if np.isnan(values).all():
            raise InputError(record.path, "", f"the channels for sv.{name} hold no waveform: too few samples a cycle")
        _warn_of_blanks(record, channels, columns, rate)
        _warn_of_secondary_values(bay, record, name, values[:, 3:])
        samples[name] = values
    return samples


def frames_of(bay: BayFile, record: Record, maps: Mapping[str, Sequence[str]]) -> tuple[BayFile, Frames, LeadIn | None]:
    """With the bay that can read them, and what may be played before them."""
    start_ns, samples = _start_ns(bay, record), samples_of(bay, record, maps)
    streams, first_ns = with_lead_in(bay, samples, start_ns)
    if first_ns == start_ns:
        log.warning(
            "%s: it does not begin with a cycle and a half of steady waveform, so the bay starts cold, "
            "and its functions may operate later than in service",
            record.path,
        )
    bay, received = with_received_signals(bay, record, start_ns, first_ns)
    return bay, *split_lead_in([*received, *streams], first_ns, start_ns)
