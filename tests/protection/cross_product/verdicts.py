"""What a shot should have led to, from where the fault is and which phases it holds."""

from tests.protection.cross_product.bench import DIRECTIONS, TRIPS, reach_pct

FALSE_TRIP, WRONG_POLE, MISSED = "false trip", "wrong pole", "missed"
THREE_POLES, WRONG_DIRECTION, BLOCKED = "three poles for one", "wrong direction", "blocked"
FAILURES = (FALSE_TRIP, WRONG_POLE, MISSED)
KINDS = (*FAILURES, THREE_POLES, WRONG_DIRECTION, BLOCKED)


def must_trip(event, end):
    """A bolted fault inside 90 % of zone 1's reach, unless it is on three phases and a crowbar alone feeds it."""
    inside = event.place == "line" and event.distance_pct(end) < 0.9 * reach_pct(event.system, end)
    is_doubly_fed = end == "near" and (event.system.converter or {}).get("kind") == "doubly-fed"
    return inside and not (event.resistance_ohm or event.arc_kv) and not (is_doubly_fed and len(event.phases) == 3)


def _is_right(event, poles, trip_ms):
    if event.preceded_by:  # the two faults together are one between phases, which three poles clear
        return poles in (event.poles, "ABC")
    # One pole for what was then a fault on one phase, and a second fault with too much resistance for the zone.
    at_first = event.kind == f"{poles}G" and trip_ms < 1000 * (event.spreads_after_s + 1 / event.system.hz)
    return poles == event.poles or (at_first and event.resistance_ohm + event.arc_kv > 0)


def _trips(event, end, seen):
    """Plain POTT cannot choose the pole with a fault on each side of a bus; two other schemes are there for that."""
    for trip_logic, name in TRIPS.items():
        poles, trip_ms = seen.poles(trip_logic), seen.after_ms(f"{trip_logic}.Tr.general")
        if poles and (event.place != "line" or trip_ms < 0):
            yield FALSE_TRIP, name
        elif poles and not _is_right(event, poles, trip_ms) and not (event.preceded_by and "POTT" in name):
            yield THREE_POLES if poles == "ABC" else WRONG_POLE, name
        elif not poles and must_trip(event, end) and "POTT" not in name:
            yield MISSED, name


def _supervision(event, end, seen):
    """Until the fault is cleared, which is a disturbance of its own."""

    def rose(ref):
        return seen.after_ms(ref) is not None and seen.after_ms(ref) < 1000 * event.lasts_s

    yield from ((BLOCKED, ref.partition(".")[0]) for ref in ("TVTR1.FuFail.stVal", "RPSB1.BlkZn.stVal") if rose(ref))
    if event.is_fault and not event.preceded_by:
        wrong, zone = ("Fwd", "PDIS2") if event.place == f"{end} bus" else ("Rev", "PDIS3")
        refs = {name: f"{node}.{wrong}.general" for node, name in DIRECTIONS.items()} | {"zone": f"{zone}.Str.general"}
        yield from ((WRONG_DIRECTION, name) for name, ref in refs.items() if rose(ref))


def mistakes(event, end, seen):
    """Each as its kind, and the element that made it."""
    return [*_trips(event, end, seen), *_supervision(event, end, seen)]
