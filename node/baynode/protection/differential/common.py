"""What every kind of zone has: its outputs, its terminals, and the steps that each kind's own step is made of."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct
from baynode.protection.differential import ct_supervision, terminals, zone
from baynode.protection.differential.settings import Settings
from baynode.protection.differential.terminals import Terminals
from baynode.protection.node import Bay, Function, Wiring, output, outputs
from baynode.settings.base import SettingError
from baynode.signals.names import ACD, ACT, CMV, SPS
from baynode.signals.table import GENERAL, THREE_POLE, SignalTable, set_flags, set_measurand

_DECISIONS_A_CYCLE: Final = 40
"""While the zone is active. That is half the shortest confirmation, and adds at most 0.5 ms to a trip."""
_READING_CYCLES: Final = 5
"""Between the readings, and between the checks of an idle zone's CTs. Neither decides a trip."""
_PHASE_NAMES: Final = ("phsA", "phsB", "phsC")


class SupervisedZone(Struct):
    core: zone.Zone
    curve: zone.Characteristic
    circuits: ct_supervision.Supervision
    since_decision: int  # samples, as is the next
    elapsed: int  # between the last two decisions
    ct_blocked: int  # flags of the phases that a failed CT blocks


class Common(Function):
    """Each kind extends it with its own outputs and state."""

    start: int = output("Str", ACD, "The currents are in the operate region, whatever blocks")
    operate: int = output("Op", ACT, "The fault is in the zone")
    differentials: Array[int] = outputs(
        "DifAClc", _PHASE_NAMES, CMV, "The differential current, as on the first stream", "A"
    )
    restraints: Array[int] = outputs("RstA", _PHASE_NAMES, CMV, "The restraint, as on the first stream", "A")
    external: int = output("ExtFlt", SPS, "An external fault was seen, and a CT may saturate", extension=True)
    ct_alarm: int = output("CTAlm", ACT, "A CT circuit has failed", extension=True)
    rated_a: float
    since_reading: int  # samples
    was_valid: bool  # at the last step
    limits: ct_supervision.Limits
    terminals: Terminals
    whole: SupervisedZone  # of every terminal; on a busbar with several bars, the check zone


def configure(node: Common, settings: Settings, wiring: Wiring) -> None:
    node.rated_a = rated_a = terminals.configure(node.terminals, settings, wiring)
    zone.configure(node.whole.core, node.terminals)
    zone.configure_characteristic(node.whole.curve, settings, rated_a, wiring)
    ct_supervision.configure(node.limits, settings, rated_a, wiring)
    if not node.terminals.residual and len({wiring.graph.streams[name].current_count for name in settings.streams}) > 1:
        raise SettingError("streams", "some carry one current and some three")


@kernel
def take(supervised: SupervisedZone, cts: Terminals) -> bool:
    """Adds the present instant to the zone. Returns whether it is time to `measure`."""
    core = supervised.core
    was_active, was_valid = core.active_left > 0, core.valid
    zone.take(core, cts, supervised.curve)
    supervised.since_decision += 1
    if not core.valid:
        supervised.since_decision = 0
        return False
    if not core.active_left:
        return was_active or not was_valid or supervised.since_decision >= _READING_CYCLES * cts.cycle
    if not was_active:
        supervised.since_decision = 1
    return supervised.since_decision >= int(cts.cycle / _DECISIONS_A_CYCLE)


@kernel
def measure(supervised: SupervisedZone, limits: ct_supervision.Limits, cycle: float) -> bool:
    """Starts the elements and supervises the CTs. Returns whether there is anything to decide."""
    core = supervised.core
    supervised.elapsed, supervised.since_decision = supervised.since_decision, 0
    zone.measure(core, supervised.curve, cycle)
    suspect = ct_supervision.step(supervised.circuits, limits, core, cycle, supervised.elapsed)
    supervised.ct_blocked = suspect if limits.blocks else 0
    if not core.active_left:
        zone.reset(core)
    return core.active_left > 0


@kernel
def advance(node: Common) -> bool:
    """`take` and `measure`, for a kind with one zone."""
    node.since_reading += 1
    return take(node.whole, node.terminals) and measure(node.whole, node.limits, node.terminals.cycle)


@kernel
def confirm_starts(supervised: SupervisedZone, cycle: float) -> None:
    """Each phase operates when its start has lasted, unless a failed CT blocks it."""
    core = supervised.core
    for phase in range(core.phases):
        wanted = core.elements[phase].started and not zone.has_phase(supervised.ct_blocked, phase)
        zone.confirm(core, phase, wanted, supervised.curve, cycle, supervised.elapsed)


@kernel
def apply_block(supervised: SupervisedZone, blocked: bool) -> bool:
    """Ends an instant. Returns whether the zone is at rest, so that its kind must reset its own state."""
    if blocked:
        zone.reset(supervised.core)
    return blocked or not supervised.core.active_left


@kernel
def interrupt_if_stopped(node: Common, bay: Bay) -> bool:
    """Returns whether the node's stream has stopped."""
    stopped = not bay.meters[node.stream].history.unbroken
    if stopped:
        zone.interrupt(node.whole.core)
    return stopped


@kernel
def show_readings(node: Common, table: SignalTable) -> None:
    core = node.whole.core
    if node.since_reading < _READING_CYCLES * node.terminals.cycle and node.was_valid == core.valid:
        return
    node.since_reading, node.was_valid = 0, core.valid
    if core.valid and not core.active_left:
        zone.measure(core, node.whole.curve, node.terminals.cycle)
    for phase in range(3):
        element = core.elements[phase]
        differential_a = element.differential.fundamental * node.rated_a
        set_measurand(table, node.differentials[phase], differential_a, 0.0, core.valid)
        set_measurand(table, node.restraints[phase], element.restraint * node.rated_a, 0.0, core.valid)


@kernel
def three_pole(flags: int) -> int:
    return flags | THREE_POLE if flags else 0


@kernel
def show_flags(
    node: Common, table: SignalTable, started: int, operated: int, held: int, failed: int, valid: bool
) -> None:
    set_flags(table, node.start, started, valid or started != 0)
    set_flags(table, node.operate, operated, valid or operated != 0)
    set_flags(table, node.external, held & GENERAL, valid)
    set_flags(table, node.ct_alarm, failed, valid or failed != 0)


@kernel
def show(node: Common, table: SignalTable, started: int, operated: int) -> None:
    """The common outputs of a kind with one zone. What has operated has also started."""
    core = node.whole.core
    show_readings(node, table)
    started |= operated & ~THREE_POLE
    show_flags(node, table, started, operated, zone.held_phases(core), node.whole.circuits.failed, core.valid)
