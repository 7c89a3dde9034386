"""Journals the alarms that the loop cannot raise itself."""

import asyncio
import time

from baynode.daemon.notification import until_beat_s
from baynode.station.counter_alarms import Holds
from baynode.station.station import Station

_POLL_S = 0.5
_LINK_DOWN = "alarm.link_down"


def _conditions(station: Station, link_falls: Holds) -> dict[str, tuple[bool, str]]:
    """Whether each alarm stands, and why."""
    view, now_s = station.view, time.monotonic()
    link_fell, _ = link_falls.look(now_s)[_LINK_DOWN]
    started = view.heartbeat_age_s is not None and not view.shared.service.stop
    conditions = {
        "alarm.loop_stalled": (started and view.loop_failure is not None, "the protection loop is not running"),
        _LINK_DOWN: (link_fell or (started and not view.shared.process.link_up), view.bus_name),
        "alarm.journal_failing": (bool(station.event_logger.failure), station.event_logger.failure or ""),
        "alarm.records_failing": (bool(station.recorder.failure), station.recorder.failure or ""),
    }
    conditions |= {f"alarm.mismatch.sv.{each.name}": (bool(each.mismatch), each.mismatch) for each in view.streams()}
    for each in view.subscriptions():
        conditions[f"alarm.mismatch.goose.{each.name}"] = (bool(each.mismatch), each.mismatch)
    return conditions | station.counter_alarms.look(now_s)


async def watch_alarms(station: Station) -> None:
    event_logger, process = station.event_logger, station.view.shared.process
    if process.station_restarts:
        event_logger.add("alarm", "alarm.station_restarted", int(process.station_restarts))
    link_falls = Holds(station.view.shared, lambda: {_LINK_DOWN: (int(process.link_falls), "falls")})
    await event_logger.opened.wait()
    # Kept in the journal, so that an alarm raised before a restart is cleared after it.
    standing = set(event_logger.notes.get("alarms", []))
    while True:
        # One whose stream or subscription has left the bay file has no condition any more, and is cleared.
        conditions = dict.fromkeys(sorted(standing), (False, "")) | _conditions(station, link_falls)
        for ref, (stands, detail) in conditions.items():
            if stands != (ref in standing):
                standing ^= {ref}
                event_logger.add("alarm", ref, stands, detail if stands else "")
                event_logger.remember("alarms", sorted(standing))
        await asyncio.sleep(until_beat_s(_POLL_S))
