"""What goes wrong on a process bus. Each trouble spoils one `Trial`."""

import numpy as np

from baynode.bay.bus_wiring import local_mac
from baynode.settings.sections import SvInput
from baynode.simulator.impairments import Impairments
from baynode.simulator.merging_unit import MergingUnit
from baynode.simulator.scenario.bus_sections import Impairment
from baynode.wire.frames import Frames, merge
from tests.peers import goose_frame
from tests.sheet import MS, START_NS
from tests.survival.plants import END_MS

RATE, PERIOD_NS, END_NS = 4000, 250_000, START_NS + END_MS * MS


def retimed(frames, times_ns):
    return Frames(frames.octets, frames.starts, times_ns)


def without(frames, from_ns, to_ns):
    return merge([frames.between(0, from_ns - 1), frames.between(to_ns, END_NS)])


def held(frames, from_ns, to_ns):
    times_ns = frames.times_ns
    return retimed(frames, np.where((from_ns <= times_ns) & (times_ns < to_ns), to_ns, times_ns))


class Trial:
    """The trouble strikes `unit`, or the bay `victim`, at `at_ms`."""

    def __init__(self, plant, unit, victim, at_ms):
        self.plant, self.unit, self.at_ms, self.at_ns = plant, unit, at_ms, START_NS + round(at_ms * MS)
        self.victim = plant.bays[victim]
        plant.healthy = plant.healthy or {name: self.sent(name) for name in plant.rows}
        self.sv = dict(plant.healthy)
        self.into_victim = self.out_of_victim = lambda frames: frames
        self.play_victim = self.play

    def sent(self, unit=None, *, ahead=0, gain=1, source=None, **options):
        """With its clock `ahead` by that many samples."""
        unit, shift_ns = unit or self.unit, ahead * PERIOD_NS
        sender = MergingUnit(SvInput(sv_id=unit), RATE, START_NS + shift_ns, local_mac(source or unit), **options)
        frames = sender.frames(gain * self.plant.rows[unit])
        return retimed(frames, frames.times_ns - shift_ns)

    def during(self, frames, lasts_ms, after_ms=0):
        return frames.between(self.at_ns + after_ms * MS, self.at_ns + (after_ms + lasts_ms) * MS - 1)

    def replace(self, frames, lasts_ms, unit=None):
        kept = without(self.sv[unit or self.unit], self.at_ns, self.at_ns + lasts_ms * MS)
        self.sv[unit or self.unit] = merge([kept, self.during(frames, lasts_ms)])

    def play(self, bay, frames):
        bay.start()
        bay.run(frames, END_NS)
        return bay.sent()

    def run(self):
        """Peers take turns, each hearing the other's last run, until a permission and its echo have gone round."""
        bays, sent = self.plant.bays, {}
        for name in [*bays] * (2 if len(bays) > 1 and self.victim.settings.goose_in else 1):
            delays_ns = self.plant.delays_ns
            streams = [retimed(x, x.times_ns + delays_ns.get((unit, name), 0)) for unit, x in self.sv.items()]
            frames = merge([*streams, self.plant.goose, *(each for peer, each in sent.items() if peer != name)])
            if bays[name] is self.victim:
                sent[name] = self.out_of_victim(self.play_victim(self.victim, self.into_victim(frames)))
            else:
                sent[name] = self.play(bays[name], frames)


def of_the_test_set(kind, **keys):
    def spoil(trial):
        troubles = Impairments([Impairment(kind=kind, at_ms=trial.at_ms, **keys)], START_NS, np.random.default_rng(1))
        trial.sv[trial.unit] = trial.sent(troubles=troubles)

    return spoil


def unit_restarts(trial):
    """It is silent, counts from zero on its own clock, and then locks again."""
    trial.replace(trial.during(trial.sent(ahead=-round(4 * (trial.at_ms + 100)), smp_synch=0), 200, 100), 300)


def synchronisation_lost(drift):
    """Its clock is off by that many samples, as after minutes adrift, and steps back when it locks again."""
    return lambda trial: trial.replace(trial.sent(ahead=drift, smp_synch=0), 240)


def second_publisher(source=None, jitter_ns=0):
    """It sends five times the values, reversed, and its frames come first, or every so often with jitter."""

    def spoil(trial):
        rival = trial.during(trial.sent(gain=-5, source=source), 400)
        offsets_ns = np.random.default_rng(1).integers(-jitter_ns, jitter_ns + 1, len(rival)) - 1000
        trial.sv[trial.unit] = merge([trial.sv[trial.unit], retimed(rival, rival.times_ns + offsets_ns)])

    return spoil


def link_flap(lasts_ms, after_ms=0):
    def spoil(trial):
        from_ns = trial.at_ns + after_ms * MS
        trial.into_victim = trial.out_of_victim = lambda frames: without(frames, from_ns, from_ns + lasts_ms * MS)

    return spoil


