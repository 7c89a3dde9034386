"""Travelling waves on lines, by Bergeron's method.

The phases are split into modes that are not coupled, each scaled to a surge impedance of 1. With i into the line, an
end sends the wave v + i, and v - i there is the wave that the other end sent one travel time ago. Half of the
resistance stands at each end. The solver's steps keep to no grid, so the history holds times, and is interpolated.
"""

import dataclasses
import math
from collections.abc import Sequence
from typing import Final

import numpy as np
from numpy.typing import NDArray

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array, as_numpy
from baynode.simulator.grid.instruments import Floats

MAX_WAVES: Final = 384
_SPARE_ROWS: Final = 512
"""Each switching within a travel time takes two more rows of the history."""
_MOST_STEPS: Final = 50_000


@dataclasses.dataclass(frozen=True)
class Wave:
    """One mode at one end of a line."""

    current: int  # its place in x
    sent: int  # likewise
    other_end: int  # its place among the network's waves
    travel_s: float


def modes(henries: Floats, farads: Floats) -> tuple[Floats, Floats]:
    """Each mode's travel time, shortest first, and a column of its currents in the phases."""
    sizes, axes = np.linalg.eigh(farads)
    root = axes * np.sqrt(sizes) @ axes.T
    squares_s2, shapes = np.linalg.eigh(root @ henries @ root)
    return np.sqrt(squares_s2), root @ shapes / squares_s2**0.25


def steady_gains(waves: Sequence[Wave], ago_s: float, omega: float, step_s: float) -> NDArray[np.complex128]:
    """From the phasors sent to those that arrive `ago_s` before a step's end, as interpolation gives them."""
    whole, share = np.divmod((np.array([each.travel_s for each in waves]) + ago_s) / step_s, 1)
    back, gains = np.exp(-1j * omega * step_s), np.zeros((len(waves),) * 2, complex)
    gains[range(len(waves)), [each.other_end for each in waves]] = back**whole * (1 - share + share * back)
    return gains


class Path(Struct):
    column: int  # of the history
    travel_s: float
    row: int  # that was last read


class Lines(Struct):
    """The history is a ring of rows, each of a time and then every wave sent."""

    count: int
    newest: int
    mask: int
    paths: Array[Path] = array(MAX_WAVES)


def configure(
    lines: Lines, waves: Sequence[Wave], steady: dict[float, NDArray[np.complex128]], step_s: float
) -> Floats:
    """Returns the history up to time 0."""
    if not waves:
        return np.zeros(0)
    steps = math.ceil(max(each.travel_s for each in waves) / step_s) + 2
    if steps > _MOST_STEPS:
        raise ValueError(f"a wave takes more than the limit of {_MOST_STEPS} steps along a line")
    history = np.zeros((1 << (steps + _SPARE_ROWS).bit_length(), 1 + len(waves)))
    history[:steps, 0] = times_s = np.arange(1 - steps, 1) * step_s
    for hz, phasors in steady.items():
        history[:steps, 1:] += np.outer(np.exp(1j * math.tau * hz * times_s), phasors[[x.sent for x in waves]]).imag
    lines.count, lines.newest, lines.mask = len(waves), steps - 1, len(history) - 1
    paths = as_numpy(lines.paths)[: len(waves)]
    paths["column"], paths["travel_s"] = [1 + x.other_end for x in waves], [x.travel_s for x in waves]
    return history.ravel()


@kernel
def record(lines: Lines, history: Floats, time_s: float, sent: Floats) -> None:
    lines.newest += 1
    row = history[(lines.newest & lines.mask) * (lines.count + 1) :]
    row[0] = time_s
    for wave in range(lines.count):
        row[1 + wave] = sent[wave]


@kernel
def arriving(lines: Lines, history: Floats, wave: int, time_s: float) -> float:
    path, width, mask = lines.paths[wave], lines.count + 1, lines.mask
    row, sent_s = path.row, time_s - path.travel_s
    while row > lines.newest - mask and history[(row & mask) * width] > sent_s:
        row -= 1
    while row + 1 < lines.newest and history[((row + 1) & mask) * width] <= sent_s:
        row += 1
    path.row, before, after = row, (row & mask) * width, ((row + 1) & mask) * width
    share = (sent_s - history[before]) / (history[after] - history[before]) if sent_s < history[after] else 1.0
    return float((1 - share) * history[before + path.column] + share * history[after + path.column])
