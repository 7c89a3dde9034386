"""The usual trials. A plan heads a Sheet, and yields trials from it. No shot is made until a trial is run."""

import copy
import dataclasses
import statistics
from collections.abc import Callable, Sequence
from typing import Final, Self

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.results import EXACT, Heading, Measured, Plot, Result, Tolerance, Within
from baynode.tools.typetest.states import Impossible, State

Shot = Sequence[State]

_SEARCH_MARGINS: Final = 10
"""A threshold is looked for this many tolerances either side of the expected value."""
_HALVINGS: Final = 8
"""Finds it to a twenty-fifth of the tolerance."""


@dataclasses.dataclass(frozen=True)
class Trial:
    blank: Result
    measure: Callable[[], Measured]


def median_of(times_ms: Sequence[float | None]) -> float | None:
    """None unless every shot gave a time."""
    found_ms = [each for each in times_ms if each is not None]
    return statistics.median(found_ms) if len(found_ms) == len(times_ms) else None


def median_ms(bench: Bench, signal: str, shot: Shot, state: int = 1, *, turns_deg: Sequence[float]) -> float | None:
    """Until the signal rises in state 1, or falls in a later one."""
    return median_of([bench.shoot(shot, turn_deg=each).when(signal, state == 1, state) for each in turns_deg])


def search(is_beyond: Callable[[float], bool], near: float, far: float, halvings: int = _HALVINGS) -> float | None:
    """Where the answer turns from false to true. None unless it is false at `near` and true at `far`."""
    if is_beyond(near) or not is_beyond(far):
        return None
    for _ in range(halvings):
        middle = (near + far) / 2
        near, far = (near, middle) if is_beyond(middle) else (middle, far)
    return (near + far) / 2


class Sheet:
    """One table of the report, with its plot. `method` tells the reader how the shots are made."""

    def __init__(
        self,
        bench: Bench,
        title: str,
        unit: str = "",
        tolerance: Tolerance = EXACT,
        method: str = "",
        plot: Plot | None = None,
    ) -> None:
        self._bench = bench
        self._blank = Result(Heading(title, unit, method, plot), "", None, tolerance)

    def _with(self, blank: Result) -> Self:
        other = copy.copy(self)
        other._blank = blank
        return other

    def at(self, place: complex, series: str = "") -> Self:
        """For a trial that is plotted: `sheet.at(2, "50 Hz").time(...)`."""
        return self._with(dataclasses.replace(self._blank, at=place, series=series))

    def within(self, tolerance: Tolerance) -> Self:
        """For a trial with a tolerance of its own."""
        return self._with(dataclasses.replace(self._blank, tolerance=tolerance))

    def trial(self, label: str, expected: Measured, measure: Callable[[], Measured]) -> Trial:
        """`measure` runs later: in a loop, bind its arguments with functools.partial."""
        return Trial(dataclasses.replace(self._blank, label=label, expected=expected), measure)

    def skip(self, label: str, reason: str) -> Trial:
        def refuse() -> Measured:
            raise Impossible(reason)

        return self.trial(label, None, refuse)

    def threshold(
        self,
        label: str,
        signal: str,
        shot_at: Callable[[float], Shot],
        expected: float,
        *,
        under: bool = False,
        lasting: bool = False,
    ) -> Trial:
        """Searches for the level above which, or `under` which, the signal rises. With `lasting`, it must end true.

        So for a reset level, `shot_at` starts the function first, and `lasting` is set.
        """
        tolerance = self._blank.tolerance
        assert isinstance(tolerance, Within)
        span = _SEARCH_MARGINS * tolerance.margin(expected)
        low, high = max(expected - span, expected / 10) if expected > 0 else expected - span, expected + span

        def is_true(level: float) -> bool:
            if lasting:
                return self._bench.shoot(shot_at(level)).last(signal) is True
            return self._bench.shoot(shot_at(level), until=signal).ever(signal)

        return self.trial(label, expected, lambda: search(is_true, *((high, low) if under else (low, high))))

    def time(
        self, label: str, signal: str, shot: Shot, expected_ms: float, *, since: int | str = 1, falls: bool = False
    ) -> Trial:
        """Until the signal rises, or `falls`: from the beginning of a state, or from the first rise of a signal."""

        def measure() -> float | None:
            outcome = self._bench.shoot(shot, until=None if falls else signal)
            if isinstance(since, int):
                return outcome.when(signal, not falls, since)
            began_ms, ended_ms = outcome.rose(since, 0), outcome.when(signal, not falls, 0)
            return None if began_ms is None or ended_ms is None else ended_ms - began_ms

        return self.trial(label, expected_ms, measure)

    def operates(self, label: str, signal: str, shot: Shot, expected: bool = True) -> Trial:
        """Whether the signal rises at any time."""
        words = {True: "operates", False: "holds"}
        return self.trial(label, words[expected], lambda: words[self._bench.shoot(shot, until=signal).ever(signal)])

    def holds(self, label: str, signal: str, shot: Shot) -> Trial:
        return self.operates(label, signal, shot, False)

    def phases(self, label: str, data_object: str, shot: Shot, expected: str) -> Trial:
        return self.trial(label, expected, lambda: self._bench.shoot(shot).phases(data_object))

    def reading(self, label: str, signal: str, shot: Shot, expected: float, *, angle: bool = False) -> Trial:
        """A number, or its angle, at the end of the shot."""
        return self.trial(label, expected, lambda: self._bench.shoot(shot).reading(signal, angle=angle))
