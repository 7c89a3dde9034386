"""Differential protection (ANSI 87T, 87N, 87L, 87B, 87G, 87M, 87R).

The first zone holds every terminal. On a busbar with several bars it is the check zone, and each bar has its own.
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.protection.differential import earth_fault, line, replica, supervision, terminals, transformer, zone
from baynode.protection.differential.settings import MAX_BARS, Settings
from baynode.protection.node import (
    MAX_STREAMS,
    Bay,
    Function,
    NodeClass,
    Output,
    Outputs,
    Wiring,
    is_blocked,
    output,
    outputs,
)
from baynode.protection.retained import KeptAtOnce, keep, recall
from baynode.settings.base import SettingError
from baynode.signals.board import GENERAL, NEUTRAL, PHASES, THREE_POLE, Board, set_flags, set_measurand
from baynode.signals.names import ACD, ACT, CMV, SPS

_PLAIN: Final = 0
_TRANSFORMER: Final = 1
_EARTH_FAULT: Final = 2
_LINE: Final = 3
_BUSBAR: Final = 4
_KINDS: Final = {"transformer": _TRANSFORMER, "restricted-earth-fault": _EARTH_FAULT, "line": _LINE, "busbar": _BUSBAR}

_DECISIONS_A_CYCLE: Final = 40
_READING_CYCLES: Final = 5
_CHECK_ZONE_SLOPE: Final = 0.5
"""Of the bars' slopes, since the load of the healthy bars restrains it too."""
_PHASE_NAMES: Final = ("phsA", "phsB", "phsC")


def _numbered(name: str, count: int, meaning: str) -> Array[int]:
    parts = tuple(Output(f"{name}{number + 1}", ACT, meaning, extension=True) for number in range(count))
    return Outputs(count, None, parts)  # type: ignore[return-value]


class Section(Struct):
    """A zone, with what is decided about it."""

    core: zone.Zone
    curve: zone.Characteristic
    circuits: supervision.Supervision
    since_decision: int  # samples
    tripping: int  # flags


class Differential(Function):
    start: int = output("Str", ACD, "The currents are in the operate region, whatever blocks")
    operate: int = output("Op", ACT, "The fault is in the zone")
    differentials: Array[int] = outputs(
        "DifAClc", _PHASE_NAMES, CMV, "The differential current, as on the first stream", "A"
    )
    restraints: Array[int] = outputs("RstA", _PHASE_NAMES, CMV, "The restraint, likewise", "A")
    external: int = output("ExtFlt", SPS, "An external fault was seen, and a CT may saturate", extension=True)
    ct_alarm: int = output("CTAlm", ACT, "A CT circuit has failed", extension=True)
    unrestrained: int = output("UnRstOp", ACT, "Transformer: the unrestrained stage has operated", extension=True)
    inrush: int = output("InrBlk", ACT, "Transformer: a start is taken for inrush", extension=True)
    overexcited: int = output("OvExBlk", ACT, "Transformer: a start is taken for overexcitation", extension=True)
    by_sequence: int = output("SeqOp", ACT, "Line: a sequence element has operated", extension=True)
    checked: int = output("ChkZnOp", ACT, "Busbar: the check zone has operated", extension=True)
    merged: int = output("ZnMrg", SPS, "Busbar: disconnectors join two bars", extension=True)
    position_alarm: int = output("PosAlm", SPS, "Busbar: a disconnector is neither open nor closed", extension=True)
    bar_trips: Array[int] = _numbered("OpZn", MAX_BARS, "Busbar: the fault is in that one of `zones`")
    feeder_trips: Array[int] = _numbered("OpFdr", MAX_STREAMS, "Busbar: that one of `streams` is on a faulted bar")
    kind: int
    rated_a: float
    needs_check: bool
    since_reading: int  # samples
    limits: supervision.Limits
    terminals: terminals.Terminals
    transformer: transformer.Transformer
    replica: replica.Replica
    neutral: earth_fault.Neutral
    line: line.Line
    sections: Array[Section] = array(1 + MAX_BARS)
    failed_cts: Array[KeptAtOnce] = array(1 + MAX_BARS)  # by section; a fresh start would take one for a fault


def _configure_busbar(node: Differential, settings: Settings, wiring: Wiring) -> None:
    replica.configure(node.replica, settings, wiring)
    node.needs_check, whole = settings.check_zone, node.sections[0]
    for bar in range(len(settings.zones)):
        node.sections[1 + bar].curve = whole.curve
        zone.configure(node.sections[1 + bar].core, node.terminals)
    if settings.zones:
        wiring.run_on_every_pass()  # a stream that stops takes only its own bar out of service
        whole.curve.slope1 *= _CHECK_ZONE_SLOPE
        whole.curve.slope2 *= _CHECK_ZONE_SLOPE


