"""What the daemon needs of a live bus."""

import contextlib
from collections.abc import Callable, Sequence
from typing import Protocol

from baynode.bus.ports import Ports
from baynode.bus.socket_filter import Wanted

Listener = Callable[[float], bytes | None]
"""Returns the next frame, or None after that many seconds."""


class Bus(Protocol):
    """Its constructor raises InputError if the bus cannot be used, but receives nothing until `attach`."""

    name: str
    source_mac: int | None

    @property
    def links_up(self) -> Sequence[bool]:
        """One for each LAN."""

    def attach(self, into: Ports, wanted: Sequence[Wanted] | None) -> None:
        """Joins the bus, for those frames at least; with None, for all SV and GOOSE."""

    def maintain(self) -> int:
        """Called a few times a second, outside the loop. Returns how many frames the kernel has dropped since."""

    def listen(self, ethertype: int) -> contextlib.AbstractContextManager[Listener]:
        """A second listener, which hears at least every multicast frame of that type."""

    def close(self) -> None: ...
