"""Under each trouble: no false trip, its alarm, and a trip for a later internal fault."""

import re

import pytest

from tests.sheet import START_NS
from tests.survival.plants import END_MS, EXTERNAL_MS, INTERNAL_MS, KINDS, plant_of
from tests.survival.troubles import TROUBLES, Trial, node_restarts

PAIRS = [(kind, each) for kind in KINDS for each in TROUBLES]
QUICK_KINDS = ("line", "transformer", "feeder")


def reads_next_to_nothing(plant, unit, at_ms):
    """As in a bolted fault on its bus. Frozen there, it looks like a dead feeder."""
    sample = abs(plant.rows[unit][round(4 * at_ms) - 1])
    return sample[:3].max() < 250 and sample[3:6].max() < 3000


def shortcomings(plant, trouble, unit, victim, at_ms):
    spoil, alarm = TROUBLES[trouble]
    trial = Trial(plant, unit, victim, at_ms)
    spoil(trial)
    trial.run()
    for name, bay in plant.bays.items():
        events = [change.since(START_NS) for change in bay.node.changes]
        operated = [x for x in events if x.value is True and re.fullmatch(r"P\w+\.(Op|Tr)\.general", x.ref)]
        # A stepped clock may move a stamp by a few samples.
        if early := [(x.ref, x.t_ms) for x in operated if x.t_ms < INTERNAL_MS - 20]:
            yield f"{unit} or {victim} at {at_ms}: {name} operates {early[:2]}"
        elif not any(x.ref == "PTRC1.Tr.general" and x.t_ms < END_MS for x in operated):
            yield f"{unit} or {victim} at {at_ms}: {name} misses the internal fault"
    alarms = {ref for bay in plant.bays.values() for ref in bay.alarms}
    if alarm == "frozen" and reads_next_to_nothing(plant, unit, at_ms):
        return
    if alarm and not any(ref.endswith(f".{alarm}") for ref in alarms):
        yield f"{unit} or {victim} at {at_ms}: no {alarm} among {alarms}"


def targets(plant):
    return [(unit, [*plant.bays][number % len(plant.bays)]) for number, unit in enumerate(plant.rows)]


@pytest.mark.parametrize(
    ("kind", "trouble", "external"),
    [
        pytest.param(*pair, external, marks=() if external and pair[0] in QUICK_KINDS else pytest.mark.sweep)
        for pair in PAIRS
        for external in (False, True)
    ],
)
def test_a_bay_rides_through_and_recovers(kind, trouble, external):
    plant = plant_of(kind, external)
    unit, victim = targets(plant)[-2 if kind == "busbar" else -1]  # the one whose CTs saturate
    assert not list(shortcomings(plant, trouble, unit, victim, EXTERNAL_MS + 12))


@pytest.mark.sweep
@pytest.mark.parametrize(("kind", "trouble"), PAIRS)
def test_whichever_unit_it_strikes_and_whenever(kind, trouble):
    plant = plant_of(kind, True)
    times_ms = [EXTERNAL_MS + each for each in (-62, -25, 1, 40, 92)]
    found = [
        x for each in targets(plant)[-2:] for at_ms in times_ms for x in shortcomings(plant, trouble, *each, at_ms)
    ]
    assert not found


@pytest.mark.parametrize("kind", KINDS)
def test_without_a_trouble_there_is_no_alarm(kind):
    plant = plant_of(kind, True)
    Trial(plant, *targets(plant)[0], 0).run()
    assert not any(bay.alarms for bay in plant.bays.values())


def test_a_blocking_scheme_gives_a_far_end_that_returns_in_mid_fault_time_to_block():
    plant = plant_of("blocking line", True)
    assert not list(shortcomings(plant, "ten frames lost", "MU02", "far", EXTERNAL_MS + 20))
    assert not list(shortcomings(plant, "a unit restarts", "MU02", "far", EXTERNAL_MS - 95))


@pytest.mark.parametrize("trouble", ["a unit restarts", "a long link flap", "a stall", "a node restarts"])
def test_a_blocking_scheme_holds_when_its_far_end_is_silenced_as_the_fault_begins(trouble):
    assert not list(shortcomings(plant_of("blocking line", True), trouble, "MU02", "far", EXTERNAL_MS + 1))


def test_a_restarted_peer_is_noticed():
    plant = plant_of("line", True)
    trial = Trial(plant, "MU02", "far", EXTERNAL_MS + 30)
    node_restarts(trial)
    trial.run()
    assert "alarm.goose.far.out_of_order" in plant.bays["near"].alarms
