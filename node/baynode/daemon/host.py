"""What the loop asks of the host: priority, a core, locked memory, and the truth about its clock."""

import ctypes
import logging
import math
import os
import struct
from typing import Any

import numpy as np

from baynode.compiled.struct import Array, as_numpy
from baynode.engine.state import Engine
from baynode.wire import data

log = logging.getLogger(__name__)

_libc = ctypes.CDLL(None, use_errno=True)
_MCL_CURRENT, _MCL_ONFAULT = 1, 4
_TIME_ERROR = 5
_TIMEX_OCTETS, _TIMEX_MAX_ERROR_AT = 208, 24
_FRACTION_BITS = 24


def enter_real_time(priority: int, cpu: int | None) -> bool:
    """For the calling thread alone. Whatever is not permitted costs a warning, and the node runs without it.

    Returns whether the thread has real-time priority.
    """
    if cpu is not None:
        try:
            os.sched_setaffinity(0, {cpu})
        except OSError as error:
            allowed = ", ".join(map(str, sorted(os.sched_getaffinity(0))))
            log.warning("not pinned to CPU %d (%s); this process may use %s", cpu, error.strerror, allowed)
    if priority:
        try:
            os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(priority))
        except OSError as error:
            log.warning(
                "no real-time priority (%s), so other work can delay a trip; "
                "grant CAP_SYS_NICE, and any cgroup a real-time budget",
                error.strerror,
            )
    return os.sched_getscheduler(0) == os.SCHED_FIFO


def lock_memory(engine: Engine) -> bool:
    # Touch the rings now, so that the loop takes no page fault on its first way round them.
    rings: list[Array[Any]] = [engine.bay.table.events, engine.outbox]
    rings += [engine.streams[index].ring for index in range(engine.stream_count)]
    for ring in rings:
        as_numpy(ring).view(np.uint8).fill(0)
    # Pages are locked as they are touched: most of the compiler, and of the room for other streams, never is.
    if _libc.mlockall(_MCL_CURRENT | _MCL_ONFAULT):
        cause = os.strerror(ctypes.get_errno())
        log.warning("memory is not locked (%s), so paging can delay a trip; grant CAP_IPC_LOCK", cause)
        return False
    return True


def time_quality() -> int:
    """The last octet of a UtcTime, from the kernel's own bound on its clock's error."""
    timex = ctypes.create_string_buffer(_TIMEX_OCTETS)
    if _libc.adjtimex(timex) in (-1, _TIME_ERROR):
        return data.UNSYNCHRONISED
    (max_error_us,) = struct.unpack_from("q", timex, _TIMEX_MAX_ERROR_AT)
    return min(max(math.floor(-math.log2(max(max_error_us, 1) / 1e6)), 0), _FRACTION_BITS)
