"""A file of states and ramps: phasors that are held or swept, with no jump in phase from one to the next."""

import dataclasses
import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Final, Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import AfterValidator, Field

from baynode.common.errors import InputError, suggest
from baynode.settings.base import Section
from baynode.settings.tables import in_section
from baynode.settings.validation import validate
from baynode.simulator.grid.instruments import Floats
from baynode.simulator.scenario.plant_sections import Degrees, Hertz, Poles
from baynode.tools.inject.open_loop import Indices, OpenLoop, bay_to_feed, tracks_for
from baynode.tools.inject.options import Options
from baynode.tools.inject.programme import Schedule, played_s
from baynode.wire.data import SECOND_NS

MAX_STATES: Final = 1000
_HIGHEST_ORDER: Final = 50
_CHANNELS: Final = ("Ia", "Ib", "Ic", "Va", "Vb", "Vc")


def _three_phases(value: list[Any]) -> list[list[float]]:
    if len(value) == 2 and not any(isinstance(each, list) for each in value):
        value = [[value[0], value[1] - 120 * phase] for phase in range(3)]
    if len(value) != 3 or not all(isinstance(each, list) and len(each) == 2 for each in value):
        raise ValueError("must be [RMS, degrees] for a balanced set, or a list of three such pairs")
    if not all(0 <= rms <= 1e7 and abs(degrees) <= 36_000 for rms, degrees in value):
        raise ValueError("an RMS value must be from 0 to 10,000,000, and an angle within 36,000 degrees")
    return value


Phasors = Annotated[list[float | list[float]], AfterValidator(_three_phases)]


class Harmonic(Section):
    order: Annotated[int, Field(ge=2, le=_HIGHEST_ORDER)]
    """A multiple of the state's frequency."""
    pct: Annotated[float, Field(ge=0, le=1000)]
    """Of the channel's fundamental."""
    angle_deg: Degrees = 0
    """Of its sine, as the channel's fundamental rises through zero."""
    quantity: Literal["both", "currents", "voltages"] = "currents"
    """What carries it."""
    phases: Poles = "ABC"
    """Likewise."""


class Quantities(Section):
    """What is left out stays as it was."""

    currents_a: Phasors | None = None
    """Primary."""
    voltages_v: Phasors | None = None
    """Primary, phase to earth."""
    frequency_hz: Hertz | None = None
    """Of both."""
    harmonics: Annotated[list[Harmonic], Field(max_length=64)] | None = None
    """All of them; `[]` for none."""


class Ramped(Quantities):
    to: Quantities = Quantities()
    """What they have become at the state's end."""


class State(Ramped):
    name: str | None = None
    """Default: its number."""
    duration_ms: Annotated[float, Field(ge=0.1, le=86_400_000)]
    """How long it lasts."""
    steps: Annotated[int, Field(ge=2, le=1_000_000)] | None = None
    """Makes its ramp a staircase of this many levels, the first and last among them."""
    fault: bool = False
    """Trips are timed from the start of the first such state. Default: of the second state, if there is one."""
    stream: dict[str, Ramped] = Field(default_factory=dict)
    """By the name of a bay's stream, what differs for that one."""


class _Top(Section):
    title: str = ""
    frequency_hz: Literal[50, 60] | None = None


@dataclasses.dataclass(frozen=True)
class _Setting:
    """Arrays have a column for each channel."""

    rms: Floats
    angles_deg: Floats
    frequency_hz: float
    harmonics: Mapping[int, NDArray[np.complex128]]  # by order, as shares of the fundamental

    def changed(self, *changes: Quantities) -> "_Setting":
        phasors, frequency_hz, harmonics = np.column_stack([self.rms, self.angles_deg]), self.frequency_hz, None
        for change in changes:
            phasors[:3] = change.currents_a or phasors[:3]
            phasors[3:] = change.voltages_v or phasors[3:]
            frequency_hz = change.frequency_hz or frequency_hz
            harmonics = harmonics if change.harmonics is None else change.harmonics
        shares: dict[int, NDArray[np.complex128]] = {}
        for each in harmonics or ():
            firsts = {"both": (0, 3), "currents": (0,), "voltages": (3,)}[each.quantity]
            columns = [first + "ABC".index(phase) for first in firsts for phase in each.phases]
            share = each.pct / 100 * np.exp(1j * math.radians(each.angle_deg))
            shares.setdefault(each.order, np.zeros(6, complex))[columns] += share
        return _Setting(phasors[:, 0], phasors[:, 1], frequency_hz, self.harmonics if harmonics is None else shares)


