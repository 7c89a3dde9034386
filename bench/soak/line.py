"""Ten seconds of a loaded line, solved once. They hold whole cycles, so they can follow each other for ever."""

import cmath
import dataclasses
import math
import tomllib
from typing import NamedTuple

import tomli_w

from baynode.bay.bay_file import BayFile, parse_bay
from baynode.simulator.scenario.file import overlaid, parse_scenario
from baynode.simulator.switchyard import Switchyard
from baynode.tools.demo import BAY_FOLDER
from baynode.wire.data import SECOND_NS
from baynode.wire.frames import Frames

RATE, HZ, ROUND_S, SLOT_S = 4800, 49.9, 10, 2
FAULT_AT_S, FAULT_MS = 1, 80
_SOURCE_OHM, _LINE_OHM, _KV, _EAST_DEG = 1.2 + 16j, 2.206 + 16.12j, 220, -10


class Fault(NamedTuple):
    kind: str
    at: str
    at_pct: float | None = None

    @property
    def internal(self) -> bool:
        return self.at == "L1"


# One in each slot. At 92 % the near end needs the far end's permission, and at 8 % the far end needs the near end's.
FAULTS = (Fault("AG", "L1", 40), Fault("BC", "E"), Fault("BCG", "L1", 92), Fault("CG", "W"), Fault("ABC", "L1", 8))


def bay_text(end: str) -> str:
    more = {"sv": {"local": {"samples_per_second": RATE}}, "RDRE1": {"keep_mb": 50}}
    return tomli_w.dumps(overlaid(tomllib.loads((BAY_FOLDER / f"{end}.toml").read_text()), more))


def bays() -> dict[str, BayFile]:
    return {end: parse_bay(bay_text(end), end) for end in ("near", "far")}


def load_phasors() -> tuple[complex, complex]:
    """Phase A's voltage and current at the near end, by Ohm's law."""
    source_ohm, line_ohm = (complex(each.real, each.imag * HZ / 50) for each in (_SOURCE_OHM, _LINE_OHM))
    west_v = 1000 * _KV / math.sqrt(3)
    current_a = (west_v - cmath.rect(west_v, math.radians(_EAST_DEG))) / (2 * source_ohm + line_ohm)
    return west_v - source_ohm * current_a, current_a


def one_round(*, faulted: bool) -> dict[str, Frames]:
    """By merging unit, from time 0. Each fault clears itself, so no breaker has to move."""
    source = {"z1_ohm": [_SOURCE_OHM.real, _SOURCE_OHM.imag], "z0_ohm": [2.4, 24]}
    faults = {
        f"F{slot}": {key: value for key, value in fault._asdict().items() if value is not None}
        | {"start_ms": 1000 * (slot * SLOT_S + FAULT_AT_S), "lasts_ms": FAULT_MS, "resistance_ohm": 0.5}
        for slot, fault in enumerate(FAULTS if faulted else ())
    }
    tables = {
        "voltage_kv": _KV,
        "actual_hz": HZ,
        "duration_ms": 1000 * ROUND_S,
        "step_us": 50,
        "source": {"west": {"bus": "W", **source}, "east": {"bus": "E", "angle_deg": _EAST_DEG, **source}},
        "line": {"L1": {"buses": ["W", "E"], "z1_ohm": [_LINE_OHM.real, _LINE_OHM.imag], "z0_ohm": [9.382, 32.77]}},
        "breaker": {"Q1": {"bus": "W", "feeds": "L1"}, "Q2": {"bus": "E", "feeds": "L1"}},
        "unit": {"MU01": {"breaker": "Q1"}, "MU02": {"breaker": "Q2"}},
        "fault": faults,
    }
    return Switchyard(parse_scenario(tables, "soak"), bays(), 0).frames(ROUND_S * SECOND_NS)


def shifted(frames: Frames, by_ns: int) -> Frames:
    """By whole seconds, or smpCnt would be wrong."""
    return dataclasses.replace(frames, times_ns=frames.times_ns + by_ns)
