"""A push button: a command or an expression that acts once when it rises."""

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.signals.table import SignalTable, is_absent


class Button(Struct):
    """It counts rises, since a command lasts one pass, and that need not be a pass of the node's stream."""

    point: int
    rises: int
    begun: bool


@kernel
def is_pressed(button: Button, table: SignalTable) -> bool:
    point = table.points[button.point]
    pressed = button.begun and point.rises != button.rises and not is_absent(table, point)
    button.rises, button.begun = point.rises, True
    return pressed
