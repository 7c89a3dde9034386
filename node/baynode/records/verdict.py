"""What a run of events comes to: each trip, with its cause, poles and location."""

import dataclasses
from collections.abc import Iterable

from baynode.signals.events import Event


@dataclasses.dataclass
class Trip:
    node: str
    t_ms: float
    functions: list[str]  # those that had operated when it was given
    poles: str = ""
    loop: str | None = None
    distance_km: float | None = None

    def sentence(self) -> str:
        poles = "three poles" if len(self.poles) == 3 else f"pole {self.poles}"
        cause = f" by {', '.join(self.functions)}" if self.functions else ""
        place = "" if self.distance_km is None else f"; {self.loop} fault at {self.distance_km:.1f} km"
        return f"Trip of {poles} at {self.t_ms:.1f} ms{cause}{place}."


def trips_in(events: Iterable[Event]) -> list[Trip]:
    trips: list[Trip] = []
    latest: dict[str, Trip] = {}
    operated: dict[str, bool] = {}
    for event in events:
        node, _, rest = event.ref.partition(".")
        if rest == "Op.general" and "PTRC" not in node:
            operated[node] = event.value is True
        elif rest == "Tr.general" and event.value is True:
            latest[node] = Trip(node, event.t_ms, [name for name, state in operated.items() if state])
            trips.append(latest[node])
        elif rest.startswith("Tr.phs") and event.value is True and node in latest:
            latest[node].poles = "".join(sorted(latest[node].poles + rest[-1]))
        elif rest == "FltLoop.stVal" and trips:
            trips[-1].loop = str(event.value)
        elif rest == "FltDiskm" and trips:
            trips[-1].distance_km = float(event.value)
    return trips
