"""Supervision of a zone's CT circuits. A fault adds current to the zone; an open CT only takes some away.

The method is ours. A CT that carried the load I and opens gives Id = I, and lowers the restraint Ir by I / 2. So

    failed if Id > level, and either Ir < Ir a cycle before Id appeared - Id / 4 for 2 cycles, or Id outlasts the delay.
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection.differential import trace
from baynode.protection.differential.settings import Settings
from baynode.protection.differential.zone import RESET_RATIO, Zone, expects_saturation, flag_of, has_phase
from baynode.protection.node import Wiring

_LOST_SHARE: Final = 0.25
"""An open CT lowers the restraint by half the differential current that it causes, and a fault raises it."""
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


class Supervision(Struct):
    circuits: Array[Circuit] = array(3)
    failed: int  # flags


def configure(limits: Limits, settings: Settings, rated_a: float, wiring: Wiring) -> None:
    limits.enabled, limits.blocks = settings.ct_supervision != "off", settings.ct_supervision == "block"
    limits.level = settings.ct_alarm_pct / 100
    limits.delay = round(settings.ct_alarm_ms / 1000 * wiring.samples_per_second)
    if limits.enabled:
        effect = "blocks the phases that it upsets" if limits.blocks else "raises an alarm"
        wiring.note(f"a lost current, or {limits.level * rated_a:.4g} A for {settings.ct_alarm_ms:g} ms, {effect}")


@kernel
def step(supervision: Supervision, limits: Limits, zone: Zone, cycle: float, elapsed: int) -> int:
    """After `zone.measure`. Returns the phases that have failed, or may have."""
    suspect, had_failed, supervision.failed = 0, supervision.failed, 0
    # Where the phases are mixed, one CT upsets all of them, and not every restraint shows it. They are watched as one.
    count, width = (zone.phases, 1) if zone.segregated else (1, zone.phases)
    for first in range(count if limits.enabled else 0):
        circuit, flags, differential, restraint = supervision.circuits[first], 0, 0.0, 0.0
        for phase in range(first, first + width):
            flags |= flag_of(phase, True)
            differential = max(differential, zone.elements[phase].differential.fundamental)
            restraint += zone.elements[phase].restraint
        failed = has_phase(had_failed, first)
        if differential < limits.level * (RESET_RATIO if circuit.standing or failed else 1):
            circuit.standing, circuit.lost = 0, 0
            continue
        if not circuit.standing:
            circuit.restraint_before = 0.0
            for phase in range(first, first + width if zone.filled > 2 * cycle + 1 else first):
                circuit.restraint_before += trace.rectified(zone.elements[phase].sums, cycle, int(cycle))
        circuit.standing += elapsed
        # The end of an external fault lowers the restraint as well.
        fell = restraint < circuit.restraint_before - _LOST_SHARE * differential
        circuit.lost = circuit.lost + elapsed if fell and not expects_saturation(zone, first) else 0
        if failed or circuit.lost > _LOST_CYCLES * cycle or circuit.standing > limits.delay:
            supervision.failed |= flags
        suspect |= flags if circuit.lost else 0
    return suspect | supervision.failed
