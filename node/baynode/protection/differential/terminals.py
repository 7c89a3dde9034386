"""The CTs around a zone: their samples of one instant, on a common base and in a common phase."""

import math
from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array
from baynode.measure import history
from baynode.protection.differential.settings import Settings
from baynode.protection.node import MAX_STREAMS, Bay, Wiring
from baynode.protection.vector_group import parse_vector_group
from baynode.settings.base import SettingError

_MOST_STREAMS: Final = {"transformer": 3, "line": 3}
_FROZEN_CYCLES: Final = 0.05
"""18°. Over so much, even at a crest, a live current above `_FROZEN_PU` changes measurably."""
_FROZEN_PU: Final = 0.05
"""The stream's own screen needs its voltages to freeze as well, and a fifth of the bay's rated current."""
_ALTERNATING_PU: Final = 0.2
"""The change in the half cycle before. An idle channel with an offset also stands still, between its coarse steps."""
_SLOPE_CYCLES: Final = 0.05
"""18°. A CT that saturates in 3 ms is right for twice as long after each zero. A shorter span would magnify noise."""


class Terminal(Struct):
    stream: int
    per_ampere: float  # per unit of the rated peak, into the zone
    mixing: Array[float] = array(3)  # of the same phase, the next and the one after
    age: int  # of the present instant in its history
    valid: bool
    repeats: int  # of the same three values
    was_alternating: bool  # when they began
    currents: Array[float] = array(3)
    unmatched: float  # what its CTs carry and `currents` leaves out
    slopes: Array[float] = array(3)  # of `currents`, by the radian: a sinusoid's steepest is its amplitude
    unmatched_slope: float


class Terminals(Struct):
    count: int
    mixed: bool
    residual: bool
    longest_wait: int  # samples
    movable: bool  # any terminal can be the reference, since the other bars of a busbar can do without one feeder
    reference: int  # the terminal whose samples set the instants
    taken: int  # of its samples
    unpaired: bool  # other terminals have samples, and none pairs with its
    cycle: float  # samples
    settled: bool  # `cycle` can be believed
    frequency_source: int  # the terminal that gives it
    slope_span: int  # samples
    each: Array[Terminal] = array(MAX_STREAMS)


def phase_matching(clock: int) -> list[float]:
    """Turns the positive sequence forward by that many times 30° and the negative back, and removes the zero."""
    return [2 / 3 * math.cos(math.radians(30 * clock + 120 * shift)) for shift in range(3)]


def _rated_currents_a(settings: Settings, wiring: Wiring) -> list[float]:
    count = len(settings.streams)
    if settings.kind == "transformer":
        for key in (key for key in ("rating_mva", "windings_kv", "vector_group") if not getattr(settings, key)):
            raise SettingError(key, "missing; a transformer needs it")
    if settings.rating_mva is None:
        return [wiring.rated_current_a] * count
    voltages_kv = settings.windings_kv or [math.sqrt(3) * wiring.rated_voltage_v / 1000] * count
    if len(voltages_kv) != count:
        raise SettingError("windings_kv", f"needs a voltage for each of the {count} streams")
    return [1000 * settings.rating_mva / (math.sqrt(3) * each) for each in voltages_kv]


def _clocks(settings: Settings) -> list[int]:
    clocks = [each.clock for each in parse_vector_group(settings.vector_group or "")]
    # A tertiary winding with nothing on it needs no CTs.
    if len(clocks) < len(settings.streams):
        raise SettingError("vector_group", f"has {len(clocks)} windings, and there are {len(settings.streams)} streams")
    return clocks


def configure(terminals: Terminals, settings: Settings, wiring: Wiring) -> float:
    """Returns the rated current of the first."""
    names, most = settings.streams, _MOST_STREAMS.get(settings.kind, MAX_STREAMS)
    if not 2 <= len(names) <= most or len(set(names)) < len(names):
        raise SettingError("streams", f"must name from 2 to {most} different streams")
    outward = {settings.place_of("reversed", name) for name in settings.reversed}
    rated_a = _rated_currents_a(settings, wiring)
    terminals.count, terminals.movable = len(names), bool(settings.zones)
    terminals.mixed, terminals.residual = settings.kind == "transformer", settings.kind == "restricted-earth-fault"
    terminals.longest_wait = round(settings.max_delay_ms / 1000 * wiring.samples_per_second)
    for place, name in enumerate(names):
        terminal = terminals.each[place]
        terminal.stream = wiring.other_stream("streams", name, currents=True)
        terminal.per_ampere = (-1 if place in outward else 1) / (math.sqrt(2) * rated_a[place])
        if terminals.mixed:
            clock = _clocks(settings)[place]
            for shift, share in enumerate(phase_matching(clock)):
                terminal.mixing[shift] = share
            wiring.note(f"sv.{name}: rated {rated_a[place]:.4g} A, turned by {30 * clock} deg, less its zero sequence")
    return rated_a[0]


