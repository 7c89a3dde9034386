"""Publishes the node's events, status and measurements."""

import asyncio

from baynode.station.options import MqttOptions
from baynode.station.station import Station


async def publish_mqtt(station: Station, options: MqttOptions, finishing: asyncio.Event) -> None:
    raise NotImplementedError
