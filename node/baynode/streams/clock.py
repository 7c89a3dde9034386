"""The time, as the engine is told it."""

from baynode.compiled.struct import Struct


class Clock(Struct):
    monotonic_ns: int  # the arrival of the frame in hand, or the tick; supervision and repeats run on this
    utc_offset_ns: int  # used for stamps alone, so a step of the wall clock moves no timer
    time_quality: int
    behind: bool  # the real time is well past `monotonic_ns`, as after a stall
