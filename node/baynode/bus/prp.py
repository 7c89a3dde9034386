"""Two interfaces as one bus. The loop adds the trailers and discards the second copies."""

import contextlib
from collections.abc import Sequence

from baynode.bus.bus import Listener
from baynode.bus.packet import PacketBus
from baynode.bus.ports import Ports
from baynode.bus.socket_filter import Wanted
from baynode.common.errors import InputError


class PrpBus:
    def __init__(self, interface_a: str, interface_b: str) -> None:
        if interface_a == interface_b:
            raise InputError("--interface-b", "", "PRP needs two different interfaces")
        self._lans = (PacketBus(interface_a), PacketBus(interface_b, "--interface-b"))
        self.name = f"{interface_a} and {interface_b}"
        self.source_mac = self._lans[0].source_mac  # on both, or no peer could match the copies

    @property
    def links_up(self) -> list[bool]:
        return [up for lan in self._lans for up in lan.links_up]

    def attach(self, into: Ports, wanted: Sequence[Wanted] | None) -> None:
        for lan in self._lans:
            lan.attach(into, wanted)

    def maintain(self) -> int:
        return sum(lan.maintain() for lan in self._lans)

    def listen(self, ethertype: int) -> contextlib.AbstractContextManager[Listener]:
        return self._lans[0 if self.links_up[0] else 1].listen(ethertype)

    def close(self) -> None:
        for lan in self._lans:
            lan.close()
