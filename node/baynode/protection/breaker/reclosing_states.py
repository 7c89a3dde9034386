"""The recloser's states, as a table. The first row that fits the state and the conditions gives the next state."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.signals.names import Enumeration

# The states, by the numbers of AutoRecSt.
READY: Final = 1
DEAD_TIME: Final = 2
SUCCESSFUL: Final = 3
TRIPPED: Final = 5
CLOSING: Final = 7
RECLAIM: Final = 8
UNSUCCESSFUL: Final = 10
ABORTED: Final = 11
NOT_READY: Final = 12
STATES = Enumeration(
    "AutoReclosingKind",
    {
        READY: "Ready",
        DEAD_TIME: "InProgress",
        SUCCESSFUL: "Successful",
        TRIPPED: "TripFromProtection",
        CLOSING: "WaitToComplete",
        RECLAIM: "CBclosed",
        UNSUCCESSFUL: "Unsuccessful",
        ABORTED: "Aborted",
        NOT_READY: "NotReady",
    },
)

# The conditions, as bits.
ENABLED: Final = 1 << 0
RESET: Final = 1 << 1
TRIP: Final = 1 << 2  # its PTRC is tripping
FINAL_TRIP: Final = 1 << 3  # something that is never reclosed
BREAKER_READY: Final = 1 << 4
ALL_CLOSED: Final = 1 << 5
SOME_CLOSED: Final = 1 << 6
IN_SERVICE: Final = 1 << 7  # closed for `ready_ms`
WAS_OPEN: Final = 1 << 8  # since the lockout
SHOT_LEFT: Final = 1 << 9
TIME_OVER: Final = 1 << 10  # the state's own
# Between the trip and the close:
STARTED: Final = 1 << 11  # by a function that is reclosed
RECLOSABLE: Final = 1 << 12  # the poles that were tripped, in this shot
MAY_EVOLVE: Final = 1 << 13  # a further trip begins a three-pole dead time
OPEN_AS_TRIPPED: Final = 1 << 14  # those poles and no others
MAY_CLOSE: Final = 1 << 15  # the dead time is over, the line is protected, and any synchronism check releases


def _states(*states: int) -> int:
    return sum(1 << each for each in states)


_LOCKED_OUT: Final = _states(UNSUCCESSFUL, ABORTED)
_WAITING: Final = _states(READY, SUCCESSFUL)
_OPEN: Final = _states(TRIPPED, DEAD_TIME)
_RECLOSED: Final = _states(CLOSING, RECLAIM)
_CLOSED: Final = _states(READY, SUCCESSFUL, RECLAIM)

# fmt: off
_TABLE: Final = (
    # In these states           with all of                             and none of       go to
    (_LOCKED_OUT,               RESET,                                  0,                NOT_READY),
    (_LOCKED_OUT,               WAS_OPEN | IN_SERVICE,                  0,                NOT_READY),

    (_states(NOT_READY),        ENABLED | TRIP | SOME_CLOSED,           RESET,            ABORTED),
    (_states(NOT_READY),        ENABLED | IN_SERVICE | BREAKER_READY,   FINAL_TRIP,       READY),

    (_WAITING | _OPEN,          FINAL_TRIP,                             0,                ABORTED),
    (_WAITING,                  TRIP,                                   ENABLED,          ABORTED),
    (_WAITING,                  TRIP,                                   0,                TRIPPED),

    (_OPEN,                     0,                                      ENABLED,          ABORTED),
    (_OPEN,                     0,                                      RECLOSABLE,       ABORTED),
    (_states(TRIPPED),          OPEN_AS_TRIPPED | STARTED,              TRIP,             DEAD_TIME),
    (_states(TRIPPED),          OPEN_AS_TRIPPED,                        TRIP,             ABORTED),
    (_states(DEAD_TIME),        TRIP | MAY_EVOLVE,                      0,                TRIPPED),
    (_states(DEAD_TIME),        TRIP,                                   0,                ABORTED),
    (_states(DEAD_TIME),        0,                                      OPEN_AS_TRIPPED,  ABORTED),
    (_OPEN,                     TIME_OVER,                              0,                ABORTED),
    (_states(DEAD_TIME),        MAY_CLOSE | BREAKER_READY,              0,                CLOSING),

    (_RECLOSED,                 FINAL_TRIP,                             0,                UNSUCCESSFUL),
    (_RECLOSED,                 TRIP | ENABLED | SHOT_LEFT,             0,                TRIPPED),
    (_RECLOSED,                 TRIP,                                   0,                UNSUCCESSFUL),
    (_states(CLOSING),          0,                                      ENABLED,          ABORTED),
    (_states(CLOSING),          TIME_OVER,                              0,                ABORTED),
    (_states(CLOSING),          ALL_CLOSED,                             0,                RECLAIM),

    (_CLOSED,                   0,                                      ALL_CLOSED,       NOT_READY),
    (_CLOSED,                   0,                                      ENABLED,          NOT_READY),
    (_WAITING,                  0,                                      BREAKER_READY,    NOT_READY),
    (_states(RECLAIM),          TIME_OVER,                              0,                SUCCESSFUL),
    (_states(SUCCESSFUL),       TIME_OVER,                              0,                READY),
)
# fmt: on


@kernel
def next_state(state: int, conditions: int) -> int:
    for states, present, absent, following in _TABLE:
        if states >> state & 1 and conditions & (present | absent) == present:
            return following
    return state