@dataclasses.dataclass(frozen=True)
class _Stretch:
    first: _Setting
    last: _Setting
    duration_s: float
    steps: int | None = None

    def _progress(self, times_s: Floats) -> tuple[Floats, Floats]:
        """How far the ramp has come, from 0 to 1, and the integral of that in seconds."""
        gone, steps = times_s / self.duration_s, self.steps
        if not steps:
            return gone, gone * times_s / 2
        level = np.clip(np.floor(gone * steps + 1e-9), 0, steps - 1)
        area = level * (level - 1) / 2 + level * (gone * steps - level)
        return level / (steps - 1), area * self.duration_s / (steps * (steps - 1))

    def turns_in(self, times_s: Any) -> Any:
        first_hz, last_hz = self.first.frequency_hz, self.last.frequency_hz
        return first_hz * times_s + (last_hz - first_hz) * self._progress(times_s)[1]

    @property
    def highest_hz(self) -> float:
        return max(self._harmonics(), default=1) * max(self.first.frequency_hz, self.last.frequency_hz)

    def _harmonics(self) -> dict[int, tuple[NDArray[np.complex128], NDArray[np.complex128]]]:
        first, last, none = self.first.harmonics, self.last.harmonics, np.zeros(6, complex)
        return {order: (first.get(order, none), last.get(order, none)) for order in sorted({*first, *last})}

    def samples(self, times_s: Floats, turns_before: Floats) -> Floats:
        first, last, (progress, _) = self.first, self.last, self._progress(times_s)
        turns = turns_before + self.turns_in(times_s)

        def swept(start: NDArray[Any], end: NDArray[Any]) -> NDArray[Any]:
            return np.asarray(start + np.outer(progress, end - start))

        angles = math.tau * turns[:, None] + np.radians(swept(first.angles_deg, last.angles_deg))
        wave = np.sin(angles)
        for order, ends in self._harmonics().items():
            wave += (swept(*ends) * np.exp(1j * order * angles)).imag
        return np.asarray(math.sqrt(2) * swept(first.rms, last.rms) * wave)

    def ramped(self, time_s: float) -> dict[str, float]:
        first, last, progress = self.first, self.last, float(self._progress(np.array([time_s]))[0][0])
        ends: dict[str, tuple[Any, Any]] = {"frequency_hz": (first.frequency_hz, last.frequency_hz)}
        for column, name in enumerate(_CHANNELS):
            ends[f"{name}_{'a' if column < 3 else 'v'}"] = first.rms[column], last.rms[column]
            ends[f"{name}_deg"] = first.angles_deg[column], last.angles_deg[column]
            for order, (start, end) in self._harmonics().items():
                ends[f"{name}_h{order}_pct"] = 100 * start[column], 100 * end[column]
        values = {name: start + progress * (end - start) for name, (start, end) in ends.items() if start != end}
        return {name: round(float(abs(x) if isinstance(x, complex) else x), 4) for name, x in values.items()}


