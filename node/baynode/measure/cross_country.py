"""Finds earth faults on two phases, one on each side of the relay. They are two faults, and not one between phases.

Each phase's change of current is compared with its remembered voltage: Re[Z·ΔI·Vm*] is positive for a fault ahead, and
negative for one behind. Two large changes of opposite sign are two faults. The method is ours.
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.measure.loops import AB, LineModel, Loops, following
from baynode.measure.meter import Meter
from baynode.measure.prefault import Prefault
from baynode.measure.sequence import dot, magnitude, squared

_OPPOSED_SHARE: Final = 0.2
"""Of the larger current. Coupling drives less than this through a healthy phase."""
_THIRD_SHARE: Final = 0.6
"""Likewise. The third phase carries about nothing in two such faults, and as much as the others from a weak source."""
_OPPOSED_COSINE: Final = 0.3
"""Of Z·ΔI against the memory: within 73° is ahead, and beyond 107° is behind. A bolted fault gives nearly 0° or
180°."""


@kernel
def are_opposed(loops: Loops, line: LineModel, meter: Meter, prefault: Prefault, pair: int) -> bool:
    """One of the two phases feeds a fault ahead, and the other one behind."""
    first, second = pair - AB, following(pair - AB)
    one, other, third = meter.currents[first], meter.currents[second], meter.currents[following(second)]
    if prefault.age:
        third -= prefault.before.currents[following(second)]
        one, other = one - prefault.before.currents[first], other - prefault.before.currents[second]
    larger = max(squared(one), squared(other))
    # The zero sequence of a weak source flows alike in all three phases, and so ahead in one and behind in another.
    if min(squared(one), squared(other)) < _OPPOSED_SHARE**2 * larger or squared(third) > _THIRD_SHARE**2 * larger:
        return False
    unit = _OPPOSED_COSINE * magnitude(line.z1_ohm) * magnitude(meter.memory.voltage)
    ahead = dot(line.z1_ohm * one, loops.polarising[first]) / (unit * magnitude(one))
    other_ahead = dot(line.z1_ohm * other, loops.polarising[second]) / (unit * magnitude(other))
    return max(ahead, other_ahead) > 1 and min(ahead, other_ahead) < -1
