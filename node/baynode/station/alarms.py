"""Journals the alarms that the loop cannot raise itself."""

import asyncio
import time

from baynode.station.station import Station

_POLL_S = 0.5


def _conditions(station: Station) -> dict[str, tuple[bool, str]]:
    """Whether each alarm stands, and why."""
    view = station.view
    started = view.heartbeat_age_s is not None and not view.shared.service.stop
    conditions = {
        "alarm.loop_stalled": (started and view.loop_trouble is not None, "the protection loop is not running"),
        "alarm.link_down": (started and not view.shared.process.link_up, view.bus_name),
        "alarm.journal_failing": (bool(station.keeper.trouble), station.keeper.trouble or ""),
        "alarm.records_failing": (bool(station.archivist.trouble), station.archivist.trouble or ""),
    }
    conditions |= {f"alarm.mismatch.sv.{each.name}": (bool(each.mismatch), each.mismatch) for each in view.streams()}
    for each in view.subscriptions():
        conditions[f"alarm.mismatch.goose.{each.name}"] = (bool(each.mismatch), each.mismatch)
    return conditions | station.upsets.look(time.monotonic())


async def watch_alarms(station: Station) -> None:
    keeper, process = station.keeper, station.view.shared.process
    if process.station_restarts:
        keeper.add("alarm", "alarm.station_restarted", int(process.station_restarts))
    await keeper.opened.wait()
    # Kept in the journal, so that an alarm raised before a restart is cleared after it.
    standing = set(keeper.notes.get("alarms", []))
    while True:
        for ref, (stands, detail) in _conditions(station).items():
            if stands != (ref in standing):
                standing ^= {ref}
                keeper.add("alarm", ref, stands, detail if stands else "")
                keeper.remember("alarms", sorted(standing))
        await asyncio.sleep(_POLL_S)
