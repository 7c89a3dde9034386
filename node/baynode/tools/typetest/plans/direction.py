"""Directional elements. Each is given its own quantity: a current, and the voltage that it makes across a source."""

import cmath
import dataclasses
import itertools
import math
from collections.abc import Iterator
from functools import partial
from typing import Any, Final

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.plans.line_faults import KINDS, Radial
from baynode.tools.typetest.results import AT_MOST, Within
from baynode.tools.typetest.states import Impossible, Phasors, State, balanced, from_sequences, one_phase, polar
from baynode.tools.typetest.trials import Sheet, Shot, Trial

_LEVEL: Final = Within(pct=1)
_TORQUE_COSINE: Final = 0.1
_REVERSE_GAP: Final = 0.1
_DROP_PU: Final = 0.1
"""Of rated voltage: well above the least that polarises, and below what looks like a blown fuse."""
_LOAD_DEG: Final = -20
_PASSIVE_SOURCES_DEG: Final = (30, 60, 85)
_INCEPTIONS_DEG: Final = range(0, 180, 30)


class Element:
    """What an RDIR's settings come to, and the shots that it takes."""

    def __init__(self, bench: Bench, name: str) -> None:
        self.bench, self.name, line = bench, name, bench.bay.line
        settings: Any = bench.bay.nodes[name].settings
        self.settings, quantity = settings, settings.quantity
        line_ohm = 2 * line.dividing_ohm(line.z0 if quantity == "zero-sequence" else line.z1) if line else 0j
        usual_deg = math.degrees(cmath.phase(line_ohm)) if line_ohm.imag > 0 else 60
        self.angle_deg: float = usual_deg if settings.angle_deg is None else settings.angle_deg
        self.by_impedance = quantity in ("negative-sequence", "incremental") or settings.polarisation == "impedance"
        usual_ohm = max((line_ohm / polar(1, self.angle_deg)).real, 0) / 2
        given_ohm = usual_ohm if settings.threshold_ohm is None else settings.threshold_ohm
        self.threshold_ohm: float = given_ohm if self.by_impedance else 0
        self.least_a: float = settings.min_current_a or 0.05 * bench.rated_a
        self.sees_balanced = quantity in ("phase", "incremental")
        # The filter's window, and then the wait for confirmation.
        self.limit_ms = bench.cycle_ms * (1.25 if self.sees_balanced else 1.65) + 2 * bench.sample_ms

    def source_ohm(self, sequence_a: float) -> float:
        least_v = max(_DROP_PU, 2 * self.settings.min_voltage_pct / 100) * self.bench.rated_v
        return float(max(2 * abs(self.threshold_ohm), least_v / sequence_a))

    def _neutral(self, amps: complex) -> dict[str, Phasors]:
        stream = self.settings.polarising_stream
        return {stream: Phasors(one_phase(amps))} if stream else {}

    def steady(self, amps: float, off_deg: float = 0, *, ohm: float | None = None, load_a: float = 0) -> Shot:
        """`amps` is of a phase, 3I0 or 3I2, and lags by `off_deg` more than is forward. `ohm` is the source's."""
        bench, quantity = self.bench, self.settings.quantity
        current = polar(amps if quantity == "phase" else amps / 3, -self.angle_deg - off_deg)
        drop = abs(current) * (self.source_ohm(abs(current)) if ohm is None else ohm)
        currents, voltages = {
            "phase": ((current,), (bench.rated_v,)),
            "incremental": ((load_a + current,), (bench.rated_v - drop,)),
            "negative-sequence": ((load_a, current), (bench.rated_v, -drop)),
            "zero-sequence": ((load_a, 0, current), (bench.rated_v, 0, -drop)),
        }[quantity]
        streams = self._neutral(polar(2 * self.least_a, -self.angle_deg))
        return [
            State(160, balanced(load_a)),
            State(4 * bench.cycle_ms, from_sequences(*currents), from_sequences(*voltages), streams=streams),
        ]

    def fault(self, kind: str, amps: float, load_a: float, *, behind: bool) -> Shot:
        """Load, then AG or ABC with its offset, then load again. The load is negative in reverse."""
        bench, share = self.bench, 1 if kind == "ABC" else 1 / 3
        drop = share * amps * self.source_ohm(share * amps)
        if behind and drop > share * bench.rated_v:
            raise Impossible(f"a fault behind the relay cannot draw {amps:.0f} A through the line")
        drop, ahead = min(drop, share * bench.rated_v), polar(amps, -self.angle_deg)
        load, change = balanced(load_a, _LOAD_DEG), -ahead if behind else ahead
        changes = from_sequences(change) if kind == "ABC" else one_phase(change)
        voltages = from_sequences(bench.rated_v - drop, *(() if kind == "ABC" else (-drop, -drop)))
        # An inductive circuit's offset, which a current that leads does not have.
        offset_ms = (
            max(math.tan(math.radians(min(self.angle_deg, 88))), 0) * bench.cycle_ms / math.tau * (self.angle_deg > 0)
        )
        faulted = State(
            4 * bench.cycle_ms,
            [x + y for x, y in zip(load, changes, strict=True)],
            voltages,
            streams=self._neutral(ahead * (kind != "ABC")),
            offset_ms=offset_ms,
        )
        return [State(160, load), faulted, State(3 * bench.cycle_ms, load)]


