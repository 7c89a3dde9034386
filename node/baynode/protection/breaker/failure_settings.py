"""The settings of breaker failure protection, which its modes share."""

from typing import Annotated

from pydantic import Field

from baynode.protection.node import FunctionSettings, MeterSettings
from baynode.settings.base import Amperes, Milliseconds

Delay = Annotated[float, Field(ge=20, le=60_000)]


class Settings(FunctionSettings, MeterSettings):
    start: str | None = None
    """An expression, in which a PTRC's name means its `Tr`. Default: every PTRC that this node does not trip."""
    pickup_a: Amperes | None = None
    """A pole that carries more has not opened. Default: 20 % of rated."""
    retrip_ms: Milliseconds = 60
    """From the start to `OpIn`, for the poles that still conduct."""
    delay_ms: Delay = 140
    """From the start to `OpEx`: the breaker's time, half a cycle for the current check, and a margin."""
    sequential_ms: Delay | None = None
    """How long a current must last that begins after the start, as in a ring bus. Default: `delay_ms`."""
    pulse_ms: Annotated[float, Field(ge=10, le=5000)] = 150
    """`OpEx` lasts at least this long."""
    breaker: str = "XCBR1"
    """Whose contacts and close commands the modes below use."""
    low_current_a: Amperes | None = None
    """Turns on the low-current mode: a pole that carries more, such as charging current, has not opened."""
    by_contact: bool = False
    """Turns on the low-current mode by contact: a pole that reports closed has not opened."""
    low_current_start: str | None = None
    """The trips that start the low-current mode, written as for `start`. Default: `start`."""
    low_current_ms: Delay = 300
    """The delay of the low-current mode. The trip must stand for all of it."""
    closing: str | None = None
    """An expression for any command to close. Default: that of the breaker's CSWI or RREC."""
    fail_to_close_ms: Delay | None = None
    """Turns on fail to close: how long a pole may carry under an eighth of the three currents after a close."""
    flashover_ms: Delay | None = None
    """Turns on the flashover mode: how long an open pole may conduct. Set it above the delay of the position."""
    other_side: str | None = None
    """A stream with the three voltages on the breaker's other side."""
    flashover_pct: Annotated[float, Field(ge=10, le=250)] = 80
    """With `other_side`, a flashover must follow this much of the rated phase voltage across the pole."""
    resistor_ohm: Annotated[float, Field(ge=1, le=10_000)] | None = None
    """Turns on the heating mode for a closing or opening resistor of this size. It needs `other_side`."""
    resistor_mj: Annotated[float, Field(gt=0, le=1000)] = 10
    """The heat that one pole's resistor can take."""
    cooling_min: Annotated[float, Field(ge=0.01, le=1440)] = 60
    """The time constant with which the resistor cools."""
