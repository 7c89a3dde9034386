"""Power-swing blocking and out-of-step tripping, on two equal sources that slip against each other."""

import cmath
import dataclasses
import math
from collections.abc import Iterator
from functools import partial
from typing import Any, Final

import numpy as np

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import AT_LEAST, AT_MOST, Plot, Within
from baynode.tools.typetest.states import Impossible, Phasors, State, balanced, from_sequences, polar
from baynode.tools.typetest.trials import Sheet, Shot, Trial

_LOAD_DEG: Final = 25
_STEADY_MS: Final = 200
_SLIPS_HZ: Final = (0.2, 0.5, 1, 2, 5)
_LEAST_CURRENT_PU: Final = 0.12
"""A little over what the locus needs."""
_LONGEST_STAND_MS: Final = 500


@dataclasses.dataclass(frozen=True)
class Swing:
    """At an angle δ between the sources, the relay sees centre - j·(total / 2)·cot(δ / 2)."""

    bench: Bench
    total_ohm: complex
    centre_ohm: complex

    def _positive(self, angle_deg: Any) -> tuple[Any, Any]:
        current = self.bench.rated_v * (1 - np.exp(-1j * np.radians(angle_deg))) / self.total_ohm
        return current, self.bench.rated_v - (self.total_ohm / 2 - self.centre_ohm) * current

    def at(self, angle_deg: float) -> Phasors:
        current, voltage = self._positive(angle_deg)
        return Phasors(from_sequences(current), from_sequences(voltage))

    def ohm_at(self, angle_deg: float) -> float:
        current, voltage = self._positive(angle_deg)
        return float(abs(voltage / current))

    def angle_deg(self, across_ohm: float) -> float:
        """At which the impedance is that far from the centre, on its way in."""
        return 2 * math.degrees(math.atan2(abs(self.total_ohm) / 2, across_ohm))

    def shot(self, slip_hz: float, *angles_deg: float) -> Shot:
        """Steady load, and then one state in which the angle goes to each of those in turn."""
        bench, path_deg = self.bench, [math.copysign(_LOAD_DEG, angles_deg[0]), *angles_deg]
        if abs(self.at(90).currents[0]) < 2 * _LEAST_CURRENT_PU * bench.rated_a:
            raise Impossible("a swing through so large an impedance draws too little current")
        times_ms = np.cumsum([0, *np.abs(np.diff(path_deg))]) / 360 / slip_hz * 1000
        first = math.ceil(_STEADY_MS / bench.sample_ms - 1e-6)
        at_ms = (first + np.arange(math.ceil(times_ms[-1] / bench.sample_ms) + 2)) * bench.sample_ms
        turning = math.sqrt(2) * np.exp(1j * math.tau * at_ms / bench.cycle_ms)
        positive = self._positive(np.interp(at_ms - _STEADY_MS, times_ms, path_deg))
        rows = np.hstack([np.outer(each * turning, balanced(1)).real for each in positive])
        return [State(_STEADY_MS, *self.at(path_deg[0])), State(float(times_ms[-1]), samples={bench.stream: rows})]


def _standing(bench: Bench, ms: float, ohm: complex, source_ohm: complex) -> State:
    """A balanced fault, fed from this end."""
    current = bench.rated_v / (source_ohm + ohm)
    return State(ms, from_sequences(current), from_sequences(current * ohm))


def _radius_ohm(bench: Bench) -> float:
    zones: list[Any] = [node.settings for node in bench.bay.nodes.values() if node.node_class.name == "PDIS"]
    first, rated_ohm = next(iter(bench.bay.streams)), bench.rated_v / bench.rated_a
    blocked = (zone for zone in zones if zone.swing_block and (zone.stream or first) == bench.stream)
    return float(
        bench.settings.radius_ohm
        or 2 * max(abs(zone.outline(bench.bay.line, rated_ohm, earth=False)).max() for zone in blocked)
    )