@plan("RDIR")
def sectors(bench: Bench) -> Iterator[Trial]:
    if bench.settings.quantity == "time-domain":  # it has no steady state
        return
    element = Element(bench, bench.name)
    amps, threshold_ohm = 4 * element.least_a, element.threshold_ohm
    forward_cosine, reverse_cosine = _TORQUE_COSINE, -_TORQUE_COSINE
    if element.by_impedance:
        source_ohm = element.source_ohm(amps / 3)
        forward_cosine = -threshold_ohm / source_ohm
        reverse_cosine = forward_cosine - _REVERSE_GAP * abs(threshold_ohm) / source_ohm

    def turned(side: int, off_deg: float) -> Shot:
        return element.steady(amps, side * off_deg)

    def ends(signal: str, shot: Shot) -> str:
        return "operates" if bench.shoot(shot).last(signal) else "holds"

    # On a line, the transient energy silences the incremental element for a current that no passive source gives.
    has_edges = bench.settings.quantity != "incremental" or bench.bay.line is None
    method = f"The edges, as the current turns away from lagging by {element.angle_deg:.1f}°."
    sheet = Sheet(bench, "Sectors", "°", Within(units=1), method)
    if not has_edges:
        sheet = Sheet(bench, "Sectors", method="With passive sources, and 1° outside each edge.")
    for signal, word, cosine in (("Fwd", "Forward", forward_cosine), ("Rev", "Reverse", reverse_cosine)):
        edge_deg, is_forward = math.degrees(math.acos(cosine)), signal == "Fwd"
        for side, way in ((1, "lagging"), (-1, "leading")):
            label, shot_at = f"{word}, {way}", partial(turned, side)
            if has_edges:
                yield sheet.threshold(label, signal, shot_at, edge_deg, under=is_forward, lasting=True)
            else:
                yield sheet.trial(label, "holds", partial(ends, signal, shot_at(edge_deg + (1 if is_forward else -1))))
        for source_deg in () if has_edges else _PASSIVE_SOURCES_DEG:
            shot = turned(1, source_deg - element.angle_deg + (0 if is_forward else 180))
            yield sheet.trial(f"{word}, a source at {source_deg}°", "operates", partial(ends, signal, shot))

    if threshold_ohm:

        def showing(ohm: float) -> Shot:
            return element.steady(max(amps, 0.3 * bench.rated_a), ohm=-ohm)

        sheet, reverse_ohm = Sheet(bench, "Impedance", "Ω", _LEVEL), threshold_ohm + _REVERSE_GAP * abs(threshold_ohm)
        yield sheet.threshold("Forward below", "Fwd", showing, threshold_ohm, under=True, lasting=True)
        yield sheet.threshold("Reverse above", "Rev", showing, reverse_ohm, lasting=True)


@plan("RDIR")
def sensitivity(bench: Bench) -> Iterator[Trial]:
    if bench.settings.quantity == "time-domain":  # it has no steady state
        return
    element, settings = Element(bench, bench.name), bench.settings
    amps = max(4 * element.least_a, 0.3 * bench.rated_a)
    yield Sheet(bench, "Minimum current", "A", _LEVEL).threshold(
        "Forward", "Fwd", element.steady, element.least_a, lasting=True
    )

    def with_voltage(pct: float) -> Shot:
        return element.steady(amps, ohm=pct / 100 * bench.rated_v / (amps / 3))

    def with_load(pct: float) -> Shot:
        return element.steady(amps, load_a=amps / 3 / (pct / 100))

    if settings.quantity != "phase" and not settings.polarising_stream and not element.threshold_ohm:
        sheet = Sheet(bench, "Minimum voltage", "% of rated", _LEVEL)
        yield sheet.threshold("Forward", "Fwd", with_voltage, settings.min_voltage_pct, lasting=True)
    if not element.sees_balanced and settings.restraint_pct:
        sheet = Sheet(bench, "Restraint", "% of I1", _LEVEL)
        yield sheet.threshold("Forward", "Fwd", with_load, settings.restraint_pct, lasting=True)


