"""Serves the node's data model over MMS."""

from baynode.station.options import MmsOptions
from baynode.station.station import Station


async def serve_mms(station: Station, options: MmsOptions) -> None:
    """Until cancelled."""
    raise NotImplementedError
