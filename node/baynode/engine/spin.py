"""With a core of its own, the loop can watch for frames without sleeping, and so save each one a wake-up.
It does so always, or only while the power system is disturbed, which is when trips and pilot signals are sent.

It must still rest. Linux stops a real-time thread for 50 ms once it has had 95 % of a second.
"""

import math
from typing import Final

from baynode.bus import ports as bus
from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.engine.state import Engine
from baynode.measure import history
from baynode.measure.fourier import CHANNELS
from baynode.measure.meter import Meter

FOR_EVER_NS: Final = 2**63 - 1

_MOST_BUSY: Final = 0.9
_LOOK_NS: Final = 1_000_000
"""Rests then last about 0.1 ms, which fits between two samples."""
_DISTURBED_PU: Final = 0.1
"""Of the rated peak. A fault passes this within a few samples, and so before any function can decide."""
_AFTER_DISTURBANCE_NS: Final = 100_000_000
"""A steady fault is no disturbance, so this covers the undelayed stages and the pilot scheme."""


class Spin(Struct):
    on_fault: bool
    until_ns: int
    looked_ns: int
    cpu_ns: int  # the thread's, at that time
    excess_ns: int  # of CPU time, beyond its share


@kernel
def _is_disturbed(meter: Meter) -> bool:
    """Whether its newest sample differs from the wave a cycle before."""
    past, cycle, part = meter.history, meter.fourier.whole_samples, meter.fourier.part_sample
    for channel in range(CHANNELS if past.unbroken > cycle + 1 else 0):
        before = (1 - part) * history.value(past, cycle, channel) + part * history.value(past, cycle + 1, channel)
        rated = meter.rated_current_a if channel < 3 else meter.rated_voltage_v
        if abs(meter.samples[channel] - before) > _DISTURBED_PU * math.sqrt(2) * rated:
            return True
    return False


@kernel
def watch_for_fault(spin: Spin, engine: Engine) -> None:
    """After a frame, on the streams that it fed."""
    now_ns = engine.clock.monotonic_ns
    for index in range(engine.stream_count):
        if engine.feeds[index].passed_ns == now_ns and _is_disturbed(engine.bay.meters[index]):
            spin.until_ns = max(spin.until_ns, now_ns + _AFTER_DISTURBANCE_NS)


@kernel
def rest_ns(spin: Spin, ports: bus.Ports, now_ns: int, lull: bool) -> int:
    """How long to sleep. A rest begins in a `lull`, as just after a frame, unless none has come for too long."""
    elapsed_ns = now_ns - spin.looked_ns
    if spin.excess_ns or elapsed_ns >= (_LOOK_NS if lull else 2 * _LOOK_NS):
        cpu_ns = bus.thread_cpu_ns(ports)
        spin.excess_ns = max(spin.excess_ns + cpu_ns - spin.cpu_ns - int(_MOST_BUSY * elapsed_ns), 0)
        spin.looked_ns, spin.cpu_ns = now_ns, cpu_ns
    return int(spin.excess_ns / _MOST_BUSY)
