"""A distance zone's static characteristic by the textbook's geometry, for a fault that is fed from one end."""

import cmath
import math

from baynode.tools.typetest.plans.line_faults import Radial, loop_factor
from baynode.tools.typetest.states import polar
from baynode.tools.typetest.trials import search

_FORWARD = polar(1, 50)
"""The middle of the half-plane in which a zone other than a mho works."""


def _line_k0(network: Radial) -> complex:
    return (network.z0 - network.z1) / (3 * network.z1)


def loop_scale(network: Radial, kind: str) -> complex:
    """The zone's loop current over the line's own. They differ by the loop's factor, and by a k0 of the zone's own."""
    bench, line = network.bench, network.bench.bay.line
    assert line
    excess = (bench.settings.k0_on(line) - line.k0) / (1 + _line_k0(network)) if "G" in kind else 0
    return complex(loop_factor(bench, kind) * (1 + excess))


def _expansion_ohm(network: Radial, kind: str, polarisation: str) -> complex:
    """A mho's diameter runs from minus this to the reach. Once the memory has settled, it is the positive sequence."""
    if kind == "ABC" or polarisation == "self":
        return 0j
    source_ohm = network.source_pu * network.z1 / loop_scale(network, kind)
    if polarisation == "cross":
        return source_ohm
    return source_ohm * (1 - 1 / (2 + network.z0 / network.z1) if "G" in kind else 0.5)


def is_inside(network: Radial, kind: str, seen_ohm: complex) -> bool:
    bench, settings, earth = network.bench, network.bench.settings, "G" in kind
    reach_ohm = settings.reach_pct / 100 * network.z1
    forward = network.z1 if settings.characteristic == "mho" else _FORWARD
    if ((seen_ohm + _expansion_ohm(network, kind, "memory")) / forward).real <= 0:
        return False
    from_r_axis_deg = 90 - abs(90 - abs(math.degrees(cmath.phase(seen_ohm))))
    is_light = abs(seen_ohm) * loop_factor(bench, kind) > (settings.load_ohm or math.inf)
    if kind == "ABC" and is_light and from_r_axis_deg < settings.load_angle_deg:
        return False
    # What one ohm in the fault adds to the loop's impedance.
    per_ohm = 1 / (loop_scale(network, kind) * (1 + _line_k0(network) if earth else 2))
    fault_ohm = (seen_ohm / network.z1).imag / (per_ohm / network.z1).imag
    if abs(fault_ohm) > settings.blinder_ohm(bench.bay.line, bench.rated_v / bench.rated_a, earth=earth):
        return False
    if settings.characteristic == "mho":
        behind_ohm = _expansion_ohm(network, kind, settings.polarisation)
        return bool(abs(seen_ohm - (reach_ohm - behind_ohm) / 2) < abs(reach_ohm + behind_ohm) / 2)
    if settings.characteristic == "impedance":
        return bool(abs(seen_ohm) < abs(reach_ohm))
    along = per_ohm if settings.characteristic == "quadrilateral" else 1
    return all(((reach_ohm - seen_ohm) / (tilt * along)).imag > 0 for tilt in settings.top_line_tilts(network.z1))


def static_reach_pu(network: Radial, kind: str) -> float:
    """How far the zone reaches along a transposed line, as a share of it."""
    set_pu, seen_ohm = network.bench.settings.reach_pct / 100, network.z1 / loop_scale(network, kind)
    return search(lambda pu: not is_inside(network, kind, pu * seen_ohm), set_pu / 100, 100 * set_pu, 30) or set_pu