@plan("RPSB")
def swing_blocking(bench: Bench) -> Iterator[Trial]:
    settings, line, radius_ohm = bench.settings, bench.bay.line, _radius_ohm(bench)
    assert line
    along = line.z1 / abs(line.z1)
    swing = Swing(bench, 2 * radius_ohm * along, radius_ohm / 5 * along)

    def blocked_at_ohm(slip_hz: float) -> float | None:
        ms = bench.shoot(swing.shot(slip_hz, 180), until="BlkZn").rose("BlkZn")
        return None if ms is None else swing.ohm_at(_LOAD_DEG + 0.36 * slip_hz * ms)

    method = "The impedance at which the block comes. By default the zones lie within half the radius."
    sheet = Sheet(bench, "Blocking against slip", "Ω", AT_LEAST, method, Plot("slip, Hz", log_x=True))
    for slip_hz in _SLIPS_HZ:
        yield sheet.at(slip_hz).trial(f"{slip_hz} Hz", radius_ohm / 2, partial(blocked_at_ohm, slip_hz))

    def as_near_as(ohm: float) -> Shot:
        angle_deg = swing.angle_deg(math.sqrt(ohm**2 - abs(swing.centre_ohm) ** 2))
        return [*swing.shot(0.5, angle_deg), State(60, *swing.at(angle_deg))]

    sheet = Sheet(bench, "Radius", "Ω", Within(pct=1), "A slow swing comes this near, and stops.")
    yield sheet.threshold("Starts within", "Str", as_near_as, radius_ohm, under=True)

    swung, (currents, voltages) = swing.shot(1, 120), swing.at(120)
    fault = partial(_standing, bench, source_ohm=radius_ohm * along)
    longest_ms = max(settings.hold_ms, settings.max_block_ms)
    # The locus takes a step each quarter of a cycle, through a filter of a cycle.
    sheet = Sheet(bench, "Times", "ms", Within(1, bench.cycle_ms / 4, 1.5 * bench.cycle_ms), "After a swing to 120°.")
    falls = partial(sheet.time, signal="BlkZn", since=2, falls=True)
    loaded = State(1.1 * settings.hold_ms + 100, *swing.at(_LOAD_DEG))
    yield falls("The load returns", shot=[*swung, loaded], expected_ms=settings.hold_ms)
    aside = fault(1.1 * longest_ms + 100, radius_ohm * along * polar(0.4, -40))
    yield falls("It jumps to beside the line, and stays", shot=[*swung, aside], expected_ms=longest_ms)
    unbalanced = [x + y for x, y in zip(currents, from_sequences(negative=currents[0]), strict=True)]
    faulted = State(1.1 * settings.release_ms + 100, unbalanced, voltages)
    yield falls("An unbalanced fault", shot=[*swung, faulted], expected_ms=min(settings.release_ms, longest_ms))
    limit_ms, on_line = _LONGEST_STAND_MS + 2 * bench.cycle_ms, radius_ohm / 4 * along
    shot = [*swung, fault(limit_ms + 100, on_line)]
    yield sheet.within(AT_MOST).time("A three-phase fault on the line", "BlkZn", shot, limit_ms, since=2, falls=True)

    sheet = Sheet(bench, "What it responds to")
    yield sheet.operates("A swing with the power flowing in", "BlkZn", swing.shot(1, -180))
    for label, ohm in (("A three-phase fault", on_line), ("The same through resistance", on_line + radius_ohm / 4)):
        yield sheet.holds(label, "Str", [swung[0], dataclasses.replace(fault(500, ohm), offset_ms=40)])


@plan("PPAM")
def out_of_step(bench: Bench) -> Iterator[Trial]:
    settings, line = bench.settings, bench.bay.line
    line_ohm = polar(settings.forward_ohm, 85) if settings.forward_ohm or not line else line.z1
    along = polar(1, settings.angle_deg or math.degrees(cmath.phase(line_ohm)))
    forward_ohm, reverse_ohm = abs(line_ohm), settings.reverse_ohm
    stretch_ohm, turns_deg = forward_ohm + reverse_ohm, 360 * (settings.slips - 1)
    blinder_ohm = settings.blinder_ohm or stretch_ohm / 2
    total_ohm = 3 * max(stretch_ohm, blinder_ohm) * along
    swing = Swing(bench, total_ohm, (forward_ohm - reverse_ohm) / 2 * along)
    trip_deg, last_deg = turns_deg + 360 - swing.angle_deg(blinder_ohm), turns_deg + 360 - _LOAD_DEG
    slips_hz = [each for each in _SLIPS_HZ if settings.slips == 1 or 1000 / each < 0.9 * settings.window_ms]
    if not slips_hz:
        raise Impossible("`window_ms` is shorter than a slip")

    method = "From the beginning of the swing until the impedance leaves the far blinder, in the last of its slips."
    tolerance = Within(units=bench.cycle_ms / 4, late=1.25 * bench.cycle_ms)
    sheet = Sheet(bench, "Operate time", "ms", tolerance, method, Plot("slip, Hz", log_x=True, log_y=True))
    for sign, series in ((1, "exporting"), (-1, "importing")):
        for slip_hz in slips_hz:
            shot, expected_ms = swing.shot(slip_hz, sign * last_deg), (trip_deg - _LOAD_DEG) / 0.36 / slip_hz
            yield sheet.at(slip_hz, series).time(f"{slip_hz} Hz, {series}", "Op", shot, expected_ms)

    def centred_at(ohm: float) -> Shot:
        return Swing(bench, total_ohm, ohm * along).shot(0.5, 200)

    sheet = Sheet(bench, "Reach", "Ω", Within(units=stretch_ohm / 50), "Where the swing's centre may lie, at 0.5 Hz.")
    yield sheet.threshold("Ahead", "Str", centred_at, forward_ohm, under=True)
    yield sheet.threshold("Behind", "Str", centred_at, -reverse_ohm)

    sheet, slip_hz = Sheet(bench, "What it responds to"), max(slips_hz[0], 1)
    steady, slipping = swing.shot(slip_hz, last_deg)
    yield sheet.holds("A swing to 170° and back", "Str", swing.shot(slip_hz, 170, _LOAD_DEG))
    yield sheet.holds("A swing just past 180° and back", "Op", swing.shot(slip_hz, 190, _LOAD_DEG))
    if settings.slips > 1:
        yield sheet.holds("One slip too few", "Op", swing.shot(slip_hz, last_deg - 360))
    if "block" in bench.inputs:
        yield sheet.holds("Blocked", "Op", [steady, dataclasses.replace(slipping, inputs={"block": True})])
    fault = _standing(bench, 100, forward_ohm / 2 * along, total_ohm / 2)
    yield sheet.holds(
        "A fault, after which the load has reversed", "Op", [steady, fault, State(200, *swing.at(-_LOAD_DEG))]
    )
