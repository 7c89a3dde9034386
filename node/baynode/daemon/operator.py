"""Takes commands from the station process: checks each, stores what must last, and posts it to the loop."""

import contextlib
import dataclasses
import json
import logging
import socket
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from baynode.bay.wiring import WiredBay
from baynode.common.errors import InputError
from baynode.daemon.overrides import Overrides, load_overrides, store_overrides
from baynode.engine.state import Action
from baynode.protection.node import Refusal
from baynode.signals import names
from baynode.signals.names import Control, DataObject, Kind
from baynode.signals.table import GENERAL, is_true, is_valid

log = logging.getLogger(__name__)

MAX_MESSAGE_BYTES = 1 << 17
_POLL_S = 0.001


class RefusedError(Exception):
    def __init__(self, refusal: Refusal, detail: str = "") -> None:
        super().__init__(detail or refusal.name.lower().replace("_", " "))
        self.refusal = refusal


def _is_boolean(target: DataObject) -> bool:
    return target.data_class.attributes[0].kind == Kind.BOOLEAN


class Operator:
    """`wait` lets the engine run on a little; `show` is told the operator's overrides whenever they change."""

    def __init__(
        self,
        wired: WiredBay,
        folder: Path | None,
        show: Callable[[Overrides], None],
        wait: Callable[[], None] | None = None,
    ) -> None:
        self._wired, self._engine, self._bay, self._folder = wired, wired.engine, wired.settings, folder
        self._show, self._wait = show, wait or (lambda: time.sleep(_POLL_S))
        self._targets = {each.ref: each for each in wired.names.objects.values() if each.control}
        initial = {ref: each.initial or 0 for ref, each in self._targets.items() if each.control == Control.STORED}
        self._overrides = (load_overrides(folder) if folder else Overrides()).still_valid_for(self._bay, initial)
        self._restore()
        show(self._overrides)

    def _restore(self) -> None:
        """Before the loop starts."""
        for ref, (_, value) in self._overrides.controls.items():
            point = self._engine.bay.table.points[self._targets[ref].point]
            point.bits, point.value = self._checked(self._targets[ref], value)
            log.warning("%s is as a command left it, and not as in the bay file", ref)
        self._engine.groups.selected = self._overrides.selected_group
        if self._overrides.edits:
            self._prepare(self._overrides)
            self._engine.groups.bank = 1 - self._engine.groups.bank
            log.warning("settings edited by command are in force in group %s", ", ".join(self._overrides.edits))

    def _prepare(self, overrides: Overrides) -> None:
        groups = [overrides.group_settings(self._bay, n + 1) for n in range(self._bay.group_count)]
        warnings = self._wired.prepare_groups(groups)
        for warning in (each for each in warnings if each not in self._wired.warnings):
            log.warning("%s", warning)

    def _post(self, action: Action, point: int = 0, bits: int = 0, value: float = 0) -> None:
        mailbox = self._engine.mailbox
        mailbox.action, mailbox.point, mailbox.bits, mailbox.value = action, point, bits, value
        mailbox.posted += 1
        while mailbox.done != mailbox.posted:
            self._wait()
        if mailbox.refusal != Refusal.NONE:
            raise RefusedError(Refusal(mailbox.refusal))

    def _keep(self, overrides: Overrides) -> None:
        """Ahead of the change itself, so that a restart never undoes what an operator was told is done."""
        try:
            if self._folder:
                store_overrides(self._folder, overrides)
        except OSError as error:
            raise RefusedError(Refusal.BLOCKED_BY_PROCESS, f"cannot be stored: {error.strerror}") from None
        self._overrides = overrides
        self._show(overrides)

    @staticmethod
    def _checked(target: DataObject, value: float) -> tuple[int, float]:
        """The point's flags and value."""
        if _is_boolean(target):
            return GENERAL if value else 0, 0
        if value not in names.MODES.literals:
            raise RefusedError(Refusal.INCONSISTENT_PARAMETERS, f"{value} is not a mode")
        return 0, value

    def _check_mode(self, target: DataObject, test: bool) -> None:
        """Mod and Sim are how a device enters and leaves test, so they are taken in any mode."""
        node, _, name = target.ref.partition(".")
        if name in ("Mod", "Sim"):
            return
        behaviour = self._engine.bay.table.points[self._wired.names.find(f"{node}.Beh").point].value
        blocked = behaviour in (names.BLOCKED, names.TEST_BLOCKED) and target.control == Control.SWITCH
        if behaviour == names.OFF or blocked or test != (behaviour in (names.TEST, names.TEST_BLOCKED)):
            kind = "a test command" if test else "an ordinary command"
            raise RefusedError(Refusal.BLOCKED_BY_MODE, f"{kind}, and {node} is {names.MODES.label(int(behaviour))}")

    def control(self, ref: str, value: float, *, test: bool = False, check_only: bool = False) -> None:
        """Each command raises RefusedError."""
        target = self._targets.get(ref)
        if target is None:
            raise RefusedError(Refusal.NOT_SUPPORTED)
        self._check_mode(target, test)
        if target.commanded_through:
            target = self._targets[target.commanded_through]
            self._check_mode(target, test)
        if target.control == Control.SWITCH:
            self._post(Action.CHECK if check_only else Action.OPERATE, target.point, 0, bool(value))
            return
        bits, number = self._checked(target, value)
        if check_only:
            return
        if target.control == Control.STORED:
            controls = {**self._overrides.controls, ref: (target.initial or 0, float(bits or number))}
            self._keep(
                dataclasses.replace(self._overrides, controls={k: v for k, v in controls.items() if v[0] != v[1]})
            )
            self._post(Action.STORE, target.point, bits, number)
        elif value:
            self._post(Action.PULSE, target.point)

    def _check_group(self, group: int) -> None:
        if not 1 <= group <= self._bay.group_count:
            raise RefusedError(Refusal.INCONSISTENT_PARAMETERS, f"there is no group {group}")

    def select_group(self, group: int) -> None:
        self._check_group(group)
        for number, each in enumerate(self._bay.groups, 1):
            table, condition = self._engine.bay.table, self._engine.groups.conditions[number - 1]
            if number != group and is_true(table, condition):
                raise RefusedError(Refusal.BLOCKED_BY_PROCESS, f"group {number} is held by {each.when}")
            if not is_valid(table, condition):
                raise RefusedError(Refusal.BLOCKED_BY_PROCESS, f"the group cannot change while {each.when} is unknown")
        self._keep(dataclasses.replace(self._overrides, selected_group=group))
        self._post(Action.SELECT_GROUP, value=group)

    def edit_group(self, group: int, values: Mapping[str, float], *, check_only: bool = False) -> None:
        """All or nothing."""
        self._check_group(group)
        originals = self._bay.group_settings(group)
        for path in values.keys() - originals.keys():
            raise RefusedError(Refusal.NOT_SUPPORTED, f"{path} cannot be edited")
        edits = self._overrides.edits.get(str(group), {}) | {
            path: (originals[path], value) for path, value in values.items()
        }
        edited = {
            **self._overrides.edits,
            str(group): {path: pair for path, pair in edits.items() if pair[0] != pair[1]},
        }
        overrides = dataclasses.replace(
            self._overrides, edits={number: table for number, table in edited.items() if table}
        )
        try:
            self._prepare(overrides)
        except InputError as error:
            raise RefusedError(Refusal.INCONSISTENT_PARAMETERS, f"{error.place}: {error.cause}") from None
        if not check_only:
            self._keep(overrides)
            self._post(Action.SWITCH_BANK)

    def serve(self, link: socket.socket) -> None:
        """For ever, in a thread of its own."""
        commands: dict[str, Callable[..., None]] = {
            each.__name__: each for each in (self.control, self.select_group, self.edit_group)
        }
        while message := link.recv(MAX_MESSAGE_BYTES):
            request = json.loads(message)
            answer: dict[str, Any] = {"id": request["id"], "refusal": Refusal.NONE, "detail": ""}
            try:
                # A command that waited while this process was held up must not surprise anybody later.
                if time.monotonic() > request["by_s"] or not self._engine.started:
                    raise RefusedError(Refusal.TIME_LIMIT_OVER)
                commands[request["command"]](**request["arguments"])
            except RefusedError as error:
                answer |= {"refusal": error.refusal, "detail": str(error)}
            except Exception:
                # Without this thread, nobody could bring the device back from test or off.
                log.exception("a command failed")
                answer |= {"refusal": Refusal.NOT_SUPPORTED, "detail": "it failed; see the log"}
            with contextlib.suppress(OSError):
                link.send(json.dumps(answer).encode(), socket.MSG_DONTWAIT)
