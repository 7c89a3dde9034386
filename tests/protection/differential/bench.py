"""Bays with one differential zone, and a way to play currents into them many times over."""

import functools
import json

import numpy as np

from baynode.bay.offline import Snapshot
from baynode.simulator.merging_unit import MergingUnit
from baynode.wire.frames import Frames, merge
from tests.sheet import MS, START_NS, Node, State, waves


def bay(kind, streams, *, hz=50, rate=None, current_a=1000, voltage_kv=110, more="", **settings):
    """A stream named `neutral` has one channel."""
    text = f'ied = "BAY1"\nfrequency_hz = {hz}\nvoltage_kv = {voltage_kv}\ncurrent_a = {current_a}\n'
    for name in streams:
        text += f'[sv.{name}]\nsv_id = "{name}"\nsamples_per_second = {rate or 80 * hz}\n'
        text += "currents = [1]\n" if name == "neutral" else ""
    keys = {"kind": kind, "streams": list(streams), **settings}
    text += "[PDIF1]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())
    return f"{text}{more}\n[PTRC1]\nsingle_pole = true\n"


class Bench(Node):
    """Each play begins with the bay as it was wired."""

    def __init__(self, text):
        super().__init__(text)
        self._as_wired = Snapshot(self.wired)

    def play(self, *currents, delays_ms=(), troubles=None, others=()):
        """Each stream's rows of Ia, Ib, Ic and optionally Va, Vb, Vc. `others` are (ms, frame)."""
        self.offline.rewind(self._as_wired)
        runs = [Frames.of((START_NS + round(ms * MS), frame) for ms, frame in others)]
        for place, ((name, stream), rows) in enumerate(zip(self.settings.streams.items(), currents, strict=True)):
            if rows is not None:
                spoil = (troubles or {}).get(name)
                unit = MergingUnit(stream, self.settings.samples_per_second(name), START_NS, place, troubles=spoil)
                frames = unit.frames(np.pad(rows, ((0, 0), (0, 6 - rows.shape[1]))))
                delay_ns = round(delays_ms[place] * MS) if delays_ms else 0
                runs.append(Frames(frames.octets, frames.starts, frames.times_ns + delay_ns))
        frames = merge(runs)
        self.offline.feed(frames, int(frames.times_ns[-1]))
        return self


bench = functools.lru_cache(maxsize=48)(Bench)


def currents(*states, **details):
    """From (ms, three phasors)."""
    return waves(*(State(ms, phasors) for ms, phasors in states), **details)[:, :3]


def distorted(amps, harmonics):
    """100 ms of nothing, then 250 ms of a balanced current, with those shares by order."""
    angles = 2 * np.pi * (np.arange(1000)[:, None] / 80 - np.arange(3) / 3)
    rows = sum(share * np.cos(order * angles) for order, share in {1: 1, **harmonics}.items())
    return np.pad(np.sqrt(2) * amps * rows, ((400, 0), (0, 0)))
