"""Differential protection (ANSI 87T, 87N, 87L, 87B, 87G, 87M, 87R). Each kind is a type with its own state and step."""

import enum
from collections.abc import Callable
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, array
from baynode.protection import roles
from baynode.protection.differential import busbar, common, earth_fault, line, machine, transformer
from baynode.protection.differential.settings import MAX_BARS, Settings
from baynode.protection.node import Bay, NodeClass, Wiring, is_blocked
from baynode.protection.retained import RetainedAtOnce, read_retained, retain


class Kind(enum.IntEnum):
    MACHINE = 0
    TRANSFORMER = 1
    EARTH_FAULT = 2
    LINE = 3
    BUSBAR = 4


class Differential(busbar.BusbarZone, line.LineZone, earth_fault.EarthFaultZone, transformer.TransformerZone):
    """A class has one record, so it has room for every kind. Each kind's step is typed to see its own part alone."""

    variant: Kind
    # The whole zone's, then each bar's. A fresh start would take a failed CT for a fault.
    failed_cts: Array[RetainedAtOnce] = array(1 + MAX_BARS)


_KINDS: Final[dict[str, tuple[Kind, Callable[[Differential, Settings, Wiring], None]]]] = {
    "transformer": (Kind.TRANSFORMER, transformer.configure),
    "restricted-earth-fault": (Kind.EARTH_FAULT, earth_fault.configure),
    "line": (Kind.LINE, line.configure),
    "busbar": (Kind.BUSBAR, busbar.configure),
}
"""The others are machines, which need no more than is common."""


def configure(node: Differential, settings: Settings, wiring: Wiring) -> None:
    settings.check()
    common.configure(node, settings, wiring)
    if settings.kind in _KINDS:
        node.variant, configure_kind = _KINDS[settings.kind]
        configure_kind(node, settings, wiring)


@kernel
def step(node: Differential, bay: Bay) -> None:
    blocked, bars = is_blocked(bay.table, node.block, node.blocked), node.busbar.bars
    node.whole.circuits.failed = int(read_retained(node.failed_cts[0], bay.table))
    for bar in range(node.busbar.replica.bar_count):
        bars[bar].circuits.failed = int(read_retained(node.failed_cts[1 + bar], bay.table))
    if node.variant == Kind.TRANSFORMER:
        transformer.step(node, bay, blocked)
    elif node.variant == Kind.EARTH_FAULT:
        earth_fault.step(node, bay, blocked)
    elif node.variant == Kind.LINE:
        line.step(node, bay, blocked)
    elif node.variant == Kind.BUSBAR:
        busbar.step(node, bay, blocked)
    else:
        machine.step(node, bay, blocked)
    retain(node.failed_cts[0], float(node.whole.circuits.failed))
    for bar in range(node.busbar.replica.bar_count):
        retain(node.failed_cts[1 + bar], float(bars[bar].circuits.failed))


PDIF = NodeClass(
    "PDIF",
    "Differential",
    Settings,
    Differential,
    configure,
    step,
    trips=True,
    roles=lambda each: [roles.ClearsLineFaults()] if each.kind == "line" else [],
    setting_objects={
        "pickup_pct": "LoSet",
        "pickup_a": "StrVal*",
        "slope1_pct": "LoSlp*",
        "slope2_pct": "HiSlp*",
        "breakpoint_pct": "SlpBrkPt*",
        "unrestrained_pct": "UnRstVal*",
        "second_harmonic_pct": "InrVal*",
        "fifth_harmonic_pct": "OvExVal*",
        "sequence_pickup_a": "SeqStrVal*",
    },
)