def configure(node: Differential, settings: Settings, wiring: Wiring) -> None:
    settings.check()
    whole, node.kind = node.sections[0], _KINDS.get(settings.kind, _PLAIN)
    node.rated_a = rated_a = terminals.configure(node.terminals, settings, wiring)
    zone.configure(whole.core, node.terminals)
    zone.configure_characteristic(whole.curve, settings, rated_a, wiring)
    supervision.configure(node.limits, settings, rated_a, wiring)
    if node.kind == _EARTH_FAULT:
        earth_fault.configure(node.neutral, settings, wiring)
    elif len({wiring.current_channels(name) for name in settings.streams}) > 1:
        raise SettingError("streams", "some carry one current and some three")
    elif node.kind == _TRANSFORMER:
        transformer.configure(node.transformer, settings, whole.curve, rated_a, wiring)
    elif node.kind == _LINE:
        line.configure(node.line, settings, whole.curve, rated_a, wiring)
    elif node.kind == _BUSBAR:
        _configure_busbar(node, settings, wiring)


@kernel
def _reset(node: Differential, section: Section) -> None:
    zone.reset(section.core)
    line.reset(node.line)
    transformer.reset(node.transformer)


@kernel
def _decide(node: Differential, index: int) -> None:
    section, cycle = node.sections[index], node.terminals.cycle
    core, curve, elapsed = section.core, section.curve, section.since_decision
    section.since_decision = 0
    zone.measure(core, curve, cycle)
    for bar in range(node.replica.bar_count if index else 0):
        if node.replica.joined[index - 1] >> bar & 1:  # it has that bar's CTs too
            section.circuits.failed |= node.sections[1 + bar].circuits.failed
    doubted = supervision.step(section.circuits, node.limits, core, cycle, elapsed)
    # A failed CT blocks its own bar. The check zone must stay free for the others.
    if not node.limits.blocks or (index == 0 and node.replica.bar_count):
        doubted = 0
    if not core.awake_left:
        _reset(node, section)
    elif node.kind == _TRANSFORMER:
        transformer.decide(node.transformer, core, curve, doubted, cycle, elapsed)
    elif node.kind == _LINE:
        line.decide(node.line, core, curve, doubted, cycle, elapsed)
    else:
        if node.kind == _EARTH_FAULT:
            earth_fault.supervise(node.neutral, core, curve, cycle)
        for phase in range(core.phases):
            wanted = core.elements[phase].started and not zone.names(doubted, phase)
            zone.decide(core, phase, wanted, curve, cycle, elapsed)


@kernel
def _follow_replica(node: Differential, board: Board) -> None:
    if replica.update(node.replica, board):
        for bar in range(node.replica.bar_count):
            for place in range(node.terminals.count):
                node.sections[1 + bar].core.signs[place] = replica.sign_in(node.replica, bar, place)


@kernel
def _choose_checked_feeders(node: Differential) -> None:
    """All of them, wherever they are said to be. Only one that is both isolated and silent is left out."""
    for place in range(node.terminals.count):
        feeder = node.replica.feeders[place]
        counts = not feeder.from_bar and (feeder.bars != 0 or node.terminals.each[place].fit)
        node.sections[0].core.signs[place] = 1.0 if counts else 0.0


@kernel
def _take_instant(node: Differential, bay: Bay, blocked: bool) -> None:
    cycle = node.terminals.cycle
    if node.kind == _LINE:
        line.take(node.line, node.terminals, bay)
    elif node.kind == _EARTH_FAULT:
        earth_fault.take(node.neutral, node.terminals)
    elif node.replica.bar_count:
        _choose_checked_feeders(node)
    node.since_reading += 1
    for index in range(1 + node.replica.bar_count):
        section = node.sections[index]
        was_awake, was_valid = section.core.awake_left > 0, section.core.valid
        zone.take(section.core, node.terminals, section.curve)
        section.since_decision += 1
        if not section.core.valid:
            section.since_decision = 0
        elif section.core.awake_left:
            if not was_awake:
                section.since_decision = 1
            if section.since_decision >= int(cycle / _DECISIONS_A_CYCLE):
                _decide(node, index)
        elif was_awake or not was_valid or section.since_decision >= _READING_CYCLES * cycle:
            _decide(node, index)
        if blocked or not section.core.valid:
            _reset(node, section)


