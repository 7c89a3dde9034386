"""The fault locator, by whichever method and ends its settings give it."""

import cmath
import itertools
import math
from collections.abc import Iterator
from functools import partial
from typing import Final

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.plans.line_faults import HEALTHY_MS, KINDS, Meshed, Stretch, loop_factor
from baynode.tools.typetest.results import Plot, Within
from baynode.tools.typetest.states import Input, Phasors, State, Three, polar
from baynode.tools.typetest.trials import Sheet, Shot, Trial

_SOURCES_PU: Final = (1, 1.5, 2)
_LOAD_DEG: Final = (0, -10, -5)
_FAR_SOURCE_TURN_DEG: Final = -15
"""Against the line's angle. It spoils any location from one end, and none from two."""
_CLOCK_ERROR_DEG: Final = 40
_PEER_KEYS: Final = ("peer", "peer.2", "peer.3")


def _ends(bench: Bench) -> int:
    return 1 + len(bench.settings.remote) + bool(bench.settings.peer)


def _network(bench: Bench, kind: str, km: float, leg: int) -> Meshed:
    """With the fault that far along the route from this end to end 1 or 2."""
    line, ends = bench.bay.line, _ends(bench)
    assert line
    z1_km = line.z1 / line.length_km * (loop_factor(bench, kind[:2]) if ends == 1 else 1)
    y1_km = 1j * math.tau * bench.hz * line.c1_uf / 1e6 / line.length_km * (ends > 1)
    fault, stretches = 4 if ends == 3 else 2, []
    routes = [(0, 1, 0.0, line.length_km, z1_km)]  # nodes, the distances of both, and the impedance of a kilometre
    if line.tee and ends == 3:
        at_km, third_km = line.tee.at_km, line.tee.length_km
        third = complex(*line.tee.z1_ohm) / third_km if line.tee.z1_ohm else z1_km
        routes = [(0, 3, 0, at_km, z1_km), (3, 1, at_km, line.length_km, z1_km), (3, 2, at_km, at_km + third_km, third)]
    for first, last, from_km, to_km, ohm_km in routes:
        faulted = from_km < km < to_km and last in (leg, 3)
        places = [(first, from_km), *[(fault, km)] * faulted, (last, to_km)]
        for (one, one_km), (other, other_km) in itertools.pairwise(places):
            stretches.append(Stretch((one, other), (other_km - one_km) * ohm_km, (other_km - one_km) * y1_km))
    sources_ohm = [pu * line.z1 for pu in _SOURCES_PU[: max(ends, 2)]]
    sources_ohm[1] *= polar(1, _FAR_SOURCE_TURN_DEG * (ends > 1))
    emfs = [polar(bench.rated_v, deg) for deg in _LOAD_DEG[: len(sources_ohm)]]
    return Meshed(stretches, emfs, sources_ohm, line.z0 / line.z1)


def _change(before: Three | None, after: Three | None, kind: str) -> complex:
    """In the negative sequence, or for a balanced fault in the positive."""
    assert before and after
    turn = polar(1, 120 if kind == "ABC" else -120)
    return sum((after[phase] - before[phase]) * turn**phase for phase in range(3)) / 3


def _fault(
    bench: Bench, kind: str, km: float, ohm: float = 0, *, leg: int = 1, trigger: bool = True, heard: bool = True
) -> Shot:
    settings, network = bench.settings, _network(bench, kind, km, leg)
    load, fault = network.phasors(), network.phasors(kind, ohm)
    needs_clock = settings.clocks_agree and settings.method != "unaligned" and len(settings.remote) == 1
    turn = (1 if needs_clock else polar(1, _CLOCK_ERROR_DEG)) if heard else cmath.nan

    def state(ms: float, ends: list[Phasors], inputs: dict[str, Input]) -> State:
        streams = {
            name: Phasors([turn * x for x in end.currents], [turn * x for x in end.voltages or ()])
            for name, end in zip(settings.remote, ends[1:], strict=False)
        }
        return State(ms, *ends[0], streams=streams, inputs=inputs)

    silent: dict[str, Input] = dict.fromkeys(_PEER_KEYS if settings.peer else ())
    inputs: dict[str, Input] = {"start": True, "trigger": trigger}
    if settings.peer and heard:
        amps = _change(load[1].currents, fault[1].currents, kind)
        behind_ohm = -_change(load[1].voltages, fault[1].voltages, kind) / amps
        inputs |= dict(zip(_PEER_KEYS, (abs(amps), behind_ohm.real, behind_ohm.imag), strict=True))
    return [
        state(2 * HEALTHY_MS, load, silent),
        state(bench.cycle_ms, fault, {}),
        state(100 if heard else 300, fault, inputs),
    ]


