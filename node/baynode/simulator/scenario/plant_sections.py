"""The sections of a scenario that describe primary plant. Ohms are primary, at the nominal frequency."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from baynode.settings.base import Impedance, Section, one_of
from baynode.simulator.grid.network import FAULT_KINDS
from baynode.simulator.grid.sources import MAX_CHANGES
from baynode.simulator.scenario.converter import Converter


def _check_poles(letters: str) -> str:
    if letters.upper().strip("ABC"):
        raise ValueError(f'must be some of the letters "ABC", not "{letters[:20]}"')
    return "".join(sorted(set(letters.upper())))


Instant = Annotated[float, Field(ge=0, le=86_400_000)]
Kilovolts = Annotated[float, Field(ge=0.001, le=2000)]
Hertz = Annotated[float, Field(ge=10, le=100)]
Degrees = Annotated[float, Field(ge=-36_000, le=36_000)]
Positive = Annotated[float, Field(ge=1e-6, le=1e7)]
Amount = Annotated[float, Field(ge=0, le=1e7)]
Percent = Annotated[float, Field(ge=0, le=100)]
Poles = Annotated[str, AfterValidator(_check_poles)]
Place = Annotated[list[Annotated[float, Field(ge=-1e4, le=1e4)]], Field(min_length=2, max_length=2)]
TwoBuses = Annotated[list[str], Field(min_length=2, max_length=2)]
Remanence = Annotated[list[Annotated[float, Field(ge=-0.95, le=0.95)]], Field(min_length=3, max_length=3)]

OPEN_KINDS = ("open-a", "open-b", "open-c", "open-ab", "open-bc", "open-ca")
TURN_KINDS = ("turns-a", "turns-b", "turns-c")


class SourceChange(Section):
    at_ms: Instant
    """When it begins."""
    over_ms: Instant = 0
    """How long the ramp takes."""
    frequency_hz: Hertz | None = None
    """The new frequency."""
    voltage_pu: Annotated[float, Field(ge=0, le=10)] | None = None
    """The new EMF, as a share of the first."""
    angle_deg: Degrees | None = None
    """The new load angle."""


class Stator(Section):
    neutral_ohm: Positive
    """From the star point, which is the bus `<name>_star`, to earth."""
    tap_pct: Annotated[float, Field(ge=0.1, le=99)] = 50
    """The share of the winding between the star point and the bus `<name>_tap`, where a fault can be put."""
    third_harmonic_pct: Percent = 0
    """Of the EMF."""


class Coil(Section):
    tuning_pct: Annotated[float, Field(ge=-95, le=500)] | None = None
    """By which its current is above the capacitive earth-fault current of the lines that it feeds at the start."""
    current_a: Positive | None = None
    """In place of that: its reactive current at full neutral displacement."""
    losses_pct: Annotated[float, Field(ge=0.01, le=100)] = 2
    """Its active current over its reactive current."""


class TransformerCoil(Coil):
    winding: Annotated[int, Field(ge=1, le=3)] = 2
    """One with an N."""


class Harmonic(Section):
    order: Annotated[int, Field(ge=2, le=50)]
    """It sets the sequence: the third is zero sequence, the fifth negative, the seventh positive."""
    size_pct: Percent
    """Of the EMF."""


class Source(Section):
    bus: str
    """A bus exists once it is named."""
    z1_ohm: Impedance | None = None
    """`[R, X]`. Needed unless it is a converter."""
    z0_ohm: Impedance | None = None
    """With three times any neutral impedance. Default: `z1_ohm`."""
    voltage_kv: Kilovolts | None = None
    """The EMF, phase to phase. Default: the scenario's."""
    angle_deg: Degrees = 0
    """Phase A is a sine that has this angle at time 0."""
    frequency_hz: Hertz | None = None
    """Another than the other sources' makes it slip. Default: the scenario's `actual_hz`."""
    changes: Annotated[list[SourceChange], Field(max_length=MAX_CHANGES)] = []
    """Steps and ramps, in order."""
    stator: Stator | None = None
    """Makes it a generator, whose winding can be reached."""
    coil: Coil | None = None
    """An arc-suppression coil from its star point to earth."""
    harmonics: Annotated[list[Harmonic], Field(max_length=12)] = []
    """Of the EMF. Each counts as a source towards the limit."""
    converter: Converter | None = None
    """Makes it a converter plant with its transformer. Of the keys above, it takes only `bus` and `voltage_kv`."""


