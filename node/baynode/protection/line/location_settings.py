"""The settings of the fault locator."""

import enum
from typing import Annotated, Final

from pydantic import Field

from baynode.protection.node import MeterSettings
from baynode.settings.base import one_of

MAX_ENDS: Final = 3


class Method(enum.IntEnum):
    REACTANCE = 0
    TAKAGI = 1
    UNALIGNED = 2
    ALIGNED = 3
    BY_CLOCK = 4  # aligned while one clock takes the samples


class Settings(MeterSettings):
    start: str | None = None
    """An expression that marks the fault's beginning. Default: the `Str` of any function on this stream."""
    trigger: str | None = None
    """An expression that asks for the location. Default: any trip."""
    method: Annotated[str | None, one_of("reactance", "takagi", "unaligned", "aligned")] = None
    """Default: Takagi's from one end; with `remote`, aligned while one clock takes the samples, or else unaligned."""
    remote: Annotated[list[str], Field(max_length=MAX_ENDS - 1)] = []
    """The far end's stream, with its voltages; and the third end's, if the line has a `tee`."""
    peer: Annotated[list[str], Field(min_length=3, max_length=3)] | None = None
    """In place of `remote`: the far end's `SrcA`, `SrcR` and `SrcX`, received as floats."""
    clocks_agree: bool = True
    """`false` distrusts smpSynch. `aligned` then goes by the load before the fault, as it does with no common clock."""
