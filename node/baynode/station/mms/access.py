"""Who a client is, and whether it may change anything."""

import ipaddress
from typing import Any

from baynode.settings.sections import MmsAccess
from baynode.station.commands import Commands
from baynode.station.mms import library
from baynode.station.mms.library import CONSTRAINTS, Handle, callback, lib, text_in
from baynode.station.mms.proxy import Client, Connection, MmsProxy
from baynode.station.mms.writes import Write
from baynode.station.rate_limit import Requests

_DENY = 1
_WRITING = 1
_BUFFERED_BLOCK = 2
_OPEN_BLOCKS = (3, 6)
"""An unbuffered report block holds nothing to lose. The setting groups' block has checks of its own."""


class Gate:
    def __init__(self, server: Handle, proxy: MmsProxy, access: MmsAccess, commands: Commands) -> None:
        self._proxy, self._certificates, self._commands = proxy, access.writer_certificates, commands
        self._networks = [ipaddress.ip_network(each) for each in access.writers]
        self._connections: dict[Handle, Connection] = {}
        # The library cannot keep a buffered block for an absent client, since to it they all come from loopback.
        self._block_users: dict[str, Client] = {}
        proxy.write_listeners.append(self._on_answer)
        for fc in ("SP", "SV", "CF", "DC", "SE"):
            lib.IedServer_setWriteAccessPolicy(server, CONSTRAINTS[fc], _DENY)
        lib.IedServer_setControlBlockAccessHandler(server, callback(library.BLOCK_ACCESS, self._on_block, False), None)
        on_connection = callback(library.CONNECTION, self._on_connection, None)
        lib.IedServer_setConnectionIndicationHandler(server, on_connection, None)

    def _on_connection(self, _server: Handle, connection: Handle, connected: bool, _unused: Handle) -> None:
        self._connections.pop(connection, None)
        if not connected:
            return
        address = text_in(lib.ClientConnection_getPeerAddress(connection))
        if relayed := self._proxy.connections.get(address):
            self._connections[connection] = relayed
        else:  # a program on this host that has found the library's own port
            self._proxy.turn_away(address)

    def _on_block(self, _unused: Handle, connection: Handle, kind: int, *details: Any) -> bool:
        _, _, name, part, access = details
        if access != _WRITING or kind in _OPEN_BLOCKS:
            return True
        client, block = self._connections[connection].client, text_in(name)
        if kind == _BUFFERED_BLOCK and (self._block_users.get(block, client) == client or self._is_writer(client)):
            return True
        ref = f"LLN0.{block}.{text_in(part)}".rstrip(".")
        cause = "another client has used this block" if kind == _BUFFERED_BLOCK else "only the bay file sets this"
        self.claim(connection, ref)
        self._commands.journal(ref, None, str(client), f"refused, {cause}", self._kind_of(client))
        return False

    def _on_answer(self, client: Client, write: Write) -> None:
        """In the relay's thread."""
        sets_report = write.fc in ("BR", "RP") and not write.failure
        if sets_report and write.fc == "BR":
            self._block_users[write.ref.split(".")[1]] = client
        if not write.journalled:
            kind = Requests.FOR_REPORTS if sets_report else self._kind_of(client)
            self._commands.journal(write.ref, write.value, str(client), write.failure or "done", kind)

    def _is_writer(self, client: Client) -> bool:
        by_address = not self._networks or any(ipaddress.ip_address(client.host) in each for each in self._networks)
        by_certificate = not self._certificates or client.fingerprint in self._certificates
        return bool(self._networks or self._certificates) and by_address and by_certificate

    def _kind_of(self, client: Client) -> Requests:
        return Requests.OF_WRITERS if self._is_writer(client) else Requests.OF_OTHERS

    def describe(self, connection: Handle) -> str:
        return str(self._connections[connection].client)

    def claim(self, connection: Handle, variable: str) -> None:
        """The caller journals the write in hand, so the relay need not."""
        self._connections[connection].writes.claim(variable)

    def permits(self, connection: Handle, ref: str, value: object, variable: str | None = None) -> bool:
        """Journals a refusal; the caller journals any other outcome. `variable` is the name written, if not `ref`."""
        self.claim(connection, variable or ref)
        client = self._connections[connection].client
        if self._is_writer(client):
            return True
        self._commands.journal(
            ref, value, str(client), "refused, the client is not a listed writer", Requests.OF_OTHERS
        )
        return False
