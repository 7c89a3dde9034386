"""Passes commands to the protection process, and journals every one, carried out or not. For any thread."""

import asyncio
import dataclasses
import json
import socket
import threading
import time
from collections.abc import Mapping
from typing import Any

from baynode.daemon.operator import MAX_MESSAGE_BYTES
from baynode.protection.node import Refusal
from baynode.station.event_logger import EventLogger
from baynode.station.rate_limit import RateLimit, Requests
from baynode.station.view import NodeView

_START_WITHIN_S = 1.0
_ANSWER_WITHIN_S = 3.0
_COUNT_AFTER_S = 300


@dataclasses.dataclass(frozen=True)
class Refused:
    cause: Refusal
    detail: str


class Commands:
    """Each blocks for the answer, usually a few milliseconds. `origin` says who asked, for the journal."""

    def __init__(self, link: socket.socket, view: NodeView, event_logger: EventLogger) -> None:
        self._link, self._view, self._event_logger = link, view, event_logger
        self._loop, self._lock = asyncio.get_running_loop(), threading.Lock()
        self._rate_limits = {kind: RateLimit(view.bay.journal.max_events) for kind in Requests}
        link.settimeout(_ANSWER_WITHIN_S)

    def journal(
        self, ref: str, value: Any, origin: str, outcome: str, kind: Requests | None = Requests.OF_WRITERS
    ) -> None:
        """Also for what the server refuses or completes by itself. With no `kind`, it is never left out."""
        self._loop.call_soon_threadsafe(self._add, ref, value, origin, outcome, kind, time.time_ns())

    def _add(self, ref: str, value: Any, origin: str, outcome: str, kind: Requests | None, time_ns: int) -> None:
        if kind is None or self._rate_limits[kind].admits(origin, self._loop.time()):
            self._event_logger.add("command", ref, value, f"{origin}: {outcome}", time_ns)
        elif self._rate_limits[kind].left_out == 1:
            self._loop.call_later(_COUNT_AFTER_S, self.count_left_out, kind)

    def count_left_out(self, kind: Requests) -> None:
        """Journals how many were over their rate limit. For the event loop's thread alone."""
        rate_limit = self._rate_limits[kind]
        if rate_limit.left_out:
            detail = f"{kind.value} were too many to journal; the last came from {rate_limit.last_origin}"
            self._event_logger.add("gap", "commands", rate_limit.left_out, detail)
            rate_limit.left_out = 0

    def check(self, ref: str, value: float, *, test: bool) -> Refused | None:
        """Whether `control` would be carried out now. It changes and journals nothing."""
        return self._ask("control", ref=ref, value=value, test=test, check_only=True)

    def control(self, ref: str, value: float, origin: str, *, test: bool) -> Refused | None:
        """`ref` is a data object's, such as CSWI1.Pos; true closes."""
        return self._journalled(ref, value, origin, self._ask("control", ref=ref, value=value, test=test))

    def select_group(self, group: int, origin: str) -> Refused | None:
        return self._journalled("LLN0.SGCB.ActSG", group, origin, self._ask("select_group", group=group))

    def check_edit(self, group: int, values: Mapping[str, float]) -> Refused | None:
        """Whether `edit_group` would be carried out. It changes and journals nothing."""
        return self._ask("edit_group", group=group, values=dict(values), check_only=True)

    def edit_group(self, group: int, values: Mapping[str, float], origin: str) -> Refused | None:
        """Validates, stores and applies them, all or none."""
        before = self._view.group_settings(group) if 1 <= group <= self._view.bay.group_count else {}
        refused = self._ask("edit_group", group=group, values=dict(values))
        for path, value in {} if refused else values.items():
            if value != before[path]:
                key = path if group == 1 else f"group.{group}.{path}"
                self._loop.call_soon_threadsafe(
                    self._event_logger.add, "setting", key, value, f"was {before[path]}; {origin}"
                )
        return self._journalled("LLN0.SGCB.CnfEdit", group, origin, refused)

    def _journalled(self, ref: str, value: Any, origin: str, refused: Refused | None) -> Refused | None:
        if refused:
            self.journal(ref, value, origin, f"refused, {refused.detail}")
        else:
            self.journal(ref, value, origin, "done", None)
        return refused

    def _ask(self, command: str, **arguments: Any) -> Refused | None:
        with self._lock:
            request = {"id": time.monotonic_ns(), "by_s": time.monotonic() + _START_WITHIN_S}
            try:
                self._link.send(json.dumps({**request, "command": command, "arguments": arguments}).encode())
                while (answer := json.loads(self._link.recv(MAX_MESSAGE_BYTES)))["id"] != request["id"]:
                    pass  # to a request that we, or the station process before us, gave up on
            except (OSError, ValueError):
                return Refused(Refusal.TIME_LIMIT_OVER, "no answer from the protection process, which may yet obey")
        return None if answer["refusal"] == Refusal.NONE else Refused(Refusal(answer["refusal"]), answer["detail"])