def second_publisher_and_flap(trial):
    second_publisher("rival")(trial)
    link_flap(60, after_ms=20)(trial)


def station_clock_steps(samples):
    def spoil(trial):
        for unit in trial.sv:
            trial.replace(trial.sent(unit, ahead=samples), END_MS, unit)

    return spoil


def host_clock_steps(step_ms):
    def spoil(trial):
        def play(bay, frames):
            bay.start()
            bay.run(frames, trial.at_ns)
            bay.wired.engine.clock.utc_offset_ns += step_ms * MS
            bay.run(frames, trial.at_ns + 600 * MS)
            bay.wired.engine.clock.utc_offset_ns -= step_ms * MS  # so that the last trip's stamp can be judged
            bay.run(frames, END_NS)
            return bay.sent()

        trial.play_victim = play

    return spoil


def goose_storm(trial):
    """For 400 ms: 10,000 frames a second of another device's, and all earlier GOOSE again, as round a loop."""
    other = goose_frame(gocb_ref="OTHER/LLN0$GO$storm")

    def flooded(frames):
        earlier = [frame for _, frame in frames.between(0, trial.at_ns) if b"$GO$" in frame]
        storm = (earlier[n % len(earlier)] if earlier and n % 3 == 0 else other for n in range(6000))
        return merge([frames, Frames.of((trial.at_ns + n * MS // 15, frame) for n, frame in enumerate(storm))])

    trial.into_victim = flooded


def stall(trial):
    """The worse kind, in which the frames have no arrival times of their own, as when a virtual machine is paused."""
    trial.into_victim = trial.out_of_victim = lambda frames: held(frames, trial.at_ns, trial.at_ns + 500 * MS)


def node_restarts(trial):
    """It is killed, and is back far sooner than a real one could be, so that it starts in the same fault."""

    def play(bay, frames):
        bay.start()
        bay.run(frames, trial.at_ns)
        before, changes = bay.sent(), bay.node.changes
        bay.start(trial.at_ns + 10 * MS)
        bay.node.changes = changes
        bay.run(frames, END_NS)
        return merge([before, bay.sent()])

    trial.play_victim = play


# Each with the end of the name of its alarm.
TROUBLES = {
    "one frame lost": (of_the_test_set("drop", lasts_ms=0.25), "lost"),
    "two frames lost": (of_the_test_set("drop", lasts_ms=0.5), "lost"),
    "ten frames lost": (of_the_test_set("drop", lasts_ms=2.5), "lost"),
    "a fifth of the frames lost": (of_the_test_set("drop", lasts_ms=300, share_pct=20), "lost"),
    "duplicates": (of_the_test_set("duplicate", lasts_ms=300), "duplicate"),
    "late frames": (of_the_test_set("delay", lasts_ms=60, delay_ms=30), "late"),
    "some frames late": (of_the_test_set("delay", lasts_ms=300, delay_ms=3, share_pct=10), "late"),
    "reordered frames": (of_the_test_set("reorder", lasts_ms=300), "late"),
    "a wild current": (of_the_test_set("wild", lasts_ms=0.25, quantity="currents", phases="A", size=2e5), "wild"),
    "a wild voltage": (of_the_test_set("wild", lasts_ms=0.25, quantity="voltages", phases="B", size=-2e6), "wild"),
    "a frozen unit": (of_the_test_set("freeze", lasts_ms=300), "frozen"),
    "a unit restarts": (unit_restarts, "restarted"),
    "a second publisher": (second_publisher("rival"), "second_publisher"),
    "a second publisher and a link flap": (second_publisher_and_flap, "second_publisher"),
    "a second publisher on the same address": (second_publisher(), "duplicate"),
    "the same, in turns": (second_publisher(jitter_ns=50_000), "duplicate"),
    "synchronisation lost, running fast": (synchronisation_lost(2), "unsynchronised"),
    "synchronisation lost, running slow": (synchronisation_lost(-8), "unsynchronised"),
    "the station's clock steps on by half a cycle": (station_clock_steps(40), "restarted"),
    "the station's clock steps back by 2 ms": (station_clock_steps(-8), "restarted"),
    "the station's clock steps back by 310 ms": (station_clock_steps(-1240), "restarted"),
    "the host's clock steps": (host_clock_steps(-3_600_007), "clock_step"),
    "a short link flap": (link_flap(30), "lost"),
    "a long link flap": (link_flap(300), "restarted"),
    "a GOOSE storm": (goose_storm, "goose_storm"),
    "a stall": (stall, "restarted"),
    "a node restarts": (node_restarts, None),  # its own journal has the start; see test_a_restarted_peer_is_noticed
}
