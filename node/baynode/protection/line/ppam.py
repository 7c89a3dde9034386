"""Out-of-step tripping (ANSI 78). It counts pole slips, and trips on the way out, when the breaker's duty is least.

Between two equal sources at an angle δ, the impedance lies (Z/2)·cot(δ/2) to one side of their joint impedance Z, so it
crosses Z at 180°. A slip is a glide from one blinder, through the set stretch, to the other: the customary
single-blinder scheme. With blinders at half of Z, it trips at 270°.
"""

import cmath
import math
from typing import Annotated, Final

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.protection import roles
from baynode.protection.control import links
from baynode.protection.line.locus import LOCUS, Locus, locus_at
from baynode.protection.node import (
    Bay,
    Function,
    FunctionSettings,
    MeterSettings,
    NodeClass,
    Wiring,
    is_blocked_or,
    output,
)
from baynode.settings.base import Milliseconds
from baynode.signals import timers
from baynode.signals.names import ACD, ACT
from baynode.signals.table import GENERAL, PHASES, is_true, set_flags

_USUAL_ANGLE_DEG: Final = 85
"""An X/R of 11, a customary figure for a generator with its transformer and the network beyond."""
_PULSE_MS: Final = 100
"""A slip is an instant. This outlasts the two or three cycles in which a breaker opens."""


class Settings(FunctionSettings, MeterSettings):
    forward_ohm: Annotated[float, Field(gt=0, le=1e4)] | None = None
    """How far ahead the swing's centre may lie. Default: the line's impedance."""
    reverse_ohm: Annotated[float, Field(ge=0, le=1e4)] = 0
    """How far behind the swing's centre may lie, such as a generator's transient reactance."""
    angle_deg: Annotated[float, Field(ge=30, le=90)] | None = None
    """The angle of the stretch from `reverse_ohm` to `forward_ohm`. Default: the line's, or 85 with `forward_ohm`."""
    blinder_ohm: Annotated[float, Field(gt=0, le=1e4)] | None = None
    """A slip runs from this far on one side to as far on the other. Default: half the stretch."""
    slips: Annotated[int, Field(ge=1, le=20)] = 1
    """It trips after this many pole slips."""
    window_ms: Milliseconds = 5000
    """The count is forgotten this long after the last slip."""


class Counter(Function):
    start: int = output("Str", ACD, "The angle has passed 180°")
    operate: int = output("Op", ACT, "The set number of slips has passed")
    locus: int
    potential_lost: int
    along: complex
    forward_ohm: float
    reverse_ohm: float
    blinder_ohm: float
    slips: int
    side: float  # 1 or -1, where the impedance was last outside a blinder; 0 after a jump
    crossed: bool
    count: int
    window: timers.Timer
    pulse: timers.Timer


def configure(counter: Counter, settings: Settings, wiring: Wiring) -> None:
    forward_ohm = settings.forward_ohm or abs(wiring.line.z1)
    usual_deg = _USUAL_ANGLE_DEG if settings.forward_ohm else math.degrees(cmath.phase(wiring.line.z1))
    counter.locus, counter.along = (
        wiring.measurement(LOCUS),
        cmath.rect(1, math.radians(settings.angle_deg or usual_deg)),
    )
    counter.potential_lost = links.beside(wiring, roles.VtSupervision, "FuStr")
    counter.forward_ohm, counter.reverse_ohm, counter.slips = forward_ohm, settings.reverse_ohm, settings.slips
    counter.blinder_ohm = settings.blinder_ohm or (forward_ohm + settings.reverse_ohm) / 2
    counter.window.delay_ns, counter.pulse.delay_ns = (
        timers.nanoseconds(settings.window_ms),
        timers.nanoseconds(_PULSE_MS),
    )
    wiring.note(f"after {settings.slips} slips through {-settings.reverse_ohm:.4g} to {forward_ohm:.4g} ohm")


@kernel
def _has_slipped(counter: Counter, locus: Locus) -> bool:
    seen_ohm = locus.impedance_ohm * counter.along.conjugate()
    before_ohm = seen_ohm - locus.step_ohm * counter.along.conjugate()
    if not locus.smooth_steps:
        # A fault, and its clearing with the load reversed, also takes the impedance from one side to the other.
        counter.side, counter.crossed = math.copysign(1.0, seen_ohm.imag) if locus.known else 0.0, False
    elif seen_ohm.imag * before_ohm.imag <= 0 and seen_ohm.imag != 0:
        within = -counter.reverse_ohm <= seen_ohm.real <= counter.forward_ohm
        counter.crossed = within and locus.gliding and seen_ohm.imag * counter.side < 0
    if abs(seen_ohm.imag) < counter.blinder_ohm:
        return False
    slipped = counter.crossed and seen_ohm.imag * counter.side < 0
    counter.side, counter.crossed = math.copysign(1.0, seen_ohm.imag), False
    return slipped


@kernel
def step(counter: Counter, bay: Bay) -> None:
    locus = locus_at(bay.measurements[counter.locus])
    if not locus.fresh:
        return
    blocked = is_blocked_or(bay.table, counter.block, counter.blocked, is_true(bay.table, counter.potential_lost))
    slipped = _has_slipped(counter, locus)
    counter.count = (
        counter.count + slipped if timers.dropoff(counter.window, slipped, bay.now_ns) and not blocked else 0
    )
    operate = timers.pulse(counter.pulse, slipped and counter.count >= counter.slips, bay.now_ns) and not blocked
    started = operate or (counter.crossed and not blocked)
    set_flags(bay.table, counter.start, GENERAL | PHASES if started else 0, locus.valid)
    set_flags(bay.table, counter.operate, GENERAL | PHASES if operate else 0, locus.valid)


PPAM = NodeClass(
    "PPAM",
    "Out-of-step tripping",
    Settings,
    Counter,
    configure,
    step,
    trips=True,
    needs=("TVTR",),
    setting_objects={"forward_ohm": "StrVal"},
)
