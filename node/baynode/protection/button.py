"""A push button: a command or an expression that acts once when it rises."""

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.signals.board import Board, is_absent


class Button(Struct):
    """It counts rises, since a command lasts one pass, and that need not be a pass of the node's stream."""

    point: int
    rises: int
    begun: bool


@kernel
def is_pressed(button: Button, board: Board) -> bool:
    point = board.points[button.point]
    pressed = button.begun and point.rises != button.rises and not is_absent(board, point)
    button.rises, button.begun = point.rises, True
    return pressed
