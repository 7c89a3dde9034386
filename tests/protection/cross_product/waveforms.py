"""Solves an event with the product's simulator."""

import math

from baynode.simulator.line_study import Fault, LineStudy, TwoSourceLine
from tests.protection.cross_product.shots import ENDS, RATED_A, RATED_V

HARMONICS = [{"order": 3, "size_pct": 12}, {"order": 5, "size_pct": 3}, {"order": 7, "size_pct": 2.5}]
OUTSIDE_LASTS_S = 0.07


def _unit(event, instruments, end):
    system, index = event.system, ENDS.index(end)
    line_side = instruments.line_side_vt or (end == "near" and system.capacitor_at == "behind")
    unit = {"breaker": end, "vt": "feeder" if line_side else "bus", "cvt": instruments.cvt}
    unit |= {"noise_a": instruments.noise_pu * RATED_A, "noise_v": instruments.noise_pu * RATED_V / 2}
    if instruments.outlier:
        unit["outliers"] = [instruments.outlier]
    if instruments.ct_limit:
        feeds = ENDS[1 - index] if event.place == f"{end} bus" else end
        source_ohm = system.near_ohm if feeds == "near" else system.far_ohm
        fault_a = RATED_V / abs(source_ohm + event.distance_pct(feeds) / 100 * system.z1_ohm)
        limit_a, remanence_pu = instruments.ct_limit * max(fault_a, 2 * RATED_A), list(instruments.remanence_pu[index])
        unit["ct"] = {"ratio": 1, "burden_ohm": 1, "knee_v": limit_a, "remanence_pu": remanence_pu}
    return unit


def _tables(event, instrument_sets):
    system = event.system
    units = {f"{end}{n}": _unit(event, each, end) for n, each in enumerate(instrument_sets) for end in ENDS}
    tables = {"step_us": 50, "seed": event.seed, "unit": dict.fromkeys(ENDS, False) | units, "source": {}}
    if system.harmonics:
        tables["source"]["far_source"] = {"harmonics": HARMONICS}
    if system.capacitor_ohm:
        bank = {"x_ohm": system.capacitor_ohm}
        if system.varistor_pu:
            bank["varistor_kv"] = system.varistor_pu * math.sqrt(2) * RATED_A * system.capacitor_ohm / 1000
        if system.capacitor_at == "behind":
            bank["buses"] = ["station bus", "near bus"]
            tables["source"]["near_source"] = {"bus": "station bus"}
        else:
            bank |= {"line": "line", "at_pct": system.capacitor_at}
        tables["series_capacitor"] = {"bank": bank}
    if not event.is_fault:
        operation = {"at_ms": 1000 * event.start_s, "open" if event.place == "opening" else "close": event.poles}
        if event.place == "closing":
            operation["close"] = "ABC"
        tables["breaker"] = {"far": {"closed": event.place == "opening", "operations": [operation]}}
    return tables


def _faults(event):
    def at(place):
        return "station bus" if place == "near bus" and event.system.capacitor_at == "behind" else place

    end_s, extra = None if event.place == "line" else event.start_s + event.lasts_s, {"arc_kv": event.arc_kv}
    starts = [(event.kind, event.start_s), (event.spreads_to, event.start_s + event.spreads_after_s)]
    faults = [
        Fault(kind, event.at_pct, start_s, event.resistance_ohm, at(event.place), end_s, extra if event.arc_kv else {})
        for kind, start_s in starts
        if kind
    ]
    if event.preceded_by:
        (kind, place), start_s = event.preceded_by, event.start_s - event.spreads_after_s
        faults.append(Fault(kind, 0, start_s, 0, at(place), start_s + OUTSIDE_LASTS_S))
    return faults if event.is_fault else []


def solve(event, instrument_sets):
    """For each set, each end's samples through the fault and for 40 ms after it is cleared."""
    system, end_s = event.system, event.start_s + event.lasts_s
    line = TwoSourceLine(
        frequency_hz=system.hz,
        actual_hz=system.hz + system.off_hz,
        z1_ohm=system.z1_ohm,
        z0_ohm=system.z0_ohm,
        near_z1_ohm=system.near_ohm,
        near_z0_ohm=system.near_ohm * system.zero_ratios[0],
        far_z1_ohm=system.far_ohm,
        far_z0_ohm=system.far_ohm * system.zero_ratios[1],
        load_angle_deg=system.load_deg,
        c1_uf=system.c1_uf,
        c0_uf=system.c1_uf * (1 if system.cable else 0.64),
        travelling_waves=system.travelling_waves,
        near_converter=system.converter,
        breaker_ms=1000 * end_s,
        extra=_tables(event, instrument_sets),
    )
    study = LineStudy(line, _faults(event), 80 * system.hz)
    for end in ENDS if event.place == "line" else ():
        study.open(end, event.poles)
    samples = study.advance(round((end_s + 0.04) * 80 * system.hz))
    return [{end: samples[f"{end}{n}"] for end in ENDS} for n in range(len(instrument_sets))]
