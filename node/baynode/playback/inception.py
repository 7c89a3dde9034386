"""Finds where a fault begins in a run of samples, and cuts them so that it begins at a known one."""

import math

import numpy as np
from numpy.typing import NDArray

from baynode.bay.bay_file import BayFile
from baynode.common.errors import InputError

LEAD_CYCLES = 10
"""Time for a meter to settle and remember the load."""
_LEAST_PU = 0.05
_LEAST_FAULT_CYCLES = 2
"""With less, the filters still hold load, and a location can be out by the line's length."""


def rated_peaks(bay: BayFile, stream: str) -> NDArray[np.float64]:
    """Of Ia to Vc."""
    return np.repeat([math.sqrt(2) * bay.rated_current_a(stream), math.sqrt(2) * bay.rated_voltage_v(stream)], 3)


def first_disturbance(values: NDArray[np.float64], bay: BayFile, stream: str) -> int | None:
    """The first row that differs from the cycle before by more than the opening rows do."""
    cycle = round(bay.samples_per_second(stream) / bay.device.frequency_hz)
    peaks = rated_peaks(bay, stream)
    changes_pu = np.nan_to_num(np.abs(values[cycle:, :6] - values[:-cycle, :6]) / peaks).max(axis=1, initial=0)
    beyond = np.flatnonzero(changes_pu > _LEAST_PU + 2 * changes_pu[: cycle // 2].max(initial=0))
    return cycle + int(beyond[0]) if len(beyond) else None


def from_the_fault(
    values: NDArray[np.float64], bay: BayFile, stream: str, source: str
) -> tuple[NDArray[np.float64], float]:
    """Rows of Ia to Vc with LEAD_CYCLES ahead of the first disturbance, and when that was in milliseconds."""
    rate = bay.samples_per_second(stream)
    per_cycle = rate / bay.device.frequency_hz
    cycle, lead = round(per_cycle), round(LEAD_CYCLES * per_cycle)
    if np.isnan(values[:, 3:]).all():
        raise InputError(source, "", "no voltages are mapped; give three currents, then three voltages")
    first = first_disturbance(values, bay, stream)
    if first is None:
        raise InputError(source, "", "shows no fault after a cycle and a half of steady load")
    if len(values) - first < _LEAST_FAULT_CYCLES * cycle:
        cause = f"ends {1000 * (len(values) - first) / rate:.0f} ms after its first disturbance; two cycles are needed"
        raise InputError(source, "", cause)
    # A short record is led in with its own first cycle.
    rows = np.arange(first - lead, len(values), dtype=np.float64)
    rows = np.where(rows < 0, rows % per_cycle, rows)
    columns = [np.interp(rows, np.arange(len(values)), column) for column in values[:, :6].T]
    return np.column_stack(columns), 1000 * first / rate
