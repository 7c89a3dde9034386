"""The timers of a relay's logic diagram. Each is called on every pass, with that pass's protection time."""

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct


class Timer(Struct):
    delay_ns: int
    running: bool
    since_ns: int
    last_input: bool


def nanoseconds(milliseconds: float) -> int:
    return round(milliseconds * 1e6)


def given_or(given_ms: float | None, default_ms: float) -> int:
    """The delay of a setting that may be left out, in nanoseconds."""
    return nanoseconds(default_ms if given_ms is None else given_ms)


@kernel
def pickup(timer: Timer, condition: bool, now_ns: int) -> bool:
    """True once `condition` has lasted the delay."""
    if condition and not timer.running:
        timer.since_ns = now_ns
    timer.running = condition
    return condition and now_ns - timer.since_ns >= timer.delay_ns


@kernel
def dropoff(timer: Timer, condition: bool, now_ns: int) -> bool:
    """True with `condition`, and for the delay after it."""
    if condition or timer.last_input:
        timer.since_ns = now_ns
        timer.running = True
    timer.last_input = condition
    timer.running = condition or (timer.running and now_ns - timer.since_ns < timer.delay_ns)
    return timer.running


@kernel
def pulse(timer: Timer, condition: bool, now_ns: int) -> bool:
    """True for the delay from each rise of `condition`."""
    if condition and not timer.last_input:
        timer.since_ns = now_ns
        timer.running = True
    timer.last_input = condition
    timer.running = timer.running and now_ns - timer.since_ns < timer.delay_ns
    return timer.running


@kernel
def reset(timer: Timer) -> None:
    timer.running = timer.last_input = False