class _Sequence:
    """One stream's shot. It holds the first state's start before the states, and again after them."""

    def __init__(self, states: Sequence[_Stretch], rate: int, duration_s: float, schedule: Schedule) -> None:
        self._rate, self._lead_in_s, rest = rate, schedule.lead_in_ns / SECOND_NS, states[0].first
        starts_s = itertools.accumulate((each.duration_s for each in states), initial=0.0)
        played = [(start_s, each) for start_s, each in zip(starts_s, states, strict=False) if start_s < duration_s]
        holding = _Stretch(rest, rest, 1)
        self._starts_s = np.array([-self._lead_in_s, *(start_s for start_s, _ in played), duration_s])
        self._stretches = [holding, *(each for _, each in played), holding]
        lengths_s = np.diff(self._starts_s, append=schedule.period_ns / SECOND_NS - self._lead_in_s)
        turns = [each.turns_in(length_s) for each, length_s in zip(self._stretches, lengths_s, strict=True)]
        self._turns_before, self._turns_a_shot = (np.cumsum([0, *turns]) - turns[0]) % 1, sum(turns) % 1

    def _index(self, times_s: Any) -> Any:
        return np.maximum(np.searchsorted(self._starts_s, times_s + 1e-9, "right") - 1, 0)

    def __call__(self, shots: Indices, numbers: Indices) -> Floats:
        times_s, rows = numbers / self._rate, np.empty((len(numbers), 6))
        indices = self._index(times_s)
        for index in np.unique(indices):
            own = indices == index
            turns = self._turns_before[index] + shots[own] * self._turns_a_shot % 1
            rows[own] = self._stretches[index].samples(times_s[own] - self._starts_s[index], turns)
        return rows

    def doing(self, time_s: float) -> tuple[int | None, dict[str, float]]:
        """The state's index, and its ramps' values."""
        index = int(self._index(time_s - self._lead_in_s))
        if not 0 < index < len(self._stretches) - 1:
            return None, {}
        return index - 1, self._stretches[index].ramped(time_s - self._lead_in_s - self._starts_s[index])


def _stretches(states: Sequence[State], stream: str, nominal_hz: int) -> list[_Stretch]:
    setting, stretches = _Setting(np.zeros(6), np.zeros(6), nominal_hz, {}), []
    for state in states:
        own = state.stream.get(stream, Ramped())
        first = setting.changed(state, own)
        setting = first.changed(state.to, own.to)
        stretches.append(_Stretch(first, setting, state.duration_ms / 1000, state.steps))
    return stretches


def _parse(source: str, tables: dict[str, Any]) -> tuple[_Top, list[State]]:
    listed, states = tables.pop("state"), []
    if not isinstance(listed, list) or not 1 <= len(listed) <= MAX_STATES:
        raise InputError(source, "state", f"must be 1 to {MAX_STATES} sections, each written [[state]]")
    for number, table in enumerate(listed, 1):
        with in_section(source, f"state {number}"):
            states.append(validate(State, table))
    with in_section(source, ""):
        return validate(_Top, tables, ["state"]), states


class States(OpenLoop):
    """Raises InputError."""

    def __init__(self, source: str, tables: dict[str, Any], options: Options) -> None:
        options.refuse("a file of states", "case", "map", "send_goose")
        top, states = _parse(source, tables)
        bay = bay_to_feed(options, top.frequency_hz or 50)
        nominal_hz, rates = bay.device.frequency_hz, {name: bay.samples_per_second(name) for name in bay.streams}
        if top.frequency_hz not in (None, nominal_hz):
            raise InputError(source, "frequency_hz", f"is {top.frequency_hz}, and {bay.source} has {nominal_hz}")
        stretches = {name: _stretches(states, name, nominal_hz) for name in rates}
        for index, state in enumerate(states):
            for name in state.stream.keys() - rates.keys():
                raise InputError(source, f"[state {index + 1}] stream", f"no stream {name}{suggest(name, rates)}")
            for name, rate in rates.items():
                if 2 * stretches[name][index].highest_hz >= rate:
                    cause = f"one is too high for {rate} samples a second"
                    raise InputError(source, f"[state {index + 1}] harmonics", cause)

        duration_s = played_s(sum(each.duration_ms for each in states) / 1000, options)
        schedule = Schedule.of(duration_s, rates.values(), options)
        self._names = [each.name or f"state {number}" for number, each in enumerate(states, 1)]
        self._sequences = {name: _Sequence(stretches[name], rates[name], duration_s, schedule) for name in rates}
        fault = next((index for index, each in enumerate(states) if each.fault), min(1, len(states) - 1))
        self.timed_from = f"the start of {self._names[fault]}"
        zero_s = sum(each.duration_ms for each in states[:fault]) / 1000
        super().__init__(tracks_for(bay, self._sequences, schedule, options), schedule, options, zero_s)

    def doing(self, time_s: float) -> tuple[str | None, dict[str, float]]:
        index, values = None, dict[str, float]()
        for name, sequence in self._sequences.items():
            index, ramped = sequence.doing(time_s)
            values |= {f"{name}.{key}" if len(self._sequences) > 1 else key: x for key, x in ramped.items()}
        return None if index is None else self._names[index], values
