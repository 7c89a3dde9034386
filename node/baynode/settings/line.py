"""The `[line]` section of a bay file."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from baynode.measure.estimators import METHODS
from baynode.settings.base import Impedance, Section, one_of

Kilometres = Annotated[float, Field(gt=0, le=5000)]
Factors = Annotated[list[Annotated[float, Field(ge=0.5, le=2)]], Field(min_length=6, max_length=6)]


def _check_place(place: object) -> object:
    if isinstance(place, str) and place.strip().lower() == "behind":
        return "behind"
    if isinstance(place, bool) or not isinstance(place, int | float) or not 0 <= place <= 100:
        raise ValueError('must be a percentage of the line from 0 to 100, or "behind"')
    return float(place)


CapacitorPlace = Annotated[float | Literal["behind"], BeforeValidator(_check_place)]


class Tee(Section):
    at_km: Kilometres
    """From this end to the tee."""
    length_km: Kilometres
    """From the tee to the third end."""
    z1_ohm: Impedance | None = None
    """The impedance of the third leg. Default: the same for each kilometre as the line."""


class LineData(Section):
    length_km: Kilometres
    """The length of the line, for the fault locator."""
    z1_ohm: Impedance
    """Positive-sequence `[R, X]` of the whole line."""
    z0_ohm: Impedance
    """Zero-sequence `[R, X]` of the whole line."""
    c1_uf: Annotated[float, Field(ge=0, le=1000)] = 0
    """Positive-sequence capacitance of the whole line. Give it for a cable, and for two-ended fault location."""
    loop_factors: Factors = [1] * 6
    """For a line that is not transposed, the impedance of loops AG, BG, CG, AB, BC and CA as a share of `z1_ohm`."""
    parallel: str | None = None
    """The stream of a parallel line at this bus, for mutual compensation. One clock must take both streams' samples."""
    z0m_ohm: Impedance | None = None
    """The zero-sequence mutual impedance to that line."""
    series_capacitor_ohm: Annotated[float, Field(ge=0, le=1e4)] = 0
    """The reactance of a series capacitor, in this line or next to it, that a fault's current can pass through."""
    series_capacitor_at: CapacitorPlace | None = None
    """The capacitor's place: a percentage of the line from this end, or `"behind"` if between the bus and the VT."""
    tee: Tee | None = None
    """A third end, for the fault locator; a table with the keys below."""
    estimator: Annotated[str, one_of(*METHODS)] = "mimic"
    """The filter that gives the zones their phasors. `baynode estimators` compares the choices."""
    anti_alias_hz: Annotated[float, Field(ge=150, le=5000)] | None = None
    """The corner of a four-pole filter before the estimator. Default: 6 × nominal for three-sample methods, or none."""
    phase_selection: Annotated[str, one_of("sequence-angle", "incremental")] = "sequence-angle"
    """`incremental` goes by the changes between phases, for six cycles after a disturbance."""

    @property
    def z1(self) -> complex:
        return complex(*self.z1_ohm)

    @property
    def z0(self) -> complex:
        return complex(*self.z0_ohm)

    @property
    def k0(self) -> complex:
        return (self.z0 - self.z1) / (3 * self.z1)

    @property
    def capacitor_ahead_ohm(self) -> float:
        """What a fault on the far bus is measured through."""
        return 0 if self.series_capacitor_at == "behind" else self.series_capacitor_ohm

    @property
    def capacitor_behind_ohm(self) -> float:
        return self.series_capacitor_ohm - self.capacitor_ahead_ohm

    @property
    def inverting_ohm(self) -> float:
        """The most by which the capacitor can outweigh the line in a fault on it; 0 if its place is not given."""
        if self.series_capacitor_at is None:
            return 0
        before_ohm = 0 if self.series_capacitor_at == "behind" else self.series_capacitor_at / 100 * self.z1.imag
        return max(self.series_capacitor_ohm - before_ohm, 0)

    def dividing_ohm(self, line_ohm: complex) -> complex:
        """Halfway between the most that ΔV/ΔI can be for a fault ahead and the least for one behind."""
        return (line_ohm - 1j * self.capacitor_ahead_ohm + 1j * self.capacitor_behind_ohm) / 2
