"""Thermal replicas from cold, in the manner of IEC 60255-149. Received values are invalid, so the fallbacks count."""

import math
from collections.abc import Callable, Iterator
from typing import Any, Final

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import Plot, Within
from baynode.tools.typetest.states import State, balanced, from_sequences
from baynode.tools.typetest.trials import Sheet, Trial

_EXPONENTS: Final = {"onan": (0.8, 0.8), "onaf": (0.8, 0.9), "ofaf": (0.8, 0.9), "odaf": (1, 1)}
_SETTLE_MS: Final = 120


def _motor_s(settings: Any, load_pu: float) -> float:
    locked, cold_s = settings.locked_rotor_pu**2, settings.cold_stall_s or 1.2 * settings.hot_stall_s
    if load_pu > 2.5:
        return float(locked * cold_s / load_pu**2)
    time_constant_s: float = 3 * locked * (cold_s - settings.hot_stall_s)
    return -time_constant_s * math.log(1 - (settings.service_factor / load_pu) ** 2)


def _generator_s(settings: Any, negative_pu: float) -> float:
    continuous = (settings.continuous_i2_pct / 100) ** 2
    return float(-settings.i2_squared_t_s / continuous * math.log(1 - continuous / negative_pu**2))


def _machine(bench: Bench, rated_a: float, is_motor: bool) -> Iterator[Trial]:
    tolerance = Within(pct=2, units=bench.cycle_ms, late=4 * bench.cycle_ms)
    sheet = Sheet(bench, "Time from cold", "ms", tolerance, plot=Plot("I1 or I2, of rated", log_x=True, log_y=True))
    for load_pu in (2.4, 3, 4, 6) if is_motor else (0.7, 1, 1.5, 2):
        expected_ms = 1000 * (_motor_s if is_motor else _generator_s)(bench.settings, load_pu)
        currents = balanced(load_pu * rated_a) if is_motor else from_sequences(rated_a, load_pu * rated_a)
        shot = [State(_SETTLE_MS), State(1.05 * expected_ms + 200, currents)]
        yield sheet.at(load_pu).time(f"{load_pu:g} times rated", "Op", shot, expected_ms)


def _transformer_rise_k(settings: Any, load_pu: float, seconds: float) -> float:
    """The guide's equations, in steps of a thousandth."""
    (m, n), oil_pu = _EXPONENTS[settings.cooling], 0.0
    target_pu = ((load_pu**2 * settings.loss_ratio + 1) / (settings.loss_ratio + 1)) ** n
    for _ in range(1000):
        rate_per_s = (target_pu ** (1 / n) - oil_pu ** (1 / n)) / settings.oil_time_constant_s
        oil_pu += rate_per_s * seconds / 1000
    winding_pu = load_pu ** (2 * m) * -math.expm1(-seconds / settings.winding_time_constant_s)
    return float(settings.oil_rise_k * oil_pu + settings.hot_spot_rise_k * winding_pu)


def _heating(bench: Bench, amps: float, seconds: float) -> Callable[[], float | None]:
    def measure() -> float | None:
        inputs = dict.fromkeys(bench.inputs.keys() - {"block"})
        shot = [State(_SETTLE_MS, inputs=inputs), State(1000 * seconds + 3 * bench.cycle_ms, balanced(amps))]
        reading_c = bench.shoot(shot).reading("Tmp")
        return None if reading_c is None else reading_c - bench.settings.ambient_c

    return measure


def _conductor(bench: Bench) -> Iterator[Trial]:
    """In a short circuit so little heat escapes that it is all stored."""
    settings = bench.settings
    j_per_m_k, inner_mm = settings.heat_capacity_j_per_m_k, settings.diameter_mm
    if j_per_m_k < 100:
        yield Sheet(bench, "Adiabatic heating").skip("A short circuit", "too little heat capacity to store the heat")
        shot = [State(_SETTLE_MS), State(5000, balanced(20 * bench.rated_a))]
        yield Sheet(bench, "Overload").operates("Twenty times rated", "Op", shot)
        return
    for outer_mm, _, mj_per_m3_k in (settings.layers or [])[:1]:
        ratio = outer_mm / inner_mm
        share = 1 / (2 * math.log(ratio)) - 1 / (ratio**2 - 1)
        j_per_m_k += share * mj_per_m3_k * math.pi / 4 * (outer_mm**2 - inner_mm**2)
    sheet = Sheet(bench, "Adiabatic heating", "K", Within(pct=3), "A short circuit for 2 s.")
    for rise_k in (20, 60):
        hot_ohm = settings.ohm_per_km / 1000 * (1 + settings.resistance_per_k * (settings.ambient_c + rise_k / 2 - 20))
        amps = settings.conductors * math.sqrt(j_per_m_k * rise_k / (2 * hot_ohm))
        yield sheet.trial(f"{amps:.0f} A", rise_k, _heating(bench, amps, 2))


@plan("PTTR")
def thermal_replica(bench: Bench) -> Iterator[Trial]:
    settings = bench.settings
    rated_a = settings.rated_a or bench.rated_a
    if settings.model in ("motor", "generator"):
        yield from _machine(bench, rated_a, settings.model == "motor")
    elif settings.model == "transformer":
        sheet = Sheet(bench, "Rise of the hot spot in 10 s", "K", Within(pct=2), plot=Plot("load, of rated"))
        for load_pu in (1, 2, 5):
            expected_k = _transformer_rise_k(settings, load_pu, 10)
            yield sheet.at(load_pu).trial(f"{load_pu} times rated", expected_k, _heating(bench, load_pu * rated_a, 10))
    else:
        yield from _conductor(bench)