@plan("RDIR")
def faults(bench: Bench) -> Iterator[Trial]:
    if bench.settings.quantity == "time-domain":
        return
    element = Element(bench, bench.name)
    amps, load_a = max(2 * bench.rated_a, 4 * element.least_a), bench.rated_a / 2

    def slowest_ms(kind: str, behind: bool) -> float | str | None:
        shot = element.fault(kind, amps, load_a if behind else -load_a, behind=behind)[:2]
        right, wrong = ("Rev", "Fwd") if behind else ("Fwd", "Rev")
        # The healthy phases of a phase element go on showing their load.
        suffix = ".phsA" if bench.settings.quantity == "phase" else ""
        outcomes = [bench.shoot(shot, turn_deg=each) for each in _INCEPTIONS_DEG]
        if any(each.rose(wrong + suffix) is not None for each in outcomes):
            return "the wrong way"
        times_ms = [each.rose(right + suffix) for each in outcomes]
        return None if None in times_ms else max(each or 0 for each in times_ms)

    method = (
        "From load that flows the other way: the slowest of six points on the wave, none of which may point wrongly."
    )
    sheet = Sheet(bench, "Time to decide", "ms", AT_MOST, method)
    for kind in ("AG", "ABC") if element.sees_balanced else ("AG",):
        for behind, where in ((False, "ahead"), (True, "behind")):
            yield sheet.trial(f"{kind} {where}", element.limit_ms, partial(slowest_ms, kind, behind))

    sheet, (before, forward) = Sheet(bench, "Supervision"), element.steady(4 * element.least_a)
    yield sheet.operates("Forward", "Fwd", [before, forward])
    for key, label in (("block", "Blocked"), ("pole_open", "With a pole open")):
        if key in bench.inputs:
            yield sheet.holds(label, "Fwd", [before, dataclasses.replace(forward, inputs={key: True})])
    if bench.settings.polarisation == "dual":
        opposed = {name: Phasors([-x for x in each.currents]) for name, each in forward.streams.items()}
        yield sheet.operates("By the voltage alone", "Fwd", [before, dataclasses.replace(forward, streams={})])
        yield sheet.holds("The two disagree", "Fwd", [before, dataclasses.replace(forward, streams=opposed)])
    unpolarised = [State(160, voltages=balanced(math.nan)), dataclasses.replace(forward, voltages=balanced(math.nan))]
    yield sheet.operates("With invalid voltages", "Fwd", unpolarised, bool(bench.settings.polarising_stream))


@plan("RDIR")
def time_domain(bench: Bench) -> Iterator[Trial]:
    if bench.settings.quantity != "time-domain":
        return

    def shot(kind: str, sir: float, behind: bool, inception_deg: float = 0) -> Shot:
        network = Radial(bench, max(sir, behind), bench.hz, behind)
        return network.transient(kind, 0.5, inception_deg, 2 * bench.cycle_ms, cvt=False)

    def slowest_ms(kind: str, sir: float, behind: bool) -> float | str | None:
        outcomes = [bench.shoot(shot(kind, sir, behind, each)) for each in _INCEPTIONS_DEG]
        if any(each.rose("Fwd" if behind else "Rev") is not None for each in outcomes):
            return "the wrong way"
        times_ms = [each.rose("Rev" if behind else "Fwd") for each in outcomes]
        return None if None in times_ms else max(each or 0 for each in times_ms)

    method = "From the transient solver: the slowest of six points on the wave, none of which may point wrongly."
    sheet = Sheet(bench, "Time to decide", "ms", AT_MOST, method)
    for kind, sir, behind in itertools.product(("AG", "BC", "ABC"), (0.2, 2), (False, True)):
        label = f"{kind} {'behind' if behind else 'ahead'}, SIR {max(sir, behind):g}"
        yield sheet.trial(label, bench.cycle_ms * 0.6, partial(slowest_ms, kind, sir, behind))
    sheet = Sheet(bench, "Phase selection", method="At the middle of the line.")
    for kind in KINDS[:6]:
        yield sheet.phases(kind, "Fwd", shot(kind, 1, False), kind.replace("G", "").replace("CA", "AC"))
