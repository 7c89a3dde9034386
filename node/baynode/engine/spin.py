"""With a core of its own, the loop can watch for frames without sleeping, and so save each one a wake-up.

It must still rest. Linux stops a real-time thread for 50 ms once it has had 95 % of a second.
"""

from typing import Final

from baynode.bus import ports as bus
from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct

_MOST_BUSY: Final = 0.9
_LOOK_NS: Final = 1_000_000
"""Rests then last about 0.1 ms, which fits between two samples."""


class Spin(Struct):
    wanted: bool
    looked_ns: int
    cpu_ns: int  # the thread's, at that time
    excess_ns: int  # of CPU time, beyond its share


@kernel
def rest_ns(spin: Spin, ports: bus.Ports, now_ns: int, lull: bool) -> int:
    """How long to sleep. A rest begins in a `lull`, as just after a frame, unless none has come for too long."""
    elapsed_ns = now_ns - spin.looked_ns
    if spin.excess_ns or elapsed_ns >= (_LOOK_NS if lull else 2 * _LOOK_NS):
        cpu_ns = bus.thread_cpu_ns(ports)
        spin.excess_ns = max(spin.excess_ns + cpu_ns - spin.cpu_ns - int(_MOST_BUSY * elapsed_ns), 0)
        spin.looked_ns, spin.cpu_ns = now_ns, cpu_ns
    return int(spin.excess_ns / _MOST_BUSY)
