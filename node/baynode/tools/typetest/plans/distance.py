"""Distance zones, in the manner of IEC 60255-121."""

import cmath
import dataclasses
import math
from collections.abc import Iterator
from functools import partial
from typing import Any, Final

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.plans.line_faults import KINDS, Radial
from baynode.tools.typetest.plans.zone_geometry import is_inside, loop_scale, static_reach_pu
from baynode.tools.typetest.results import AT_MOST, Measured, Plot, Within
from baynode.tools.typetest.states import Impossible, Phasors, one_phase, polar
from baynode.tools.typetest.trials import Sheet, Shot, Trial, median_of, search

_REACH: Final = Within(pct=1)
_STATIC_MS: Final = 800
"""Five time constants of the memory, after which a zone has its static characteristic."""
_SIRS: Final = (0.2, 1, 5, 10, 30)
_INCEPTIONS_DEG: Final = (0, 45, 90, 135)
_TRANSIENT_MS: Final = 160
"""Longer than the transient guard can hold a zone back."""
_USUAL_LEAST_PU: Final = 0.05
_LEAST_CURRENT: Final = 1.2
"""Of the zone's minimum current, for a shot to say anything about its reach."""


def _network(bench: Bench, sir: float = 1, hz: float | None = None, *, opposite: bool = False) -> Radial:
    """The SIR is the source's impedance over the zone's reach. A fault behind is fed through the line at least."""
    behind = (bench.settings.direction == "reverse") != opposite
    return Radial(bench, max(sir * bench.settings.reach_pct / 100, behind), hz or bench.hz, behind)


def _reach_ohm(bench: Bench, network: Radial) -> complex:
    return complex(bench.settings.reach_pct / 100 * network.z1)


def _least_a(bench: Bench) -> float:
    return float(bench.settings.min_current_a or _USUAL_LEAST_PU * bench.rated_a)


def _enough(bench: Bench, phasors: Phasors) -> Phasors:
    amps = max(map(abs, phasors.currents))
    if amps < _LEAST_CURRENT * _least_a(bench):
        raise Impossible(f"the fault draws {amps:.0f} A, too little for the zone's minimum current")
    return phasors


def _fault(bench: Bench, network: Radial, kind: str, seen_ohm: complex, ms: float, **details: Any) -> Shot:
    """At which the zone should measure that impedance."""
    return network.shot(_enough(bench, network.phasors(kind, seen_ohm * loop_scale(network, kind))), ms, **details)


def _reach(sheet: Sheet, label: str, network: Radial, kind: str, direction: complex, **details: Any) -> Trial:
    bench, along_line = network.bench, abs(_reach_ohm(network.bench, network))
    expected_ohm = search(
        lambda ohm: not is_inside(network, kind, ohm * direction), along_line / 100, 100 * along_line, 30
    )
    if expected_ohm is None:
        return sheet.skip(label, "the zone has no boundary in this direction")
    # With no healthy phase, the whole of a mho's expansion has to fade.
    ms = _STATIC_MS * (2 if kind == "ABC" and direction != _along(network) else 1)

    def shot_at(ohm: float) -> Shot:
        return _fault(bench, network, kind, ohm * direction, ms, **details)

    return sheet.threshold(label, "Str", shot_at, expected_ohm, under=True, lasting=True)


def _along(network: Radial) -> complex:
    return network.z1 / abs(network.z1)


def _plane(bench: Bench) -> Plot:
    sign = "" if bench.settings.direction == "forward" else "−"
    return Plot(f"{sign}R, Ω", f"{sign}X, Ω", plane=True)


@plan("PDIS")
def characteristic(bench: Bench) -> Iterator[Trial]:
    network, settings = _network(bench), bench.settings
    shape = (
        f"mho with {settings.polarisation} polarisation"
        if settings.characteristic == "mho"
        else settings.characteristic
    )
    method = (
        f"The boundary of the {shape} along each ray, once the memory has settled and the time-domain elements have "
        "reset. There is no load. An earth loop's impedance is V / (I + k0·3I0), with the zone's k0."
    )
    sheet = Sheet(bench, "Characteristic", "Ω", _REACH, method, _plane(bench))
    for kind, series in (("AG", "earth loop"), ("BC", "phase loop")):
        for off_deg in range(-75, 46, 15):
            direction = _along(network) * polar(1, off_deg)
            label = f"{kind} at {math.degrees(cmath.phase(direction)):.0f}°"
            yield _reach(sheet.at(direction, series), label, network, kind, direction)

    sheet = Sheet(bench, "Reach of each loop", "Ω", _REACH, "At the angle of the line, and over the loop's factor.")
    for kind in KINDS:
        yield _reach(sheet, kind, network, kind, _along(network))


