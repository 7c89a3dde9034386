"""The distance to a fault from two or three ends: it is where their voltages meet."""

import math

from baynode.compiled.kernel import kernel
from baynode.measure import locating
from baynode.measure.fourier import scaled
from baynode.measure.loops import at_speed
from baynode.measure.sequence import magnitude
from baynode.protection.line.fault_search import Search, is_beyond_capacitor
from baynode.protection.line.location_settings import MAX_ENDS, Method


@kernel
def from_two_ends(search: Search, z_ohm: complex, y_siemens: complex, speed: float) -> float:
    best, turn, own = search.best, search.turn, search.ends[0]
    # A series capacitor is taken off the voltage of the end that feeds the fault through it.
    capacitor_ohm = -1j * search.capacitor_ohm / speed
    near_ohm = capacitor_ohm if is_beyond_capacitor(search) else 0j
    near = best.voltages[0] - near_ohm * best.currents[0], best.currents[0]
    far = best.voltages[1] - (capacitor_ohm - near_ohm) * best.currents[1], best.currents[1]
    if search.method == Method.ALIGNED and turn == 0:
        there, _ = locating.carried(
            own.load_voltage.positive, own.load_current.positive, z_ohm + capacitor_ohm, y_siemens
        )
        turn = there * own.drift * (search.ends[1].load_voltage.positive * search.ends[1].drift).conjugate()
    if search.method == Method.UNALIGNED or turn == 0:
        return locating.unaligned(near, far, z_ohm, y_siemens)
    turn = scaled(turn, 1 / magnitude(turn))
    return locating.aligned(near, (far[0] * turn, far[1] * turn), z_ohm, y_siemens)


@kernel
def _at_tee(search: Search, index: int, speed: float, line_siemens: complex) -> tuple[complex, complex]:
    end, best = search.ends[index % MAX_ENDS], search.best
    y_siemens = scaled(line_siemens, speed * end.leg_share)
    voltage, current = best.voltages[index % MAX_ENDS], best.currents[index % MAX_ENDS]
    return locating.carried(voltage, current, at_speed(end.leg_ohm, speed), y_siemens)


@kernel
def from_three_ends(search: Search, speed: float, line_siemens: complex) -> tuple[float, int]:
    """The two legs that agree best on the voltage at the tee are healthy. Returns the distance and the other."""
    leg, least = 0, math.inf
    for index in range(MAX_ENDS):
        one, other = _at_tee(search, index + 1, speed, line_siemens), _at_tee(search, index + 2, speed, line_siemens)
        apart = abs(magnitude(one[0]) - magnitude(other[0]))
        leg, least = (index, apart) if apart < least else (leg, least)
    end, best = search.ends[leg], search.best
    tee = locating.joined(_at_tee(search, leg + 1, speed, line_siemens), _at_tee(search, leg + 2, speed, line_siemens))
    y_siemens = scaled(line_siemens, speed * end.leg_share)
    share = locating.unaligned((best.voltages[leg], best.currents[leg]), tee, at_speed(end.leg_ohm, speed), y_siemens)
    return search.ends[0].leg_share + (1 - share) * end.leg_share if leg else share * end.leg_share, leg
