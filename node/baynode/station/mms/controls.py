"""One controllable data object. The library keeps its select state; the protection process decides."""

import ctypes
import time

from baynode.model.classes import OPERATE_TIMEOUT_MS
from baynode.protection.control.xcbr import CLOSED, OPEN
from baynode.protection.node import Refusal
from baynode.signals.names import Control
from baynode.station.commands import Refused
from baynode.station.mms import library
from baynode.station.mms.access import Gate
from baynode.station.mms.library import Access, Handle, Progress, callback, lib, number_in, text_in
from baynode.station.station import Station

_CANCELLED = 1
_UNSELECTED = {_CANCELLED: "selection cancelled", 2: "selection timed out", 5: "selection ended with the connection"}


class Controllable:
    """`selections` is shared by all. It holds the selected data object of each switch, which has two."""

    def __init__(
        self, server: Handle, handle: Handle, ref: str, station: Station, gate: Gate, selections: dict[str, str]
    ) -> None:
        target = station.view.names.modelled[ref]
        self._ref, self._control, self._commands, self._gate = ref, target.control, station.commands, gate
        self._switch, self._selections = target.commanded_through or ref, selections
        self._point = station.view.engine.bay.table.points[target.point]
        self._client: Handle = 0
        self._origin, self._deadline_s = "", 0.0
        check = callback(library.CONTROL_CHECK, self._check, Access.DENIED)
        lib.IedServer_setPerformCheckHandler(server, handle, check, None)
        # The library answers the client after this one, so a refusal here is still a negative response.
        execute = callback(library.CONTROL_CHECK, self._execute, Progress.FAILED)
        lib.IedServer_setWaitForExecutionHandler(server, handle, execute, None)
        finish = callback(library.CONTROL_END, self._finish, Progress.FAILED)
        lib.IedServer_setControlHandler(server, handle, finish, None)
        selection = callback(library.SELECTION, self._on_selection, None)
        lib.IedServer_setSelectStateChangedHandler(server, handle, selection, None)

    def _held_elsewhere(self) -> Refused | None:
        held = self._selections.get(self._switch, self._ref)
        return None if held == self._ref else Refused(Refusal.OBJECT_ALREADY_SELECTED, f"{held} is selected")

    def _check(self, action: Handle, _unused: Handle, value: Handle, test: bool, _interlock_check: bool) -> Access:
        """The interlocking holds whatever the client asks."""
        client, number = lib.ControlAction_getClientConnection(action), number_in(value)
        selecting = lib.ControlAction_isSelect(action)
        if not self._gate.permits(client, self._ref, number, f"{self._ref}.{'SBOw' if selecting else 'Oper'}"):
            lib.ControlAction_setAddCause(action, Refusal.NO_ACCESS_AUTHORITY)
            return Access.DENIED
        length = ctypes.c_int()
        ident = ctypes.string_at(lib.ControlAction_getOrIdent(action, ctypes.byref(length)), length.value)
        origin = f'{self._gate.describe(client)}, orCat {lib.ControlAction_getOrCat(action)} "{text_in(ident)}"'
        origin += ", test" if test else ""
        if refused := self._held_elsewhere() or self._commands.check(self._ref, number, test=test):
            self._commands.journal(self._ref, number, origin, f"refused, {refused.detail}")
            lib.ControlAction_setAddCause(action, refused.cause)
            return Access.DENIED
        self._client, self._origin = client, origin
        if selecting:
            self._commands.journal(self._ref, number, origin, "selected")
        return Access.GRANTED

    def _execute(self, action: Handle, _unused: Handle, value: Handle, test: bool, _synchro_check: bool) -> Progress:
        if refused := self._commands.control(self._ref, number_in(value), self._origin, test=test):
            lib.ControlAction_setAddCause(action, refused.cause)
            return Progress.FAILED
        self._deadline_s = time.monotonic() + OPERATE_TIMEOUT_MS / 1000
        return Progress.DONE

    def _finish(self, action: Handle, _unused: Handle, value: Handle, _test: bool) -> Progress:
        if self._control != Control.SWITCH:
            return Progress.DONE
        close = number_in(value)
        if self._point.value == (CLOSED if close else OPEN):
            self._commands.journal(self._ref, close, self._origin, "position reached", None)
            return Progress.DONE
        if time.monotonic() < self._deadline_s:
            return Progress.WAITING
        self._commands.journal(self._ref, close, self._origin, "failed, the position was not reached in time", None)
        lib.ControlAction_setAddCause(action, Refusal.TIME_LIMIT_OVER)
        return Progress.FAILED

    def _on_selection(self, _action: Handle, _unused: Handle, selected: bool, reason: int) -> None:
        if selected:
            self._selections[self._switch] = self._ref
        elif not self._held_elsewhere():
            self._selections.pop(self._switch, None)
        if reason == _CANCELLED:
            self._gate.claim(self._client, f"{self._ref}.Cancel")
        if reason in _UNSELECTED:
            self._commands.journal(self._ref, None, self._origin, _UNSELECTED[reason])