class Tower(Section):
    phases_m: Annotated[list[Place], Field(min_length=3, max_length=3)]
    """`[x, height]` of phases A, B and C."""
    radius_cm: Annotated[float, Field(gt=0.01, le=10)]
    """Of one wire."""
    ohm_per_km: Positive
    """Of one wire."""
    bundle: Annotated[int, Field(ge=1, le=12)] = 1
    """Wires in a phase."""
    bundle_spacing_cm: Annotated[float, Field(ge=1, le=200)] = 40
    """Between neighbours."""
    earth_wires_m: Annotated[list[Place], Field(max_length=4)] = []
    """`[x, height]` of each."""
    earth_wire_radius_cm: Annotated[float, Field(gt=0.01, le=10)] = 0.6
    """Of each."""
    earth_wire_ohm_per_km: Positive = 1
    """Of each."""
    earth_ohm_m: Annotated[float, Field(ge=0.1, le=1e6)] = 100
    """The soil's resistivity."""
    capacitance: bool = True
    """`false` leaves it out, as a hand calculation does."""


class Line(Section):
    buses: TwoBuses
    """`at_pct` counts from the first."""
    z1_ohm: Impedance | None = None
    """Of the whole line."""
    z0_ohm: Impedance | None = None
    """Of the whole line. Default: `z1_ohm`."""
    c1_uf: Amount = 0
    """Of the whole line."""
    c0_uf: Amount | None = None
    """Of the whole line. Default: `c1_uf`."""
    tower: str | None = None
    """A `[tower.NAME]`, in place of those four."""
    length_km: Annotated[float, Field(gt=0, le=5000)] | None = None
    """Needed with a tower."""
    transposed: bool = False
    """Averages the constants that come from towers, also for the lines `beside` it. Sequence data always are."""
    model: Literal["pi", "travelling-wave"] = "pi"
    """Travelling waves need capacitance. The lines `beside` it take the same model."""
    beside: str | None = None
    """Another line, to which this one is coupled all along, first bus to first bus."""
    z0m_ohm: Impedance | None = None
    """The zero-sequence mutual impedance to that line, from sequence data."""
    offset_m: Annotated[float, Field(ge=-1e4, le=1e4)] = 0
    """From that line's tower to this one's."""
    state: Literal["in-service", "open", "earthed"] = "in-service"
    """Disconnected at both ends, or also earthed there."""


class SeriesCapacitor(Section):
    x_ohm: Positive
    """Its reactance."""
    line: str | None = None
    """The line that it is in."""
    at_pct: Percent = 50
    """Where. A fault at the same place is beyond it."""
    buses: TwoBuses | None = None
    """In place of `line`."""
    varistor_kv: Kilovolts | None = None
    """The peak voltage across its varistor at `varistor_a`. Default: none."""
    varistor_a: Positive = 10_000
    """Peak. The current goes with the 25th power of the voltage."""


