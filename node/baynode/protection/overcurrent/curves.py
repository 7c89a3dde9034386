"""Inverse-time curves. At M times pickup, with the time multiplier T:

operate time = T·(A / (M^p - 1) + B)      reset time = T·C / (1 - M²)

The `us` and `iec` constants are those of "Introduction to Practical Power System Protection", with its misprints
corrected. The `ieee` ones are the customary values, which IEEE C37.112 defines.
"""

from typing import Final

from baynode.compiled.kernel import kernel
from baynode.compiled.struct import Struct

# A, B, p, C
CONSTANTS: Final = {
    "iec-standard": (0.14, 0, 0.02, 13.5),
    "iec-very": (13.5, 0, 1, 47.3),
    "iec-extremely": (80, 0, 2, 80),
    "iec-long-time": (120, 0, 1, 120),
    "iec-short-time": (0.05, 0, 0.04, 4.85),
    "ieee-moderately": (0.0515, 0.114, 0.02, 4.85),
    "ieee-very": (19.61, 0.491, 2, 21.6),
    "ieee-extremely": (28.2, 0.1217, 2, 29.1),
    "us-moderately": (0.0104, 0.0226, 0.02, 1.08),
    "us-inverse": (5.95, 0.18, 2, 5.95),
    "us-very": (3.88, 0.0963, 2, 3.88),
    "us-extremely": (5.67, 0.0352, 2, 5.67),
    "us-short-time": (0.00342, 0.00262, 0.02, 0.323),
}

_FLAT_FROM_MULTIPLE: Final = 30.0
"""Beyond this the time no longer falls, so that grading holds at any fault level."""


class Curve(Struct):
    a_s: float
    b_s: float
    exponent: float
    c_s: float


def configure(curve: Curve, name: str, time_multiplier: float) -> None:
    a_s, b_s, curve.exponent, c_s = CONSTANTS[name]
    curve.a_s, curve.b_s, curve.c_s = a_s * time_multiplier, b_s * time_multiplier, c_s * time_multiplier


@kernel
def operate_time_s(curve: Curve, multiple: float) -> float:
    power: float = min(multiple, _FLAT_FROM_MULTIPLE) ** curve.exponent
    return curve.a_s / (power - 1) + curve.b_s


@kernel
def reset_time_s(curve: Curve, multiple: float) -> float:
    return curve.c_s / (1 - multiple * multiple)
