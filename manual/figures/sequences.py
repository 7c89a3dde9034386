"""Timing diagrams, from the shipped scenarios as `baynode simulate` runs them."""

import json
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

from matplotlib.figure import Figure

from baynode import Event
from manual.figures.drawing import spans, stacked, traces

_SCENARIOS = Path(__file__).parents[2] / "scenarios"


def _timing(scenario: str, case: str, until_ms: float, rows: Mapping[str, str]) -> Figure:
    """Each row is `DEVICE REF`, with `=VALUE` if it is not a boolean."""
    command = [sys.executable, "-m", "baynode", "simulate", str(_SCENARIOS / scenario), "--case", case, "--json"]
    lines = map(json.loads, subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines())
    events = [Event(line["t_ms"], f"{line['device']} {line['ref']}", line["value"]) for line in lines if "t_ms" in line]
    fault_ms = next(event.t_ms for event in events if event.ref.startswith(("F ", "F1 ")))
    figure, (axes,) = stacked(0.28 * len(rows))
    parts = {label: row.partition("=") for label, row in rows.items()}
    bars = {label: spans(events, ref, fault_ms + until_ms, value or True) for label, (ref, _, value) in parts.items()}
    traces(axes, bars, fault_ms)
    axes.set(xlabel="Time from the fault, ms", xlim=(-until_ms / 50, until_ms))
    return figure


def breaker_failure() -> Figure:
    rows = {
        "Feeder trip: PTRC1.Tr": "f1 PTRC1.Tr.general",
        "RBRF1.Str": "f1 RBRF1.Str.general",
        "Retrip: RBRF1.OpIn": "f1 RBRF1.OpIn.general",
        "Trip of the neighbours: RBRF1.OpEx": "f1 RBRF1.OpEx.general",
        "The incomer's breaker is open": "Q0 pole A=open",
    }
    return _timing("feeders.toml", "stuck_breaker", 300, rows)


def reclosing_cycle() -> Figure:
    states = ("Ready", "TripFromProtection", "InProgress", "WaitToComplete", "CBclosed", "Successful")
    rows = {"PTRC1.Tr.phsA": "near PTRC1.Tr.phsA", "Pole A is open": "Q1 pole A=open"}
    rows["RREC1.OpCls"] = "near RREC1.OpCls.general"
    return _timing("reclosing.toml", "one_pole", 620, rows | {s: f"near RREC1.AutoRecSt.stVal={s}" for s in states})


def permissive_trip() -> Figure:
    rows = {
        "Far end: PDIS1.Op": "far PDIS1.Op.general",
        "Far end: PSCH1.TxPrm": "far PSCH1.TxPrm.general",
        "Near end: PSCH1.RxPrm1": "near PSCH1.RxPrm1.general",
        "Near end: PDIS2.Str": "near PDIS2.Str.general",
        "Near end: PSCH1.Op": "near PSCH1.Op.general",
        "Near end: pole A is open": "Q1 pole A=open",
    }
    return _timing("pilot_schemes.toml", "putt", 100, rows)


FIGURES = (breaker_failure, reclosing_cycle, permissive_trip)