@kernel
def _show_readings(node: Differential, board: Board) -> None:
    """With several bars, those of the check zone."""
    node.since_reading, section = 0, node.sections[0]
    core = section.core
    if core.valid and not core.awake_left:
        zone.measure(core, section.curve, node.terminals.cycle)
    for phase in range(3):
        element = core.elements[phase]
        set_measurand(
            board, node.differentials[phase], element.differential.fundamental * node.rated_a, 0.0, core.valid
        )
        set_measurand(board, node.restraints[phase], element.restraint * node.rated_a, 0.0, core.valid)


@kernel
def _show_feeders(node: Differential, board: Board, operated: int) -> None:
    """A feeder's trip is valid while every zone that it is in can operate."""
    bars, whole = node.replica.bar_count, node.sections[0].core
    for bar in range(bars):
        section = node.sections[1 + bar]
        set_flags(board, node.bar_trips[bar], section.tripping, section.core.valid)
    for place in range(node.terminals.count):
        flags, valid = (0, True) if bars else (operated, whole.valid)
        for bar in range(bars):
            if node.replica.feeders[place].bars & node.replica.joined[bar]:
                flags, valid = flags | node.sections[1 + bar].tripping, valid and node.sections[1 + bar].core.valid
        set_flags(board, node.feeder_trips[place], flags, valid or flags != 0)


@kernel
def _show_kind(node: Differential, board: Board, operated: int) -> None:
    valid = node.sections[0].core.valid
    if node.kind == _TRANSFORMER:
        set_flags(board, node.unrestrained, node.transformer.high | THREE_POLE if node.transformer.high else 0, valid)
        set_flags(board, node.inrush, node.transformer.inrush, valid)
        set_flags(board, node.overexcited, node.transformer.overexcited, valid)
    elif node.kind == _LINE:
        set_flags(board, node.by_sequence, node.line.sequence_flags, valid)
    elif node.kind == _BUSBAR:
        set_flags(board, node.checked, zone.flags(node.sections[0].core)[1], valid)
        set_flags(board, node.merged, GENERAL if node.replica.merged else 0, True)
        set_flags(board, node.position_alarm, GENERAL if node.replica.unsure else 0, True)
        _show_feeders(node, board, operated)


@kernel
def _show(node: Differential, board: Board) -> None:
    whole, bars = node.sections[0].core, node.replica.bar_count
    # One feeder's lost stream takes the check zone with it, and must not leave the other bars unprotected.
    released = zone.flags(whole)[1] if bars and node.needs_check and whole.valid else GENERAL | PHASES
    started = operated = secure = failed = 0
    valid = True
    for index in range(1 if bars else 0, 1 + bars):
        section = node.sections[index]
        starts, trips, doubts = zone.flags(section.core)
        trips = trips & released | node.line.sequence_flags if trips & released & PHASES else node.line.sequence_flags
        section.tripping = trips | THREE_POLE if trips and node.kind != _LINE else trips
        started, operated, secure = started | starts | trips & ~THREE_POLE, operated | section.tripping, secure | doubts
        failed |= section.circuits.failed
        valid = valid and section.core.valid
    if node.kind == _EARTH_FAULT:
        started = GENERAL | NEUTRAL if started else 0
        operated = GENERAL | NEUTRAL | THREE_POLE if operated else 0
    set_flags(board, node.start, started, valid or started != 0)
    set_flags(board, node.operate, operated, valid or operated != 0)
    set_flags(board, node.external, secure & GENERAL, valid)
    set_flags(board, node.ct_alarm, failed, valid or failed != 0)
    _show_kind(node, board, operated)


@kernel
def _interrupt(node: Differential) -> None:
    for index in range(1 + node.replica.bar_count):
        zone.interrupt(node.sections[index].core)
        _reset(node, node.sections[index])


@kernel
def step(node: Differential, bay: Bay) -> None:
    blocked = is_blocked(bay.board, node.block, node.blocked)
    was_valid = node.sections[0].core.valid
    _follow_replica(node, bay.board)
    if terminals.change_lost_reference(node.terminals, bay):
        _interrupt(node)
    terminals.find_cycle(node.terminals, bay)
    for index in range(1 + node.replica.bar_count):
        node.sections[index].circuits.failed = int(recall(node.failed_cts[index], bay.board))
    while terminals.take_next(node.terminals, bay):
        _take_instant(node, bay, blocked)
    for index in range(1 + node.replica.bar_count):
        keep(node.failed_cts[index], float(node.sections[index].circuits.failed))
    if not node.replica.bar_count and not bay.meters[node.stream].history.unbroken:  # the stream has stopped
        _interrupt(node)
    if node.since_reading >= _READING_CYCLES * node.terminals.cycle or was_valid != node.sections[0].core.valid:
        _show_readings(node, bay.board)
    _show(node, bay.board)


PDIF = NodeClass(
    "PDIF",
    "Differential",
    Settings,
    Differential,
    configure,
    step,
    trips=True,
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