@plan("PDIS")
def load_encroachment(bench: Bench) -> Iterator[Trial]:
    if bench.settings.load_ohm is None:
        return
    network, wedge_deg = _network(bench), bench.settings.load_angle_deg
    method = "The boundary for a balanced impedance, on both sides of the wedge's edge."
    sheet = Sheet(bench, "Load encroachment", "Ω", _REACH, method, _plane(bench))
    for angle_deg in (wedge_deg - 1, wedge_deg / 2, 0, wedge_deg + 15, wedge_deg + 1):
        direction = polar(1, angle_deg)
        yield _reach(sheet.at(direction, f"{angle_deg:g}°"), f"ABC at {angle_deg:g}°", network, "ABC", direction)


@plan("PDIS")
def mutual_compensation(bench: Bench) -> Iterator[Trial]:
    line, network = bench.bay.line, _network(bench)
    assert line
    if not line.parallel or not line.z0m_ohm or bench.settings.direction == "reverse":
        return
    parallel, km = line.parallel, complex(*line.z0m_ohm) / (3 * line.z1)

    def shot_at(share: float, compensated: bool, ohm: float) -> Shot:
        healthy, fault = _fault(bench, network, "AG", ohm * _along(network), _STATIC_MS)
        assert fault.voltages
        induced = compensated * share * km / (1 + bench.settings.k0_on(line))
        voltages = [fault.voltages[0] * (1 + induced), *fault.voltages[1:]]
        streams = {parallel: Phasors(one_phase(share * fault.currents[0]), voltages)}
        return [healthy, dataclasses.replace(fault, voltages=voltages, streams=streams)]

    method = "The parallel line's residual current is a share of this one's. Over 1.35 it must be left out."
    sheet, reach_ohm = Sheet(bench, "Mutual compensation", "Ω", _REACH, method), abs(_reach_ohm(bench, network))
    for share, compensated in ((0.5, True), (-0.5, True), (1.5, False)):
        shots = partial(shot_at, share, compensated)
        yield sheet.threshold(f"AG, share {share:g}", "Str", shots, reach_ohm, under=True, lasting=True)


@plan("PDIS")
def minimum_current(bench: Bench) -> Iterator[Trial]:
    network = _network(bench)

    def shot_at(kind: str, amps: float) -> Shot:
        loop_ohm = _reach_ohm(bench, network) / 2
        most_a = max(map(abs, dataclasses.replace(network, source_pu=0).phasors(kind, loop_ohm).currents))
        if most_a < 2 * amps:
            raise Impossible("no fault at half the reach draws that much")
        weak = dataclasses.replace(network, source_pu=(most_a / amps - 1) * abs(loop_ohm / network.z1))
        return weak.shot(weak.phasors(kind, loop_ohm), 300)

    sheet = Sheet(bench, "Minimum current", "A", _REACH, "At half the reach, as the source grows weaker.")
    for kind in ("AG", "BC"):
        yield sheet.threshold(kind, "Str", partial(shot_at, kind), _least_a(bench), lasting=True)


@plan("PDIS")
def influences(bench: Bench) -> Iterator[Trial]:
    method = "The reach is a length of line, so its reactance follows the frequency."
    sheet = Sheet(bench, "Reach off nominal frequency", "Ω", _REACH, method, Plot("frequency, Hz"))
    for kind in ("AG", "BC"):
        for hz in (bench.hz + each for each in (-5, -2, 2, 5)):
            network = _network(bench, hz=hz)
            yield _reach(sheet.at(hz, kind), f"{kind}, {hz} Hz", network, kind, _along(network))
    sheet, network = Sheet(bench, "Reach with harmonics", "Ω", _REACH, "In currents and voltages."), _network(bench)
    for kind in ("AG", "BC"):
        for order in (2, 3, 5, 7):
            content = {"harmonics": {order: 0.1}, "voltage_harmonics": {order: 0.1}}
            yield _reach(sheet, f"{kind}, 10 % of harmonic {order}", network, kind, _along(network), **content)


