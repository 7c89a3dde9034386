"""What the slow functions share: a pace below the sample rate, numbers that arrive by GOOSE, and push buttons."""

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.protection.node import Wiring
from baynode.signals.board import NEVER, Board, is_absent, is_valid, value_of
from baynode.signals.timers import nanoseconds


class Pace(Struct):
    interval_ns: int
    last_ns: int
    begun: bool
    was_valid: bool
    elapsed_s: float  # between the last two turns


class Analogue(Struct):
    point: int
    lowest: float
    highest: float
    fallback: float
    value: float
    valid: bool


class Button(Struct):
    """It counts rises, since a command lasts one pass, and that need not be a pass of the node's stream."""

    point: int
    rises: int
    begun: bool


def configure_pace(pace: Pace, interval_ms: float) -> None:
    pace.interval_ns = nanoseconds(interval_ms) - 1  # sample times are rounded to the nanosecond


def configure_analogue(
    analogue: Analogue, wiring: Wiring, key: str, ref: str | None, plausible: tuple[float, float], fallback: float = 0
) -> None:
    analogue.point = NEVER if ref is None else wiring.number(key, ref)
    analogue.lowest, analogue.highest = plausible
    analogue.value = analogue.fallback = fallback


@kernel
def is_due(pace: Pace, valid: bool, now_ns: int) -> bool:
    """A change of validity does not wait: when a stream stops, its nodes run only once more."""
    if pace.begun and valid == pace.was_valid and now_ns - pace.last_ns < pace.interval_ns:
        return False
    pace.elapsed_s = (now_ns - pace.last_ns) * 1e-9 if pace.begun else 0.0
    pace.last_ns, pace.begun, pace.was_valid = now_ns, True, valid
    return True


@kernel
def read(analogue: Analogue, board: Board) -> bool:
    """Returns whether it is connected and has failed. A value that cannot be is a failure, whatever its quality."""
    if analogue.point == NEVER:
        return False
    value, absent = value_of(board, analogue.point), is_absent(board, board.points[analogue.point])
    analogue.valid = is_valid(board, analogue.point) and not absent and analogue.lowest <= value <= analogue.highest
    analogue.value = value if analogue.valid else analogue.fallback
    return not analogue.valid


@kernel
def is_pressed(button: Button, board: Board) -> bool:
    point = board.points[button.point]
    pressed = button.begun and point.rises != button.rises and not is_absent(board, point)
    button.rises, button.begun = point.rises, True
    return pressed
