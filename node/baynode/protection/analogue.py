"""A number that arrives by GOOSE, such as a temperature, with a fallback for when it fails."""

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct
from baynode.protection.node import Wiring
from baynode.signals.table import NEVER, SignalTable, is_absent, is_valid, value_of


class Analogue(Struct):
    point: int
    lowest: float
    highest: float
    fallback: float
    value: float
    valid: bool


def configure_analogue(
    analogue: Analogue, wiring: Wiring, key: str, ref: str | None, plausible: tuple[float, float], fallback: float = 0
) -> None:
    analogue.point = NEVER if ref is None else wiring.number(key, ref)
    analogue.lowest, analogue.highest = plausible
    analogue.value = analogue.fallback = fallback


@kernel
def read_analogue(analogue: Analogue, table: SignalTable) -> bool:
    """Returns whether it is connected and has failed. A value that cannot be is a failure, whatever its quality."""
    if analogue.point == NEVER:
        return False
    value, absent = value_of(table, analogue.point), is_absent(table, table.points[analogue.point])
    analogue.valid = is_valid(table, analogue.point) and not absent and analogue.lowest <= value <= analogue.highest
    analogue.value = value if analogue.valid else analogue.fallback
    return not analogue.valid
