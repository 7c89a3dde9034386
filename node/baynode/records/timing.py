"""When each row of a COMTRADE record was sampled."""

from itertools import accumulate, pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from baynode.common.errors import InputError
from baynode.records.cfg import Config
from baynode.records.dat import Rows
from baynode.records.record import Rates

_LARGEST_STAMP = 2.0**63


def sample_times(path: Path, config: Config, rows: Rows, warnings: list[str]) -> tuple[NDArray[np.float64], Rates]:
    """Seconds from the first sample, and the rates with their last samples counted in the rows that are there."""
    count = len(rows.stamps)
    rates = _cumulative(path, config.rates, count, warnings)
    declared = rates[-1][1]
    if declared and declared != count:
        warnings.append(f"the configuration declares {declared} samples but the data holds {count}; read {count}")
    if not rates[0][0]:
        return _stamped_times(path, rows.stamps) * config.stamp_unit_s, ((0.0, count),)

    positions = _positions(rows.numbers, declared, warnings)
    ends = [int(np.searchsorted(positions, last_sample)) for _, last_sample in rates[:-1]] + [count]
    times_s = np.empty(count)
    held: list[tuple[float, int]] = []
    for (rate, _), (first, end) in zip(rates, pairwise([0, *ends]), strict=True):
        if first == end:
            continue
        start_s = 0.0
        if held:
            stamped_s = (float(rows.stamps[first]) - float(rows.stamps[first - 1])) * config.stamp_unit_s
            periods = positions[first] - positions[first - 1]
            start_s = times_s[first - 1] + periods * _period_at_change_s(held[-1][0], rate, stamped_s / periods)
        times_s[first:end] = start_s + (positions[first:end] - positions[first]) / rate
        held.append((rate, end))
    if len(stalled := np.flatnonzero(np.diff(times_s) <= 0)):
        raise InputError(path, f"row {stalled[0] + 2}", "the sample rates are too far apart to give this row a time")
    return times_s, tuple(held)


def _cumulative(path: Path, rates: Rates, row_count: int, warnings: list[str]) -> Rates:
    """Some recorders give each rate's own number of samples in place of its last sample."""
    last_samples = [last_sample for _, last_sample in rates]
    if last_samples[-1] != row_count == sum(last_samples):
        warnings.append("the configuration gives each rate's number of samples, not its last sample")
        return tuple(zip((rate for rate, _ in rates), accumulate(last_samples), strict=True))
    for earlier, later in pairwise(last_samples):
        if later < earlier:
            cause = f"the configuration ends one sample rate at sample {earlier} and the next at {later}"
            raise InputError(path, f"row {later}", cause)
    return rates


def _positions(numbers: NDArray[np.float64], declared: int, warnings: list[str]) -> NDArray[np.float64]:
    """Each row's place from 0. A row lost from the middle must not pull the later ones forward."""
    if np.isfinite(numbers).all() and 0 <= numbers.min() <= numbers.max() <= declared:
        steps = np.diff(numbers)
        if (steps >= 1).all() and len(gaps := np.flatnonzero(steps > 1)):
            warnings.append(f"{steps.sum() - len(steps):.0f} samples are absent, the first after row {gaps[0] + 1}")
            return numbers - float(numbers[0])
    return np.arange(len(numbers), dtype=np.float64)


def _period_at_change_s(old_rate: float, new_rate: float, stamped_s: float) -> float:
    """Recorders differ on which rate spans the step between two segments, so the stamps decide where they can."""
    if abs(stamped_s - 1 / old_rate) < min(abs(stamped_s - 1 / new_rate), 0.25 / old_rate):
        return 1 / old_rate
    return 1 / new_rate


def _stamped_times(path: Path, stamps: NDArray[np.float64]) -> NDArray[np.float64]:
    if len(missing := np.flatnonzero(~(np.abs(stamps) < _LARGEST_STAMP))):
        raise InputError(path, f"row {missing[0] + 1}", "no usable time stamp, and the record has no sample rate")
    if len(stalled := np.flatnonzero(np.diff(stamps) <= 0)):
        row = stalled[0] + 1
        raise InputError(
            path,
            f"row {row + 1}",
            f"time stamp {stamps[row]:.15g} is not later than {stamps[row - 1]:.15g}, "
            "and the record has no sample rate",
        )
    return stamps - float(stamps[0])
