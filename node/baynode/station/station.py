"""The parts of the station process that its services share."""

import dataclasses

from baynode.station.archivist import Archivist
from baynode.station.commands import Commands
from baynode.station.keeper import Keeper
from baynode.station.upsets import Upsets
from baynode.station.view import NodeView, Readiness


@dataclasses.dataclass
class Station:
    view: NodeView
    keeper: Keeper
    archivist: Archivist
    commands: Commands
    upsets: Upsets
    mms_clients: int | None = None  # None without a server
    mms_trouble: str | None = None
    mqtt_connected: bool | None = None  # None without a broker
    mqtt_published_id: int = 0  # the last journal entry that the broker has acknowledged

    def readiness(self) -> Readiness:
        """The station's own troubles are warnings: they stop no trip."""
        readiness = self.view.readiness()
        troubles = {
            f"the journal cannot be written: {self.keeper.trouble}": self.keeper.trouble,
            f"records cannot be written: {self.archivist.trouble}": self.archivist.trouble,
            f"MMS is not being served: {self.mms_trouble}": self.mms_trouble,
            "the MQTT broker is not connected": self.mqtt_connected is False,
        }
        warnings = [*readiness.warnings, *(text for text, trouble in troubles.items() if trouble)]
        return dataclasses.replace(readiness, warnings=warnings)
