"""Runs a slow function less often than its stream has samples."""

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.signals.timers import nanoseconds


class Pace(Struct):
    interval_ns: int
    last_ns: int
    begun: bool
    validity: int
    elapsed_s: float  # between the last two turns


def configure_pace(pace: Pace, interval_ms: float) -> None:
    pace.interval_ns = nanoseconds(interval_ms) - 1  # sample times are rounded to the nanosecond


@kernel
def is_due(pace: Pace, validity: int, now_ns: int) -> bool:
    """A change of `validity`, one flag or several, does not wait: when a stream stops, its nodes run only once more."""
    if pace.begun and validity == pace.validity and now_ns - pace.last_ns < pace.interval_ns:
        return False
    pace.elapsed_s = (now_ns - pace.last_ns) * 1e-9 if pace.begun else 0.0
    pace.last_ns, pace.begun, pace.validity = now_ns, True, validity
    return True
