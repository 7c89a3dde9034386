"""What a run of events comes to: each trip, with its cause, poles and location."""

import dataclasses
from collections.abc import Iterable

from baynode.bay.bay_file import BayFile
from baynode.protection.roles import TripLogic
from baynode.signals.events import Event


@dataclasses.dataclass
class Trip:
    node: str
    t_ms: float
    functions: list[str]  # those that had operated when it was given, and the signals of its `trip` that were true
    poles: str = ""
    loop: str | None = None
    distance_km: float | None = None

    def sentence(self) -> str:
        poles = "three poles" if len(self.poles) == 3 else f"pole {self.poles}"
        cause = f" by {', '.join(self.functions)}" if self.functions else ""
        place = "" if self.distance_km is None else f"; {self.loop} fault at {self.distance_km:.1f} km"
        return f"Trip of {poles} at {self.t_ms:.1f} ms{cause}{place}."


def _causes(node: str, bay: BayFile | None, true_refs: list[str]) -> list[str]:
    """A PTRC with a `trip` of its own is not tripped by whatever else has operated."""
    operated = [ref.removesuffix(".Op.general") for ref in true_refs if ref.endswith(".Op.general")]
    logics = bay.graph.having(TripLogic) if bay else {}
    if bay is None or node not in logics or (trip := logics[node].trip) is None:
        return [name for name in operated if name != node and name not in logics]
    names = (name.removesuffix(".general").removesuffix(".Op") for name in bay.graph.reads(trip))
    standing = {*operated, *(ref.removesuffix(".general").removesuffix(".stVal") for ref in true_refs), *true_refs}
    true_names = [name for name in dict.fromkeys(names) if name in standing]
    return [name for name in true_names if name not in bay.logic] or true_names


def trips_in(events: Iterable[Event], bay: BayFile | None = None) -> list[Trip]:
    trips: list[Trip] = []
    latest: dict[str, Trip] = {}
    is_true: dict[str, bool] = {}
    for event in events:
        node, _, rest = event.ref.partition(".")
        is_true[event.ref] = event.value is True
        if rest == "Tr.general" and event.value is True:
            latest[node] = Trip(node, event.t_ms, _causes(node, bay, [ref for ref in is_true if is_true[ref]]))
            trips.append(latest[node])
        elif rest.startswith("Tr.phs") and event.value is True and node in latest:
            latest[node].poles = "".join(sorted(latest[node].poles + rest[-1]))
        elif rest == "FltLoop.stVal" and trips:
            trips[-1].loop = str(event.value)
        elif rest == "FltDiskm" and trips:
            trips[-1].distance_km = float(event.value)
    return trips