class Transformer(Section):
    buses: Annotated[list[str], Field(min_length=2, max_length=3)]
    """One for each winding."""
    windings_kv: Annotated[list[Kilovolts], Field(min_length=2, max_length=3)]
    """Rated, phase to phase."""
    rating_mva: Positive
    """The base of all its per-unit values."""
    vector_group: str
    """Such as `YNd11`, `Dyn5` or `YNyn0d1`."""
    leakage_pct: Annotated[list[Annotated[float, Field(ge=0.1, le=200)]], Field(min_length=1, max_length=3)] = [10]
    """Between windings 1 and 2; with three, also 1 and 3, and 2 and 3."""
    resistance_pct: Annotated[float, Field(ge=1e-4, le=50)] = 0.2
    """Of each winding."""
    neutral_ohm: Annotated[list[Amount], Field(max_length=3)] = []
    """For each winding; it counts for those with an N. Default: solidly earthed."""
    coil: TransformerCoil | None = None
    """An arc-suppression coil from a star point to earth, in series with any `neutral_ohm`."""
    magnetising_pct: Annotated[float, Field(ge=0.01, le=10)] = 0.5
    """The peak current at rated flux."""
    knee_pu: Annotated[float, Field(ge=1.02, le=100)] = 1.2
    """The flux at which the air-core line meets the axis."""
    air_core_pct: Annotated[float, Field(ge=1, le=200)] | None = None
    """The saturated reactance, from the first winding. Default: twice the first leakage."""
    remanence_pu: Remanence = [0, 0, 0]
    """Of each core, if it starts dead."""


class Load(Section):
    bus: str
    """A star of resistance and inductance in series: a load, a motor or a shunt reactor."""
    mw: Amount = 0
    """At `voltage_kv`."""
    mvar: Amount = 0
    """At `voltage_kv`."""
    voltage_kv: Kilovolts | None = None
    """Default: the scenario's."""
    earthed: bool = False
    """Its star point."""
    on_ms: Instant | None = None
    """When it is switched on. Default: it is on from the start."""
    off_ms: Instant | None = None
    """Each phase is switched off at its next current zero after this."""


class BlownFuse(Section):
    at_ms: Instant
    """When."""
    phase: Literal["a", "b", "c"] = "a"
    """Which."""
    loss_pct: Annotated[float, Field(gt=0, le=90)]
    """Of the capacitance above the tap."""


class Capacitor(Section):
    bus: str
    """A shunt bank in star."""
    mvar: Positive
    """At `voltage_kv`."""
    voltage_kv: Kilovolts | None = None
    """Default: the scenario's."""
    earthed: bool = True
    """Its star point."""
    tap_pct: Annotated[float, Field(ge=0.1, le=90)] = 50
    """The share of the voltage below its tap, which is the bus `<name>_tap`."""
    blown_fuse: BlownFuse | None = None
    """A loss of capacitance."""


class Restrike(Section):
    burns_ms: Annotated[float, Field(ge=0.05, le=86_400_000)] = 0.5
    """Each strike goes out at its first current zero after this."""
    after_ms: Annotated[float, Field(ge=0.1, le=86_400_000)] = 1
    """It strikes again no sooner than this after going out."""
    voltage_kv: Annotated[float, Field(ge=0, le=4000)] = 0
    """Nor until the instantaneous voltage to earth has reached this."""


class Fault(Section):
    kind: Annotated[str, one_of(*(each.lower() for each in FAULT_KINDS), *OPEN_KINDS, *TURN_KINDS)]
    """A second fault at the same place makes it evolve, and one elsewhere a cross-country fault."""
    at: str
    """A bus, a line, a transformer; or a breaker, for the side that it feeds."""
    at_pct: Percent | None = None
    """Along a line; or the share of a winding, from its star point."""
    winding: Annotated[int, Field(ge=1, le=3)] = 1
    """Of a transformer."""
    start_ms: Instant = 200
    """A bay needs 100 ms of samples first."""
    inception_deg: Degrees | None = None
    """Waits after `start_ms` until the voltage that it shorts is at this angle of its sine."""
    resistance_ohm: Amount = 0
    """To earth; between the phases for `ab`, `bc` and `ca`; in each phase for `abc`."""
    lasts_ms: Instant | None = None
    """It goes out at its next current zero after this. Default: it is permanent."""
    arc_kv: Annotated[float, Field(ge=0, le=500)] = 0
    """An arc's voltage, in series with the resistance: in each faulted phase, or in all for `ab`, `bc` and `ca`."""
    restrike: Restrike | None = None
    """Makes a fault of one phase to earth intermittent, until `lasts_ms` is over."""
