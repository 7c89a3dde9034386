"""The setting group control block: selecting the active group, and editing one."""

import functools

from baynode.station.mms import library
from baynode.station.mms.access import Gate
from baynode.station.mms.library import Access, Handle, callback, lib, number_in
from baynode.station.mms.served_model import ServedModel
from baynode.station.station import Station


class SettingGroups:
    def __init__(self, server: Handle, model: ServedModel, station: Station, gate: Gate) -> None:
        self._server, self._model, self._gate = server, model, gate
        self._view, self._commands = station.view, station.commands
        self._shown: tuple[int, int] | None = None
        self._edited_group, self._editor, self._edits = 0, "", dict[str, float]()
        self._editing: Handle = 0  # the library takes a confirmation from that connection alone
        block = server, model.group_control
        select, edit = (callback(library.GROUP_CHOICE, each, False) for each in (self._on_select, self._on_edit))
        lib.IedServer_setActiveSettingGroupChangedHandler(*block, select, None)
        lib.IedServer_setEditSettingGroupChangedHandler(*block, edit, None)
        confirm = callback(library.GROUP_CONFIRMATION, self._on_confirm, None)
        lib.IedServer_setEditSettingGroupConfirmationHandler(*block, confirm, None)
        for path, leaf in model.settings["SE"].items():
            write = callback(library.WRITE, functools.partial(self._on_write, path), Access.DENIED)
            lib.IedServer_handleWriteAccessForComplexAttribute(server, leaf.outermost, write, None)

    def _load(self, fc: str, group: int) -> None:
        for path, value in self._view.group_settings(group).items():
            leaf = self._model.settings[fc][path]
            if leaf.attribute.basic_type == "INT32":
                lib.IedServer_updateInt32AttributeValue(self._server, leaf.handle, round(value))
            else:
                lib.IedServer_updateFloatAttributeValue(self._server, leaf.handle, value)

    def follow(self) -> None:
        """A signal can change the group too."""
        group, version = self._view.active_group, int(self._view.shared.process.overrides.version)
        if (group, version) != self._shown:
            self._shown = group, version
            self._load("SG", group)
        if lib.IedServer_getActiveSettingGroup(self._server, self._model.group_control) != group:
            lib.IedServer_changeActiveSettingGroup(self._server, self._model.group_control, group)

    def _on_select(self, _unused: Handle, _block: Handle, group: int, client: Handle) -> bool:
        if not self._gate.permits(client, "LLN0.SGCB.ActSG", group):
            return False
        return not self._commands.select_group(group, self._gate.describe(client))

    def _on_edit(self, _unused: Handle, _block: Handle, group: int, client: Handle) -> bool:
        if not self._gate.permits(client, "LLN0.SGCB.EditSG", group):
            return False
        self._edited_group, self._editor, self._edits = group, self._gate.describe(client), {}
        self._editing = client
        self._commands.journal("LLN0.SGCB.EditSG", group, self._editor, "done")
        self._load("SE", group)
        return True

    def _on_write(self, path: str, _attribute: Handle, value: Handle, client: Handle, _unused: Handle) -> Access:
        """Each value is checked here, since the library lets nothing refuse the confirmation."""
        number = number_in(value)
        if not self._gate.permits(client, path, number, self._model.settings["SE"][path].owner):
            return Access.DENIED
        if refused := self._commands.check_edit(self._edited_group, {**self._edits, path: number}):
            self._commands.journal(path, f"{number:g}", self._editor, f"refused, {refused.detail}")
            return Access.VALUE_INVALID
        self._edits[path] = number
        self._commands.journal(path, f"{number:g}", self._editor, "edited, to be confirmed")
        return Access.GRANTED

    def _on_confirm(self, _unused: Handle, _block: Handle, group: int) -> None:
        self._gate.claim(self._editing, "LLN0.SGCB.CnfEdit")
        self._commands.edit_group(group, self._edits, self._editor)
        self._edits = {}
