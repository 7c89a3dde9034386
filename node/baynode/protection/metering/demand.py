"""Rolling demand: the mean over a period, renewed at each fifteenth of it."""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Array, Struct, array

PARTS: Final = 15


class Demand(Struct):
    part_s: float
    filled_s: float  # of the part under way
    integral: float
    count: int
    parts: Array[float] = array(PARTS)
    average: float


@kernel
def is_known(demand: Demand) -> bool:
    return demand.count >= PARTS


@kernel
def forget(demand: Demand) -> None:
    demand.count, demand.filled_s, demand.integral = 0, 0.0, 0.0


@kernel
def add(demand: Demand, value: float, elapsed_s: float) -> None:
    demand.integral += value * elapsed_s
    demand.filled_s += elapsed_s
    if demand.filled_s < demand.part_s:
        return
    demand.filled_s -= demand.part_s
    carried = value * demand.filled_s
    demand.parts[demand.count % PARTS], demand.integral = demand.integral - carried, carried
    demand.count += 1
    demand.average = 0.0
    for part in range(PARTS):
        demand.average += demand.parts[part] / (PARTS * demand.part_s)
