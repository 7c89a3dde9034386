"""The disturbance recorder's trigger. The station process does the recording, for as long as `RcdStr` is true."""

from typing import Annotated

from pydantic import Field

from baynode.compiled.kernel import kernel
from baynode.protection import roles
from baynode.protection.node import Bay, Node, NodeClass, NodeSettings, Wiring, output
from baynode.settings.base import SettingError
from baynode.signals import timers
from baynode.signals.names import INS, SPC, SPS, Control
from baynode.signals.table import GENERAL, is_true, set_flags, set_status
from baynode.signals.terms import Ref, Term, any_of, surely, timed


class Settings(NodeSettings):
    trigger: str | None = None
    """An expression, in which a node's name means its `Str`. Default: any function's start. A trip always triggers."""
    pre_ms: Annotated[float, Field(ge=0, le=1500)] = 500
    """How much is kept from before the trigger."""
    post_ms: Annotated[float, Field(ge=20, le=60_000)] = 1000
    """How much is kept after the trigger. A new trigger or a trip restarts it, and a true `trigger` holds it."""
    max_ms: Annotated[float, Field(ge=20, le=60_000)] = 10_000
    """The longest time from the first trigger to a record's end."""
    keep_mb: Annotated[float, Field(ge=1, le=1_000_000)] = 500
    """When the records take more disk than this, the oldest go."""


class Recorder(Node):
    recording: int = output("RcdStr", SPS, "A record is being taken")
    made: int = output("RcdMade", SPS, "One has been taken since the last trigger")
    number: int = output("FltNum", INS, "How many since the node started")
    requested: int = output("RcdTrg", SPC, "Takes a record now", control=Control.PULSE)
    count: int
    trigger: int
    trip: int
    after_trigger: timers.Timer
    after_trip: timers.Timer
    longest: timers.Timer
    running: bool


def configure(recorder: Recorder, settings: Settings, wiring: Wiring) -> None:
    graph = wiring.graph
    if len(graph.having(Settings)) > 1:
        raise SettingError("", "a bay has one recorder, which records every stream")
    if settings.max_ms < settings.post_ms:
        raise SettingError("max_ms", f"must be at least post_ms, {settings.post_ms:g}")
    recorder.trigger = wiring.input("trigger", settings.trigger or graph.any_function("Str"), bare="Str")
    trips: list[Term] = [Ref(name) for name in graph.having(roles.TripLogic)]
    if len(trips) > 1:  # one that stays must not hide the next
        trips = [timed("pulse", surely(each), 1) for each in trips]
    recorder.trip = wiring.input("trigger", any_of(*trips) if trips else graph.any_function("Op"))
    recorder.after_trigger.delay_ns = recorder.after_trip.delay_ns = timers.nanoseconds(settings.post_ms)
    recorder.longest.delay_ns = timers.nanoseconds(settings.max_ms)
    wiring.note(f"from {settings.pre_ms:g} ms before a trigger to {settings.post_ms:g} ms after it")


@kernel
def step(recorder: Recorder, bay: Bay) -> None:
    trigger, trip = is_true(bay.table, recorder.trigger), is_true(bay.table, recorder.trip)
    was_running = recorder.running
    if is_true(bay.table, recorder.requested):
        timers.reset(recorder.after_trigger)  # so that it counts as a rise, even while `trigger` stays true
        trigger = True
    if recorder.running and timers.pickup(recorder.longest, True, bay.now_ns):
        # Cut short. A trigger in this very pass is seen in the next, and begins a new record.
        recorder.running = recorder.after_trigger.running = recorder.after_trip.running = False
    else:
        after_trigger = timers.pulse(recorder.after_trigger, trigger, bay.now_ns)
        after_trip = timers.pulse(recorder.after_trip, trip, bay.now_ns)
        recorder.running = after_trigger or after_trip or (recorder.running and trigger)
    timers.pickup(recorder.longest, recorder.running, bay.now_ns)
    set_flags(bay.table, recorder.recording, GENERAL if recorder.running else 0, True)
    if was_running and not recorder.running:
        recorder.count += 1
    set_flags(bay.table, recorder.made, GENERAL if recorder.count and not recorder.running else 0, True)
    set_status(bay.table, recorder.number, 0, float(recorder.count), True)


RDRE = NodeClass("RDRE", "Disturbance recorder", Settings, Recorder, configure, step, always=True)
