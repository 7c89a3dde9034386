"""Pilot schemes. The test set plays the zones and the channel."""

from collections.abc import Iterator
from typing import Final

from baynode.tools.typetest.bench import Bench
from baynode.tools.typetest.plans import plan
from baynode.tools.typetest.results import Within
from baynode.tools.typetest.states import Input, State
from baynode.tools.typetest.trials import Sheet, Shot, Trial

Inputs = dict[str, Input]

_DIRECT: Final = ("dtt", "dutt")
_BLOCKING: Final = ("dcb", "hybrid")
_STRETCHED: Final = ("two-key", "per-phase")
_WINDOW_CYCLES: Final = {"dcub": 9, "hybrid": 10}
_PHASE_KEYS: Final = {"A": "receive_phases", "B": "receive_phases.2", "C": "receive_phases.3"}
_LOSS_CYCLES: Final = 0.5
_FRESH_KEY_CYCLES: Final = 1.25


def _ms(bench: Bench, key: str, usual_cycles: float, more_ms: float = 0) -> float:
    given_ms = getattr(bench.settings, key)
    return float(usual_cycles * bench.cycle_ms + more_ms if given_ms is None else given_ms)


def _given(bench: Bench, *steps: Inputs) -> Shot:
    """Each step outlasts every timer. Inputs that the scheme does not have are left out."""
    timers_ms = [value for key, value in bench.settings if key.endswith("_ms") and value]
    ms = 1.1 * sum(timers_ms) + 300
    return [State(100), *(State(ms, inputs={k: v for k, v in step.items() if k in bench.inputs}) for step in steps)]


def _permission(bench: Bench, phases: str = "A") -> Inputs:
    """From every peer. In a blocking scheme it is the want of a block."""
    if bench.settings.scheme == "dcb":
        return {"receive": False}
    keys = {key: phase in phases for phase, key in _PHASE_KEYS.items()}
    return {"receive": True, "receive.2": True, "receive_multi": len(phases) > 1, **keys}


def _refusal(bench: Bench) -> Inputs:
    """What the far end sends for a fault behind it."""
    return {"receive": bench.settings.scheme == "dcb", "receive_block": True}


def _lost(bench: Bench) -> Inputs:
    return {key: None for key in bench.inputs if key.startswith("receive")}


def _times(bench: Bench, title: str) -> Sheet:
    return Sheet(bench, title, "ms", Within(pct=1, units=2 * bench.sample_ms))


@plan("PSCH")
def direct_trip(bench: Bench) -> Iterator[Trial]:
    scheme, sheet = bench.settings.scheme, Sheet(bench, "Direct trip")
    key = "receive" if scheme in _DIRECT else "receive_trip"
    if "send_trip" in bench.inputs:
        yield sheet.operates("`send_trip`: sends", "TxTr", _given(bench, {"send_trip": True}))
    if "underreach" in bench.inputs:
        sends = scheme in ("dutt", "hybrid")
        yield sheet.operates("Zone 1: sends", "TxTr", _given(bench, {"underreach": "A"}), sends)
    if key in bench.inputs:
        yield sheet.phases("Received: phases tripped", "Op", _given(bench, {key: True}), "ABC")
        if "block" in bench.inputs:
            yield sheet.holds("Received, blocked: trips", "Op", _given(bench, {key: True, "block": True}))
    if scheme in _DIRECT and "receive_phases" in bench.inputs:
        for phase, each in _PHASE_KEYS.items():
            yield sheet.phases(f"Received for pole {phase}: phases tripped", "Op", _given(bench, {each: True}), phase)


@plan("PSCH")
def aided_trip(bench: Bench) -> Iterator[Trial]:
    scheme, permission = bench.settings.scheme, _permission(bench)
    if scheme in _DIRECT:
        return
    forward: Inputs = {"forward": "A"}
    sheet, refused = Sheet(bench, "Scheme logic"), forward | _refusal(bench)
    yield sheet.holds("Forward, and the far end refuses: trips", "Op", _given(bench, refused))
    yield sheet.operates("Forward: sends permission", "TxPrm", _given(bench, refused), scheme not in ("putt", "dcb"))
    if "underreach" in bench.inputs:
        yield sheet.phases("Zone 1 in phase B: phases sent", "TxPrm", _given(bench, {"underreach": "B"}), "B")
    if "reverse" in bench.inputs:
        yield sheet.operates("Reverse: sends a block", "TxBlk", _given(bench, {"reverse": True}), scheme in _BLOCKING)
        yield sheet.holds("Reverse as well: trips", "Op", _given(bench, forward | permission | {"reverse": True}))
    yield sheet.holds("Permission alone: trips", "Op", _given(bench, permission))
    yield sheet.operates("Permission alone: echoes", "TxPrm", _given(bench, permission), bench.settings.echo)
    yield sheet.holds("Forward is invalid: trips", "Op", _given(bench, permission | {"forward": None}))
    if "receive.2" in bench.inputs:
        one = _given(bench, refused | permission | {"receive.2": False})
        yield sheet.operates("One of two peers permits: trips", "Op", one, scheme == "putt")
    if "block" in bench.inputs:
        yield sheet.holds("Blocked: trips", "Op", _given(bench, forward | permission | {"block": True}))
    if scheme in _STRETCHED:
        shot = _given(bench, permission | {"forward": "AB"})
        expected = "A" if scheme == "per-phase" else ""
        yield sheet.phases("Forward in A and B, permission for A: phases tripped", "Op", shot, expected)
    if scheme == "two-key":
        yield sheet.operates("Forward in B and C: sends the second key", "TxPrmMul", _given(bench, {"forward": "BC"}))
        yield sheet.holds("Forward in A: sends the second key", "TxPrmMul", _given(bench, forward))
    for phases in ("BC", "A"):
        shot = _given(bench, _permission(bench, phases) | {"forward": phases})
        yield sheet.phases(f"Forward in {phases}, and permission: phases tripped", "Op", shot, phases)


