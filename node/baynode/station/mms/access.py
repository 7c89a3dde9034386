"""Who a client is, and whether it may change anything."""

import ipaddress
from typing import Any

from baynode.settings.sections import MmsAccess
from baynode.station.commands import Commands
from baynode.station.mms import library
from baynode.station.mms.entrance import Client, Entrance
from baynode.station.mms.library import CONSTRAINTS, Handle, callback, lib, text_in

_DENY = 1
_WRITING = 1
_OPEN_BLOCKS = (2, 3, 6)
"""Any client may set up its own reports. The setting groups' block has checks of its own."""


class Gate:
    def __init__(self, server: Handle, entrance: Entrance, access: MmsAccess, commands: Commands) -> None:
        self._entrance, self._certificates, self._commands = entrance, access.writer_certificates, commands
        self._networks = [ipaddress.ip_network(each) for each in access.writers]
        self._clients: dict[Handle, Client] = {}
        for fc in ("SP", "SV", "CF", "DC", "SE"):
            lib.IedServer_setWriteAccessPolicy(server, CONSTRAINTS[fc], _DENY)
        lib.IedServer_setControlBlockAccessHandler(server, callback(library.BLOCK_ACCESS, self._on_block, False), None)
        on_connection = callback(library.CONNECTION, self._on_connection, None)
        lib.IedServer_setConnectionIndicationHandler(server, on_connection, None)

    def _on_connection(self, _server: Handle, connection: Handle, connected: bool, _unused: Handle) -> None:
        self._clients.pop(connection, None)
        if not connected:
            return
        address = text_in(lib.ClientConnection_getPeerAddress(connection))
        if client := self._entrance.clients.get(address):
            self._clients[connection] = client
        else:  # a program on this host that has found the library's own port
            self._entrance.turn_away(address)

    def _on_block(self, _unused: Handle, connection: Handle, kind: int, *details: Any) -> bool:
        _, _, name, part, access = details
        if access != _WRITING or kind in _OPEN_BLOCKS:
            return True
        ref = f"LLN0.{text_in(name)}.{text_in(part)}"
        self._commands.journal(ref, None, self.describe(connection), "refused, only the bay file sets this")
        return False

    def describe(self, connection: Handle) -> str:
        return str(self._clients[connection])

    def permits(self, connection: Handle, ref: str, value: object) -> bool:
        """Journals a refusal."""
        client = self._clients[connection]
        by_address = not self._networks or any(ipaddress.ip_address(client.host) in each for each in self._networks)
        by_certificate = not self._certificates or client.fingerprint in self._certificates
        if (self._networks or self._certificates) and by_address and by_certificate:
            return True
        self._commands.journal(ref, value, str(client), "refused, the client is not a listed writer")
        return False