@plan("PDIS")
def delay_and_direction(bench: Bench) -> Iterator[Trial]:
    network, delay_ms = _network(bench), bench.settings.delay_ms
    reach_ohm = _reach_ohm(bench, network)
    sheet = Sheet(
        bench, "Zone delay", "ms", Within(pct=1, units=2 * bench.sample_ms), "From the start, at half the reach."
    )
    for kind in ("AG", "BC", "ABC"):
        yield sheet.time(kind, "Op", _fault(bench, network, kind, reach_ohm / 2, delay_ms + 100), delay_ms, since="Str")

    sheet = Sheet(bench, "Direction", method="A fault at 0 % leaves no voltage in its loop.")
    for kind in ("AG", "BC", "ABC"):
        for pct in (0, 50):
            fault = partial(_fault, bench, kind=kind, seen_ohm=reach_ohm * pct / 100, ms=200)
            yield sheet.operates(f"{kind} at {pct} % of the reach", "Str", fault(network))
            yield sheet.holds(f"{kind} at {pct} %, the other way", "Str", fault(_network(bench, opposite=True)))
    if bench.settings.characteristic == "mho" and bench.settings.polarisation == "memory":
        aside_ohm = reach_ohm * polar(0.3, -80)
        if not bench.settings.phase_blinder_ohm and not bench.settings.load_ohm:
            shot = _fault(bench, network, "ABC", aside_ohm, 200)
            yield sheet.operates("ABC beside the circle, where the memory expands it", "Str", shot)
    if "block" in bench.inputs:
        yield sheet.holds("Blocked", "Str", _fault(bench, network, "AG", reach_ohm / 2, 100, inputs={"block": True}))

    sheet = Sheet(bench, "Phase selection", method="At half the reach.")
    for kind in KINDS:
        yield sheet.phases(
            kind, "Str", _fault(bench, network, kind, reach_ohm / 2, 100), kind.replace("G", "").replace("CA", "AC")
        )


def _start_ms(network: Radial, kind: str, share: float, inception_deg: float, cvt: bool) -> float | None:
    """For a fault at that share of the reach."""
    bench = network.bench
    _enough(bench, network.phasors(kind, min(share, 1) * _reach_ohm(bench, network)))
    at_pu = share * static_reach_pu(network, kind)
    return bench.shoot(network.transient(kind, at_pu, inception_deg, _TRANSIENT_MS, cvt=cvt)).rose("Str")


def _median_ms(network: Radial, kind: str, share: float, cvt: bool) -> float | None:
    return median_of([_start_ms(network, kind, share, each, cvt) for each in _INCEPTIONS_DEG])


def _overreach_pct(network: Radial, kind: str, cvt: bool) -> Measured:
    def holds(share: float) -> bool:
        return all(_start_ms(network, kind, share, each, cvt) is None for each in _INCEPTIONS_DEG)

    # Most results lie near the reach, so look there first. Each search is good to 0.4 %.
    share = search(holds, 0.95, 1.07, 4) or search(holds, 0.5, 4.5, 9)
    if share is None:
        return "under −50 %" if holds(0.5) else "over 350 %"
    return 100 * (share - 1)


@plan("PDIS")
def source_impedance_ratio(bench: Bench) -> Iterator[Trial]:
    """A delayed zone outlasts the transients, so only its start without a CVT is timed."""
    undelayed = not bench.settings.delay_ms
    for cvt in (False, True) if undelayed else (False,):
        method = "From the transient solver: the median start time over four points on the wave."
        if bench.settings.direction == "reverse":
            method += " The source is never less than the line, through which the fault is fed."
        title = f"SIR diagram: operate time {'with a CVT' if cvt else 'with a perfect VT'}"
        sheet = Sheet(bench, title, "ms", AT_MOST, method, Plot("fault position, % of the reach"))
        for sir in _SIRS if undelayed else _SIRS[1::3]:
            for kind in ("AG", "BC"):
                for pct in (0, 40, 60, 80) if undelayed else (0, 80):
                    measure = partial(_median_ms, _network(bench, sir), kind, pct / 100, cvt)
                    limit_ms = (4 if cvt else 2) * bench.cycle_ms
                    yield sheet.at(pct, f"SIR {sir}, {kind}").trial(f"SIR {sir}, {kind} at {pct} %", limit_ms, measure)
    if undelayed:
        method = "From the solver: how far beyond its reach the zone starts, at the worst of four points on the wave."
        sheet = Sheet(bench, "SIR diagram: transient overreach", "%", AT_MOST, method, Plot("SIR", log_x=True))
        for cvt in (False, True):
            for kind in ("AG", "BC"):
                for sir in _SIRS:
                    series, overreach = (
                        f"{kind}{', CVT' * cvt}",
                        partial(_overreach_pct, _network(bench, sir), kind, cvt),
                    )
                    yield sheet.at(sir, series).trial(f"SIR {sir}, {series}", 5, overreach)