@plan("PSCH")
def timers(bench: Bench) -> Iterator[Trial]:
    scheme, permission, sheet = bench.settings.scheme, _permission(bench), _times(bench, "Times")
    if scheme in _DIRECT:
        return
    forward: Inputs = {"forward": "A"}
    wait_ms = _FRESH_KEY_CYCLES * bench.cycle_ms * (scheme == "two-key")
    shot = _given(bench, forward | _refusal(bench), permission)
    yield sheet.time("From permission to the trip", "Op", shot, wait_ms, since=2)
    coordination_ms = _ms(bench, "coordination_ms", 1.5)
    if scheme in _BLOCKING:
        yield sheet.time("From forward to the trip, with no block", "Op", _given(bench, forward), coordination_ms)
    stretch_ms = _ms(bench, "key_stretch_ms", 0, 100 * (scheme in _STRETCHED))
    if stretch_ms:
        shot = _given(bench, forward, {"forward": False})
        yield sheet.time("The permission outlasts forward by", "TxPrm", shot, stretch_ms, since=2, falls=True)
    if "reverse" in bench.inputs:
        guard_ms = _ms(bench, "reversal_guard_ms", 5, stretch_ms)
        shot = _given(bench, permission | {"reverse": True}, forward | {"reverse": False})
        if scheme in _BLOCKING:
            yield sheet.time("From a current reversal to the block's end", "TxBlk", shot, guard_ms, since=2, falls=True)
        if scheme not in ("putt", "dcb"):
            yield sheet.time("From a current reversal to sending", "TxPrm", shot, guard_ms, since=2)
        guard_ms += {"dcb": coordination_ms, "two-key": bench.cycle_ms / 2}.get(scheme, 0)
        yield sheet.time("From a current reversal to the trip", "Op", shot, guard_ms, since=2)


@plan("PSCH")
def echo(bench: Bench) -> Iterator[Trial]:
    if not bench.settings.echo:
        return
    permission, sheet = _permission(bench), _times(bench, "Echo")
    shot = _given(bench, permission)
    yield sheet.time("From permission to the echo", "TxPrm", shot, _ms(bench, "echo_delay_ms", 2))
    yield sheet.time("Its length", "TxPrm", shot, _ms(bench, "echo_ms", 4), since="TxPrm", falls=True)
    yield sheet.holds("With a fault behind", "TxPrm", _given(bench, permission | {"reverse": True}))
    if "weak_infeed" in bench.inputs:
        yield sheet.holds("Undervoltage alone: trips", "Op", _given(bench, {"weak_infeed": "B"}))
        shot = _given(bench, permission | {"weak_infeed": "B"})
        yield sheet.phases("Undervoltage in B, and permission: phases tripped", "Op", shot, "B")


@plan("PSCH")
def channel_failure(bench: Bench) -> Iterator[Trial]:
    scheme, lost, sheet = bench.settings.scheme, _lost(bench), _times(bench, "Channel failure")
    if not lost:
        return
    yield sheet.time("From the failure to its report", "ChLiv", _given(bench, lost), 0, falls=True)
    yield sheet.holds("The failure alone: trips", "Op", _given(bench, lost))
    if scheme in _DIRECT:
        return
    window_ms = _ms(bench, "window_ms", _WINDOW_CYCLES[scheme]) if scheme in _WINDOW_CYCLES else 0
    with_fault = _given(bench, lost | {"forward": "A"})
    if window_ms:
        yield sheet.time("Forward as it fails: trips after", "Op", with_fault, _LOSS_CYCLES * bench.cycle_ms)
        yield sheet.time("The window's length", "Op", with_fault, window_ms, since="Op", falls=True)
    else:
        yield sheet.holds("Forward as it fails: trips", "Op", with_fault)
    yield sheet.holds("Forward long after: trips", "Op", _given(bench, lost, {"forward": "A"}))
