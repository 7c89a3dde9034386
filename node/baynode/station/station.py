"""The parts of the station process that its services share."""

import dataclasses

from baynode.station.commands import Commands
from baynode.station.counter_alarms import CounterAlarms
from baynode.station.disturbance_recorder import DisturbanceRecorder
from baynode.station.event_logger import EventLogger
from baynode.station.view import NodeView, Readiness


@dataclasses.dataclass
class Station:
    view: NodeView
    event_logger: EventLogger
    recorder: DisturbanceRecorder
    commands: Commands
    counter_alarms: CounterAlarms
    mms_clients: int | None = None  # None without a server
    mms_failure: str | None = None
    mqtt_connected: bool | None = None  # None without a broker
    mqtt_published_id: int = 0  # the last journal entry that the broker has acknowledged

    def readiness(self) -> Readiness:
        """The station's own failures are warnings: they stop no trip."""
        readiness = self.view.readiness()
        failures = {
            f"the journal cannot be written: {self.event_logger.failure}": self.event_logger.failure,
            f"records cannot be written: {self.recorder.failure}": self.recorder.failure,
            f"MMS is not being served: {self.mms_failure}": self.mms_failure,
            "the MQTT broker is not connected": self.mqtt_connected is False,
        }
        warnings = [*readiness.warnings, *(text for text, failure in failures.items() if failure)]
        return dataclasses.replace(readiness, warnings=warnings)
