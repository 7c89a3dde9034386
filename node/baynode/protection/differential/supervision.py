"""Supervision of a zone's CT circuits. A fault adds current to the zone; an open CT only takes some away."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection.differential import trace
from baynode.protection.differential.settings import Settings
from baynode.protection.differential.zone import RESET_RATIO, Zone, flag_of, guard_of
from baynode.protection.node import Wiring

_LOST_SHARE: Final = 0.25
"""An open CT lowers the restraint by half the differential current that it causes."""
_LOST_CYCLES: Final = 2
"""A fault current that opposes the load lowers it too, but only until it has grown."""


class Limits(Struct):
    enabled: bool
    blocks: bool
    level: float  # per unit
    delay: int  # samples


class Circuit(Struct):
    restraint_before: float
    standing: int  # samples, as is the next
    lost: int
    failed: bool


class Supervision(Struct):
    phases: Array[Circuit] = array(3)


def configure(limits: Limits, settings: Settings, rated_a: float, wiring: Wiring) -> None:
    limits.enabled, limits.blocks = settings.ct_supervision != "off", settings.ct_supervision == "block"
    limits.level = settings.ct_alarm_pct / 100
    limits.delay = round(settings.ct_alarm_ms / 1000 * wiring.samples_per_second)
    if limits.enabled:
        effect = "blocks its phase" if limits.blocks else "raises an alarm"
        wiring.note(f"a lost current, or {limits.level * rated_a:.4g} A for {settings.ct_alarm_ms:g} ms, {effect}")


@kernel
def step(supervision: Supervision, limits: Limits, zone: Zone, cycle: float, elapsed: int) -> int:
    """After `zone.measure`. Returns the phases that have failed, or may have."""
    doubted = 0
    for phase in range(zone.phases if limits.enabled else 0):
        circuit, element = supervision.phases[phase], zone.elements[phase]
        differential = element.differential.fundamental
        if differential < limits.level * (RESET_RATIO if circuit.standing else 1):
            circuit.standing, circuit.lost, circuit.failed = 0, 0, False
            continue
        if not circuit.standing:
            known = zone.filled > 2 * cycle + 1
            circuit.restraint_before = trace.rectified(element.sums, cycle, int(cycle)) if known else 0.0
        circuit.standing += elapsed
        # The end of an external fault lowers the restraint as well.
        fell = element.restraint < circuit.restraint_before - _LOST_SHARE * differential
        circuit.lost = circuit.lost + elapsed if fell and not guard_of(zone, phase).secure_left else 0
        circuit.failed = circuit.failed or circuit.lost > _LOST_CYCLES * cycle or circuit.standing > limits.delay
        doubted |= flag_of(phase, circuit.failed or circuit.lost > 0)
    return doubted


@kernel
def failures(supervision: Supervision) -> int:
    failed = 0
    for phase in range(3):
        failed |= flag_of(phase, supervision.phases[phase].failed)
    return failed
