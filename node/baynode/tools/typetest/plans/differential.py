"""Differential zones, in the manner of IEC 60255-187-1. Currents are in per unit of each winding's rating."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any, Final

from baynode.protection.vector_group import parse_vector_group
from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import AT_MOST, Plot, Within
from baynode.tools.typetest.states import Impossible, Phasors, State, Three, from_sequences, one_phase, polar
from baynode.tools.typetest.trials import Sheet, Shot, Trial, median_ms, search

_LEVEL: Final = Within(pct=2)
_RESET_RATIO: Final = 0.9
_INCEPTIONS_DEG: Final = range(0, 180, 30)
_SETTLE_MS: Final = 150
_NO_VOLTAGE: Final = (0j, 0j, 0j)
"""So no charging current is subtracted, and the frequency comes from the currents."""


class _Zone:
    """`first` feeds a fault alone; through current leaves by `second`."""

    def __init__(self, bench: Bench) -> None:
        self.bench, self.settings = bench, bench.settings
        settings, names = bench.settings, list(bench.settings.streams)
        self.kind, self.is_residual = settings.kind, settings.kind == "restricted-earth-fault"
        self.one_channel = self.is_residual or len(bench.bay.streams[names[0]].currents) == 1
        voltages_kv = settings.windings_kv or [math.sqrt(3) * bench.rated_v / 1000] * len(names)
        self.rated_a = {
            name: 1000 * settings.rating_mva / math.sqrt(3) / kv if settings.rating_mva else bench.rated_a
            for name, kv in zip(names, voltages_kv, strict=True)
        }
        windings = parse_vector_group(settings.vector_group) if self.kind == "transformer" else []
        self.lag_deg = {name: 30 * each.clock for name, each in zip(names, windings, strict=False)}
        self.pickup = settings.pickup_a / self.rated_a[names[0]] if settings.pickup_a else settings.pickup_pct / 100
        if self.is_residual:
            names.sort(key=lambda name: name != (settings.neutral or settings.streams[-1]))
        elif settings.zones:
            bars: list[list[str]] = [list(each) for each in settings.zones.values()]
            names = max(bars, key=len)
        if len(names) < 2:
            raise Impossible("no bar has two feeders")
        self.names, self.first, self.second = names, names[0], names[1]

    def amperes(self, name: str, positive: complex, negative: complex = 0) -> Three:
        scale = self.rated_a[name] * (-1 if name in self.settings.reversed else 1)
        if self.one_channel:
            return one_phase(scale * (positive + negative))
        lag_deg = self.lag_deg.get(name, 0)
        return from_sequences(polar(scale, -lag_deg) * positive, polar(scale, lag_deg) * negative)

    def raw(self, ms: float, currents: dict[str, Three], **details: Any) -> State:
        streams = {name: Phasors(currents.get(name, _NO_VOLTAGE), _NO_VOLTAGE) for name in self.settings.streams}
        return State(ms, streams=streams, **details)

    def state(self, ms: float, first: complex = 0, second: complex = 0, **details: Any) -> State:
        currents = {self.first: self.amperes(self.first, first), self.second: self.amperes(self.second, second)}
        return self.raw(ms, currents, **details)

    def fault(self, current: float, ms: float = 100, **details: Any) -> Shot:
        return [self.state(_SETTLE_MS), self.state(ms, current, **details)]

    def ramp_to(self, current: float, name: str | None = None, **details: Any) -> Shot:
        name = name or self.first
        states = ((300, 0.8, False), (60, 1, True), (80, 1, False))
        return [self.raw(ms, {name: self.amperes(name, x * current)}, ramp=ramp, **details) for ms, x, ramp in states]

    def part_from(self, through: float, first: complex, second: complex) -> Shot:
        parted = partial(self.state, first=first, second=second)
        return [self.state(_SETTLE_MS, through, -through), parted(100, ramp=True), parted(100)]

    def threshold(self, restraint: float) -> float:
        settings, knee = self.settings, self.settings.breakpoint_pct / 100
        slopes = settings.slope1_pct * min(restraint, knee) + settings.slope2_pct * max(restraint - knee, 0)
        return float(max(self.pickup, slopes / 100))

    @property
    def has_slopes(self) -> bool:
        return bool(self.kind != "line" or self.settings.characteristic == "percentage")

    @property
    def fault_pu(self) -> float:
        """Well above pickup, and under the unrestrained stage."""
        ceiling = self.settings.unrestrained_pct / 100 if self.kind == "transformer" else math.inf
        return float(min(3 * self.pickup, (self.pickup + ceiling) / 2))


@plan("PDIF")
def pickup(bench: Bench) -> Iterator[Trial]:
    zone = _Zone(bench)
    sheet = Sheet(bench, "Pickup and reset", "pu", _LEVEL, "A balanced current into one terminal is ramped and held.")
    for name in [zone.first] if zone.is_residual else zone.names:
        yield sheet.threshold(f"Pickup, sv.{name}", "Op", partial(zone.ramp_to, name=name), zone.pickup)

    def fall_to(current: float) -> Shot:
        return [*zone.fault(zone.fault_pu), zone.state(100, current, ramp=True), zone.state(60, current)]

    yield sheet.threshold("Reset", "Op", fall_to, _RESET_RATIO * zone.pickup, lasting=True)
    if not zone.one_channel and 0.8 * zone.pickup * zone.rated_a[zone.first] > 0.1 * bench.bay.rated_current_a(
        zone.first
    ):
        sheet = Sheet(bench, "Pickup off nominal frequency", "pu", _LEVEL, plot=Plot("frequency, Hz"))
        for hz in (bench.hz + each for each in (-5, -2, 2, 5)):
            yield sheet.at(hz).threshold(f"{hz:g} Hz", "Op", partial(zone.ramp_to, hz=hz), zone.pickup)


@plan("PDIF")
def characteristic(bench: Bench) -> Iterator[Trial]:
    zone = _Zone(bench)

    def shot_at(restraint: float, differential: float) -> Shot:
        return zone.part_from(restraint, restraint + differential / 2, differential / 2 - restraint)

    def boundary(restraint: float) -> float | None:
        expected = zone.threshold(restraint)
        return search(lambda x: bench.shoot(shot_at(restraint, x)).ever("Op"), 0.8 * expected, 1.2 * expected)

    def slope_pct(low: float, high: float) -> float | None:
        lower, upper = boundary(low), boundary(high)
        return None if lower is None or upper is None else 100 * (upper - lower) / (high - low)

    def is_possible(restraint: float) -> bool:
        ceiling = bench.settings.unrestrained_pct / 100 if zone.kind == "transformer" else math.inf
        return 1.2 * zone.threshold(restraint) < min(2 * restraint, ceiling)

    if not zone.has_slopes:
        return
    method = "From a through current, the two currents are moved apart at constant restraint."
    sheet = Sheet(bench, "Characteristic", "pu", _LEVEL, method, Plot("restraint, pu", "differential, pu"))
    for restraint in filter(is_possible, (0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 8, 12)):
        yield sheet.at(restraint).threshold(
            f"Restraint {restraint} pu", "Op", partial(shot_at, restraint), zone.threshold(restraint)
        )
    sheet, knee = Sheet(bench, "Slopes", "%", Within(pct=3, units=0.5)), bench.settings.breakpoint_pct / 100
    for number, low, high in ((1, 0.75 * knee, knee), (2, 2 * knee + 2, 3 * knee + 4)):
        if zone.threshold(low) > zone.pickup and is_possible(low) and is_possible(high):
            yield sheet.trial(
                f"Slope {number}", getattr(bench.settings, f"slope{number}_pct"), partial(slope_pct, low, high)
            )


@plan("PDIF")
def comparison_of_ends(bench: Bench) -> Iterator[Trial]:
    zone, settings = _Zone(bench), bench.settings
    if zone.kind != "line":
        return
    through = 10 * zone.pickup
    if not zone.has_slopes:
        limit_deg = {"alpha-plane": settings.alpha_angle_deg / 2, "phase-comparison": settings.coincidence_deg}
        step_deg = 360 * bench.sample_ms / bench.cycle_ms
        sheet = Sheet(
            bench, "Stability angle", "°", Within(units=1 if "alpha" in settings.characteristic else 1.5 * step_deg)
        )
        for sign, name in ((1, "leads"), (-1, "lags")):

            def turned(angle_deg: float, sign: int = sign) -> Shot:
                parted = partial(zone.state, first=through, second=-polar(through, sign * min(angle_deg, 180)))
                return [parted(_SETTLE_MS + 100)]

            expected_deg = limit_deg.get(settings.characteristic, 90)
            yield sheet.threshold(f"The remote current {name}", "Str", turned, expected_deg)
    if settings.characteristic == "alpha-plane":
        sheet = Sheet(bench, "Alpha plane radius", "", _LEVEL)
        yield sheet.threshold(
            "Local over remote", "Op", lambda x: zone.part_from(through, x * through, -through), settings.alpha_radius
        )
    if settings.sequences != "off" and not zone.one_channel and zone.has_slopes:
        rated_a = zone.rated_a[zone.first]
        expected = settings.sequence_pickup_a / rated_a if settings.sequence_pickup_a else zone.pickup

        def earth_fault(current: float, phase: int = 0) -> Shot:
            extra = one_phase(
                polar(current * rated_a * (-1 if zone.first in settings.reversed else 1), -120 * phase), phase
            )
            return [zone.state(_SETTLE_MS), zone.raw(150, {zone.first: extra})]

        sheet = Sheet(bench, "Sequence elements", "pu", _LEVEL)
        yield sheet.threshold("Pickup", "SeqOp", earth_fault, expected)
        for phase, name in enumerate("ABC"):
            yield sheet.phases(f"Phase named for {name}-G", "SeqOp", earth_fault(2 * expected, phase), name)


@plan("PDIF")
def stability(bench: Bench) -> Iterator[Trial]:
    zone = _Zone(bench)
    sheet = Sheet(bench, "Through current", method="Ten times rated, fully offset, matched as the vector group says.")
    for name in zone.names[1:]:
        for label, parts in (("Positive", (10, 0)), ("Negative", (0, 10))):
            currents = {zone.first: zone.amperes(zone.first, *parts), name: zone.amperes(name, -parts[0], -parts[1])}
            shot = [zone.state(_SETTLE_MS), zone.raw(150, currents, offset_ms=100)]
            yield sheet.holds(f"{label} sequence, sv.{zone.first} to sv.{name}", "Str", shot)
    for name in zone.lag_deg if not zone.one_channel else ():
        shot = [zone.state(_SETTLE_MS), zone.raw(150, {name: from_sequences(zero=10 * zone.rated_a[name])})]
        yield sheet.holds(f"Zero sequence in sv.{name} alone", "Str", shot)
    through = max(2 * zone.pickup, 1)
    yield sheet.operates("One side reversed", "Op", [zone.state(_SETTLE_MS), zone.state(150, through, through)])
    if "block" in bench.inputs:
        yield Sheet(bench, "Blocking").holds("Blocked", "Op", zone.fault(zone.fault_pu, inputs={"block": True}))


_median_ms = partial(median_ms, turns_deg=_INCEPTIONS_DEG)


@plan("PDIF")
def times(bench: Bench) -> Iterator[Trial]:
    zone, settings = _Zone(bench), bench.settings
    slack_ms = 4 * max(bench.sample_ms - bench.cycle_ms / 80, 0)
    method = "The median of six points on the wave, from no current. The offset decays in 50 ms."
    sheet = Sheet(bench, "Operate time", "ms", AT_MOST, method, Plot("multiple of pickup", log_x=True))
    for offset_ms, series in ((0, "no offset"), (50, "with offset")):
        for multiple in (1.2, 2, 5, 10, 20):
            cycles = 1.15 if multiple < 2 else 0.85 if multiple < 5 else 0.5
            if zone.kind == "transformer":
                cycles = 2.5 if settings.harmonics == "restraint" else 1.15
            elif not zone.has_slopes:
                cycles = 1.15
            shot = zone.fault(multiple * zone.pickup, offset_ms=offset_ms)
            measure = partial(_median_ms, bench, "Op", shot)
            limit_ms = cycles * bench.cycle_ms + slack_ms
            yield sheet.at(multiple, series).trial(f"{multiple} × pickup, {series}", limit_ms, measure)
    measure = partial(_median_ms, bench, "Op", [*zone.fault(10 * zone.pickup), zone.state(60)], 2)
    yield Sheet(bench, "Reset time", "ms", AT_MOST).trial("From 10 × pickup", 1.1 * bench.cycle_ms + slack_ms, measure)


@plan("PDIF")
def transformer(bench: Bench) -> Iterator[Trial]:
    zone, settings = _Zone(bench), bench.settings
    if zone.kind != "transformer":
        return
    high = settings.unrestrained_pct / 100
    sheet = Sheet(bench, "Unrestrained stage", "pu", _LEVEL, "With 30 % of second harmonic, which must not block it.")
    if not zone.one_channel:
        yield sheet.threshold("Pickup", "UnRstOp", zone.ramp_to, high)
        yield sheet.operates("1.1 × pickup, with harmonic", "UnRstOp", zone.fault(1.1 * high, harmonics={2: 0.3}))
        measure = partial(_median_ms, bench, "UnRstOp", zone.fault(2 * high, offset_ms=50))
        yield Sheet(bench, "Unrestrained time", "ms", AT_MOST).trial("2 × pickup", bench.cycle_ms / 2, measure)

    def distorted(order: int, share_pct: float) -> Shot:
        return [zone.state(_SETTLE_MS + 100, zone.fault_pu, harmonics={order: share_pct / 100})]

    sheet = Sheet(bench, "Harmonic thresholds", "%", Within(pct=3), "The share below which the zone operates.")
    for order, name in ((2, "second"), (5, "fifth")) if settings.harmonics != "off" and zone.fault_pu < 4 else ():
        expected = getattr(settings, f"{'combined' if settings.harmonics == 'combined' else name}_harmonic_pct")
        if settings.harmonics == "restraint":
            bias = settings.slope1_pct / 100 * zone.fault_pu / 2
            expected *= 1 - bias / zone.fault_pu
        yield sheet.threshold(f"The {name}", "Op", partial(distorted, order), expected, under=True)


@plan("PDIF")
def bars(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings
    if not settings.zones:
        return
    zone, sheet = _Zone(bench), Sheet(bench, "Zone selection", method="Every other disconnector is open.")
    switches = [(bar, name) for bar, members in settings.zones.items() for name in members]
    for bar, name in switches:
        opened = {f"zones.{each}.{feeder}.open": (each, feeder) != (bar, name) for each, feeder in switches}
        shot = [zone.state(_SETTLE_MS, inputs=opened), zone.raw(60, {name: zone.amperes(name, zone.fault_pu)})]
        for number, other in enumerate(settings.zones, 1):
            yield sheet.operates(f"{name} on {bar}: zone {other}", f"OpZn{number}", shot, other == bar)
        yield sheet.operates(f"{name} on {bar}: its trip", f"OpFdr{settings.streams.index(name) + 1}", shot)


@plan("PHAR")
def restraint_shown(bench: Bench) -> Iterator[Trial]:
    sheet = Sheet(bench, "What it shows", method="The test set stands in for the zone's restraint.")
    for phases in ("A", "BC"):
        yield sheet.phases(
            f"Restraint in {phases}", "Str", [State(_SETTLE_MS), State(20, inputs={"zone": phases})], phases
        )
    yield sheet.holds("None", "Str", [State(_SETTLE_MS)])
