"""What a trial expects, what it found, and how a table of them is headed and plotted."""

import dataclasses
import enum
from typing import Final

Measured = float | bool | str | None
"""None: nothing happened that could be measured."""


@dataclasses.dataclass(frozen=True)
class Within:
    """The greater of a share of the expected value and an amount in its unit. `late` allows that much more above it."""

    pct: float = 0
    units: float = 0
    late: float = 0

    def margin(self, expected: float) -> float:
        return max(abs(expected) * self.pct / 100, self.units)

    def admits(self, expected: float, measured: float) -> bool:
        margin = self.margin(expected) + 1e-9  # rounding must not fail a result that lies on the limit
        return -margin <= measured - expected <= margin + self.late

    def text(self, unit: str) -> str:
        parts = ([f"{self.pct:.3g} %"] if self.pct else []) + ([f"{self.units:.3g} {unit}"] if self.units else [])
        either_way = f"±{' or '.join(parts)}".strip() if parts else "exact"
        return f"{either_way}, +{self.late:.3g} {unit}" if self.late else either_way


class Limit(enum.Enum):
    AT_MOST = "at most"
    AT_LEAST = "at least"

    def admits(self, expected: float, measured: float) -> bool:
        return measured <= expected if self is Limit.AT_MOST else measured >= expected

    def text(self, _unit: str) -> str:
        return self.value


AT_MOST: Final = Limit.AT_MOST
AT_LEAST: Final = Limit.AT_LEAST
EXACT: Final = Within()
Tolerance = Within | Limit


@dataclasses.dataclass(frozen=True)
class Plot:
    """Each result against its `at`. In a `plane`, a result lies at its value times `at`, which is then a direction."""

    x_label: str
    y_label: str = ""  # the sheet's unit
    log_x: bool = False
    log_y: bool = False
    plane: bool = False


@dataclasses.dataclass(frozen=True)
class Heading:
    title: str
    unit: str = ""
    method: str = ""
    plot: Plot | None = None


@dataclasses.dataclass(frozen=True)
class Result:
    heading: Heading
    label: str
    expected: Measured
    tolerance: Tolerance
    at: complex | None = None  # in the plot
    series: str = ""
    measured: Measured = None
    skipped: str = ""  # why
    shots: int = 0

    @property
    def numbers(self) -> tuple[float, float] | None:
        """Expected and measured, if both are numbers."""
        if isinstance(self.expected, bool | str | None) or isinstance(self.measured, bool | str | None):
            return None
        return self.expected, self.measured

    @property
    def verdict(self) -> str:
        if self.skipped:
            return "skipped"
        met = self.tolerance.admits(*self.numbers) if self.numbers else self.measured == self.expected
        return "passed" if met and self.measured is not None else "failed"

    @property
    def tolerance_text(self) -> str:
        return "" if isinstance(self.expected, bool | str | None) else self.tolerance.text(self.heading.unit)

    def spelled(self, value: Measured) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        if value is None or isinstance(value, str):
            return value or "none"
        return (
            f"{value:z.{0 if abs(value) >= 1e5 else 5}{'f' if abs(value) >= 1e5 else 'g'}} {self.heading.unit}".strip()
        )


@dataclasses.dataclass(frozen=True)
class NodeResults:
    name: str
    title: str
    results: list[Result]  # none, if its class has no plan

    def count(self, verdict: str) -> int:
        return sum(result.verdict == verdict for result in self.results)

    @property
    def shots(self) -> int:
        return sum(result.shots for result in self.results)

    @property
    def verdict(self) -> str:
        return "failed" if self.count("failed") else "passed" if self.count("passed") else "untested"

    @property
    def outcome(self) -> str:
        if self.verdict != "untested":
            return self.verdict
        return f"untested: {'no shot could be made' if self.results else 'there is no plan for it'}"

    @property
    def sheets(self) -> dict[Heading, list[Result]]:
        sheets: dict[Heading, list[Result]] = {}
        for result in self.results:
            sheets.setdefault(result.heading, []).append(result)
        return sheets
