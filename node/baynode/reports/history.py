"""A disturbance's events, signal by signal."""

import bisect
import collections
import dataclasses
import math

from baynode.records.disturbance import Disturbance
from baynode.reports.samples import Span
from baynode.signals.events import Event, Value

FLAG_LETTERS = {"phsA": "A", "phsB": "B", "phsC": "C", "neut": "N"}
_ATTRIBUTES = {"general", "dirGeneral", "stVal", "q", *FLAG_LETTERS}


def split_ref(ref: str) -> tuple[str, str]:
    """The data object and the attribute, which is empty for a signal that goes by its bare name."""
    data_object, _, attribute = ref.rpartition(".")
    return (data_object, attribute) if attribute in _ATTRIBUTES else (ref, "")


class History:
    def __init__(self, disturbance: Disturbance) -> None:
        self._initial = disturbance.initial
        changes: dict[str, list[Event]] = collections.defaultdict(list)
        for event in disturbance.events:
            earlier = changes[event.ref]
            # Stamps taken on arrival can step back, while the order of a signal's changes is certain.
            late = earlier and earlier[-1].t_ms > event.t_ms
            earlier.append(dataclasses.replace(event, t_ms=earlier[-1].t_ms) if late else event)
        self.changes: dict[str, list[Event]] = dict(changes)  # in the order of their first change

    def value(self, ref: str, time_ms: float) -> Value | None:
        events = self.changes.get(ref, [])
        passed = bisect.bisect_right(events, time_ms, key=lambda event: event.t_ms)
        return events[passed - 1].value if passed else self._initial.get(ref)

    def spans(self, ref: str, value: Value = True) -> list[Span]:
        """While it had that value. An end that lies outside the record is infinite."""
        spans, since_ms = [], -math.inf if self._initial.get(ref) == value else None
        for event in self.changes.get(ref, []):
            if event.value == value and since_ms is None:
                since_ms = event.t_ms
            elif event.value != value and since_ms is not None:
                spans.append((since_ms, event.t_ms))
                since_ms = None
        return spans if since_ms is None else [*spans, (since_ms, math.inf)]

    def span_at(self, ref: str, time_ms: float) -> Span | None:
        return next((span for span in self.spans(ref) if span[0] <= time_ms < span[1]), None)

    def letters(self, data_object: str, time_ms: float) -> str:
        """The phases that it named then, and N for earth."""
        return "".join(each for flag, each in FLAG_LETTERS.items() if self.value(f"{data_object}.{flag}", time_ms))

    def risen(self, nodes: list[str], data_object: str) -> dict[str, float]:
        """When each of those nodes first had it true, earliest first."""
        spans = {node: self.spans(f"{node}.{data_object}.general") for node in nodes}
        return dict(sorted(((node, each[0][0]) for node, each in spans.items() if each), key=lambda item: item[1]))
