"""Scenarios written in a test, and their samples."""

import cmath
import math
import tomllib

import numpy as np

from baynode.simulator.plant import Plant
from baynode.simulator.scenario.file import overlaid, parse_scenario, read_tables
from tests.scenarios import ROOT

A = cmath.rect(1, math.tau / 3)
POSITIVE = np.array([1, A * A, A])

GUIDE = (ROOT / "docs/scenarios.md").read_text("utf-8")
EXAMPLE = GUIDE.split("```")[1].removeprefix("toml\n")
FEEDER = """
voltage_kv = 220
source.grid = { bus = "S", z1_ohm = [1, 10] }
line.L1 = { buses = ["S", "R"], z1_ohm = [2, 20], z0_ohm = [8, 60] }
breaker.Q1 = { bus = "S", feeds = "L1" }
unit.MU01 = { breaker = "Q1" }
"""
FEEDER_V = 220e3 / math.sqrt(3)


def scenario(*layers):
    """Each is TOML, or a shipped file's name, and is laid over those before it."""
    tables = {}
    for each in layers:
        tables = overlaid(
            tables, read_tables(ROOT / "scenarios" / each) if each.endswith(".toml") else tomllib.loads(each)
        )
    tables.pop("case", None)
    return parse_scenario(tables, "test.toml", "test")


def plant(*layers, rate=4000):
    """A unit has no filter unless a layer gives it one."""
    unfiltered = "\n".join(f'unit.{name}.anti_alias = "none"' for name in scenario(*layers).unit)
    whole = scenario(unfiltered, *layers)
    return Plant(whole, dict.fromkeys(whole.unit, rate))


def phasors(rows, harmonic=1, per_cycle=80):
    """RMS, of the last cycle, against a sine that starts with the first row."""
    turns = np.exp(-1j * math.tau * harmonic * np.arange(len(rows))[-per_cycle:] / per_cycle)
    return 1j * math.sqrt(2) / per_cycle * turns @ rows[-per_cycle:]


def settled(*layers, seconds=0.8):
    """Each unit's phasors once the offsets have died away."""
    running = plant(*layers, rate=2400)
    per_cycle = 2400 // scenario(*layers).study.frequency_hz
    return {name: phasors(rows, per_cycle=per_cycle) for name, rows in running.advance(seconds).items()}


def polar(size, degrees):
    return cmath.rect(size, math.radians(degrees))