def _by_reactance_km(bench: Bench, kind: str, km: float, ohm: float) -> float:
    """Im(V / I) over the line's reactance, with the error that load and infeed give that method."""
    line, (currents, voltages) = bench.bay.line, _network(bench, kind, km, 1).phasors(kind, ohm)[0]
    assert line and voltages
    if kind == "AG":
        loop_ohm = voltages[0] / (currents[0] + line.k0 * sum(currents))
    else:
        loop_ohm = (voltages[1] - voltages[2]) / (currents[1] - currents[2])
    return loop_ohm.imag / line.z1.imag / loop_factor(bench, kind[:2]) * line.length_km


@plan("RFLO")
def distance(bench: Bench) -> Iterator[Trial]:
    line, ends = bench.bay.line, _ends(bench)
    assert line
    method = "With load, and infeed from every end. The start and the trigger come a cycle after the fault."
    if ends > 1:
        method += f" Where the method needs no common clock, the other ends' are {_CLOCK_ERROR_DEG}° out."
    elif bench.settings.method == "reactance":
        method += " With fault resistance, what is expected is the loop's reactance and not the fault's place."
    tolerance = Within(units=line.length_km * (0.01 if ends == 1 else 0.005))
    sheet = Sheet(bench, "Distance", "km", tolerance, method, Plot("fault position, % of the line"))
    most_ohm = abs(line.z1) / 2 if ends == 1 else 50
    for kind, ohm in (("AG", 0), ("BC", 0), ("ABC", 0), ("BC", most_ohm / 2), ("AG", most_ohm)):
        series = f"{kind} through {ohm:.3g} Ω" if ohm else kind
        for pct in (5, 25, 51, 75, 95):
            km = line.length_km * pct / 100
            if line.tee and math.isclose(km, line.tee.at_km):
                continue
            expected_km = _by_reactance_km(bench, kind, km, ohm) if bench.settings.method == "reactance" else km
            shot = _fault(bench, kind, km, ohm)
            yield sheet.at(pct, series).reading(f"{series} at {pct} %", "FltDiskm", shot, expected_km)
    if line.tee and ends == 3:
        km = line.tee.at_km + line.tee.length_km / 2
        yield sheet.reading("AG, halfway along the third leg", "FltDiskm", _fault(bench, "AG", km, 10, leg=2), km)


@plan("RFLO")
def report(bench: Bench) -> Iterator[Trial]:
    line, ends = bench.bay.line, _ends(bench)
    assert line
    near_km = (line.tee.at_km if line.tee else line.length_km) / 2

    def loop(shot: Shot) -> str:
        return str(bench.shoot(shot).last("FltLoop") or "no report")

    sheet = Sheet(bench, "Fault loop")
    for kind in KINDS:
        yield sheet.trial(kind, kind, partial(loop, _fault(bench, kind, near_km)))
    yield sheet.trial("AG, with no trigger", "no report", partial(loop, _fault(bench, "AG", near_km, trigger=False)))
    if ends == 1:
        return
    sheet, alone = Sheet(bench, "Ends used"), _fault(bench, "AG", near_km, heard=False)
    yield sheet.reading("All are heard", "FltEnds", _fault(bench, "AG", near_km), ends)
    if line.tee and ends == 3:
        for leg, to_km in ((1, line.length_km), (2, line.tee.at_km + line.tee.length_km)):
            shot = _fault(bench, "AG", (line.tee.at_km + to_km) / 2, leg=leg)
            yield sheet.reading(f"The leg, for a fault on leg {leg + 1}", "FltLeg", shot, leg + 1)
    yield sheet.reading("The others are invalid", "FltEnds", alone, 1)