@kernel
def find_cycle(terminals: Terminals, bay: Bay) -> None:
    """Any terminal may be the one that carries current."""
    meter = bay.meters[terminals.each[terminals.frequency_source].stream]
    if not (meter.tracker.measured and meter.currents_valid):
        terminals.frequency_source = terminals.reference
        for place in range(terminals.count - 1, -1, -1):
            other = bay.meters[terminals.each[place].stream]
            if other.tracker.measured and other.currents_valid:
                terminals.frequency_source = place
        meter = bay.meters[terminals.each[terminals.frequency_source].stream]
    terminals.cycle = meter.samples_per_second / meter.tracker.frequency_hz
    terminals.slope_span = max(int(_SLOPE_CYCLES * terminals.cycle + 0.5), 1)
    terminals.settled = not meter.tracker.acquiring and not meter.settling


@kernel
def _match(terminals: Terminals, terminal: Terminal, a: float, b: float, c: float, matched: Array[float]) -> float:
    """Returns what it leaves out."""
    if terminals.mixed:
        same, following, last = terminal.mixing[0], terminal.mixing[1], terminal.mixing[2]
        matched[0] = same * a + following * b + last * c
        matched[1] = same * b + following * c + last * a
        matched[2] = same * c + following * a + last * b
        return abs(a + b + c) / 3
    if terminals.residual:
        matched[0] = a + b + c
        return max(abs(a), abs(b), abs(c))
    matched[0], matched[1], matched[2] = a, b, c
    return 0.0


@kernel
def _read(terminals: Terminals, terminal: Terminal, past: history.History) -> None:
    age, scale = terminal.age, terminal.per_ampere
    a, b, c = history.value(past, age, 0), history.value(past, age, 1), history.value(past, age, 2)
    terminal.unmatched = _match(terminals, terminal, scale * a, scale * b, scale * c, terminal.currents)
    age, scale = age + terminals.slope_span, scale * terminals.cycle / (math.tau * terminals.slope_span)
    a, b, c = a - history.value(past, age, 0), b - history.value(past, age, 1), c - history.value(past, age, 2)
    terminal.unmatched_slope = _match(terminals, terminal, scale * a, scale * b, scale * c, terminal.slopes)


@kernel
def _is_frozen(terminal: Terminal, past: history.History, cycle: float) -> bool:
    largest = 0.0
    for phase in range(3):
        value = history.value(past, terminal.age, phase)
        if value != history.value(past, terminal.age + 1, phase):
            terminal.repeats = 0
            return False
        largest = max(largest, abs(value * terminal.per_ampere))
    if not terminal.repeats:
        terminal.was_alternating = False
        for phase in range(3):
            before = history.value(past, terminal.age + int(cycle / 2), phase)
            change = (history.value(past, terminal.age, phase) - before) * terminal.per_ampere
            terminal.was_alternating = terminal.was_alternating or abs(change) > _ALTERNATING_PU
    terminal.repeats += 1
    return terminal.was_alternating and largest > _FROZEN_PU and terminal.repeats >= max(_FROZEN_CYCLES * cycle, 2.0)


@kernel
def change_lost_reference(terminals: Terminals, bay: Bay) -> bool:
    """Returns whether it has moved on to the next terminal."""
    lead = bay.meters[terminals.each[terminals.reference].stream].history
    lost = terminals.unpaired or not lead.unbroken or lead.written - terminals.taken > lead.mask
    if not (terminals.movable and lost):
        return False
    terminals.reference, terminals.unpaired = (terminals.reference + 1) % terminals.count, False
    terminals.taken = bay.meters[terminals.each[terminals.reference].stream].history.written
    return True


@kernel
def take_next(terminals: Terminals, bay: Bay) -> bool:
    """Moves on by one instant, unless a sample of it may still come. Only the zone waits, not the first stream."""
    lead = bay.meters[terminals.each[terminals.reference].stream].history
    age = min(lead.written - 1 - terminals.taken, lead.mask if terminals.movable else terminals.longest_wait)
    if age < 0:
        return False
    for place in range(terminals.count):
        terminal = terminals.each[place]
        terminal.age = history.partner_age(lead, age, bay.meters[terminal.stream].history)
        if terminal.age == history.NOT_YET and age < terminals.longest_wait:
            return False
    paired, heard = 0, 0
    for place in range(terminals.count):
        terminal = terminals.each[place]
        past = bay.meters[terminal.stream].history
        paired, heard = paired + (terminal.age >= 0), heard + (past.unbroken > 0)
        terminal.valid = terminal.age >= 0 and history.is_fit(past, terminal.age, history.CURRENTS_FIT)
        terminal.valid = terminal.valid and not _is_frozen(terminal, past, terminals.cycle)
        if terminal.valid:
            _read(terminals, terminal, past)
    terminals.taken, terminals.unpaired = lead.written - age, paired < 2 <= heard
    return True
