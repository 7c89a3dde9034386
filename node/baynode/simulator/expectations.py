"""Holds a simulation against what its scenario's `[expect]` says. Times count from the first fault."""

import dataclasses
import json
from typing import Any

from baynode.common.errors import InputError, suggest
from baynode.signals.events import Value, present
from baynode.signals.names import Kind, Signal, SignalError
from baynode.simulator.scenario.file import flat_expectations
from baynode.simulator.simulation import Simulation
from baynode.wire.data import VALIDITY

_FORMS = 'true, false, [from_ms, to_ms], { rises = 2 }, { ends = false }, { value = 5, tolerance = 1 }, or a "value"'


@dataclasses.dataclass(frozen=True)
class Finding:
    subject: str
    expected: str
    found: str
    met: bool


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300


def _is_usable(wanted: Any, kind: Kind) -> bool:
    if isinstance(wanted, dict):
        if wanted.keys() == {"rises"}:
            return kind == Kind.BOOLEAN and _is_number(wanted["rises"])
        if wanted.keys() == {"ends"}:
            return _is_usable(wanted["ends"], kind) and not isinstance(wanted["ends"], list | dict)
        return (
            wanted.keys() == {"value", "tolerance"} and kind != Kind.BOOLEAN and all(map(_is_number, wanted.values()))
        )
    if isinstance(wanted, list):
        return kind == Kind.BOOLEAN and len(wanted) == 2 and all(map(_is_number, wanted)) and wanted[0] <= wanted[1]
    return isinstance(wanted, bool) if kind == Kind.BOOLEAN else isinstance(wanted, str) or _is_number(wanted)


def _check_label(signal: Signal, wanted: object) -> None:
    enumeration = signal.attribute.enumeration
    labels = (
        [*(str(enumeration.label(each)) for each in enumeration.literals), "invalid"] if enumeration else ["invalid"]
    )
    if isinstance(wanted, str) and wanted not in labels:
        raise SignalError(f'it is never "{wanted}"{suggest(wanted, labels) if enumeration else "; it is a number"}')


class Expectations:
    """Made ahead of the run, so that a misspelt one is an InputError and never a signal that stayed false."""

    def __init__(self, simulation: Simulation) -> None:
        self._simulation, scenario = simulation, simulation.scenario
        self._signals: list[tuple[str, Signal, Any]] = []
        # A breaker that is not named must not be tripped.
        self._breakers = {} if scenario.expect is None else {name: "" for name, x in scenario.breaker.items() if x.trip}
        for key, wanted in flat_expectations(scenario.expect or {}).items():
            try:
                self._add(key, wanted)
            except SignalError as error:
                raise InputError(scenario.origin, f"[expect] {key}", str(error)) from None

    def _add(self, key: str, wanted: Any) -> None:
        scenario, (name, _, ref) = self._simulation.scenario, key.partition(".")
        if name in scenario.breaker:
            if ref not in ("", "tripped", "closed") or not isinstance(wanted, str) or wanted.upper().strip("ABC"):
                raise SignalError(f'write {name} = "A" for the poles tripped, or {name}.closed = "ABC" for the end')
            self._breakers[key.removesuffix(".tripped")] = "".join(sorted(set(wanted.upper())))
        elif name in scenario.bay:
            signal = self._simulation.nodes[name].wired.names.find(ref)
            if not _is_usable(wanted, signal.attribute.kind) or signal.attribute.kind in (Kind.QUALITY, Kind.TIME):
                raise SignalError(f"that does not suit this signal; the forms are {_FORMS}")
            _check_label(signal, wanted.get("ends") if isinstance(wanted, dict) else wanted)
            self._signals.append((name, signal, wanted))
        else:
            raise SignalError(f"no bay or breaker {name}{suggest(name, [*scenario.bay, *scenario.breaker])}")

    def _last(self, bay: str, signal: Signal) -> Value:
        point = self._simulation.nodes[bay].wired.engine.bay.table.points[signal.point]
        value = float(point.angle_deg if signal.attribute.kind == Kind.ANGLE else point.value)
        return "invalid" if point.quality & VALIDITY else present(signal.attribute, int(point.bits), value)

    def _judge(self, bay: str, signal: Signal, wanted: Any) -> tuple[str, str, bool]:
        zero_ms, last = self._simulation.zero_ms, self._last(bay, signal)
        history = [(x.t_ms - zero_ms, x.value) for x in self._simulation.events(bay) if x.ref == signal.ref]
        rises_ms = [t_ms for t_ms, value in history if value is True]
        rose = f"rose at {rises_ms[0]:.1f} ms" if rises_ms else "never rose"
        match wanted:
            case bool():
                return "rises" if wanted else "never rises", rose, bool(rises_ms) == wanted
            case [from_ms, to_ms]:
                return (
                    f"rises from {from_ms:g} to {to_ms:g} ms",
                    rose,
                    bool(rises_ms) and from_ms <= rises_ms[0] <= to_ms,
                )
            case {"rises": count}:
                return f"rises {count} times", f"rose {len(rises_ms)} times", len(rises_ms) == count
            case {"ends": value}:
                return f"ends as {json.dumps(value)}", json.dumps(last), last == value
            case {"value": value, "tolerance": tolerance}:
                near = isinstance(last, int | float) and abs(last - value) <= tolerance
                return f"ends as {value:g} ± {tolerance:g}", json.dumps(last), near
        taken = [value for _, value in history] or [last]
        return f"becomes {json.dumps(wanted)}", ", ".join(map(json.dumps, taken[:6])), wanted in taken

    def findings(self) -> list[Finding]:
        yard, found = self._simulation.yard, []
        for key, wanted in self._breakers.items():
            name, _, closed = key.partition(".")
            tripped = {pole for each in yard.commands if each.breaker == name and not each.close for pole in each.poles}
            poles = yard.closed[name] if closed else "".join(sorted(tripped))
            subject = f"{name}: poles {'closed at the end' if closed else 'tripped'}"
            found.append(Finding(subject, wanted or "none", poles or "none", poles == wanted))
        return found + [Finding(f"{bay}.{x.ref}", *self._judge(bay, x, wanted)) for bay, x, wanted in self._signals]
