"""Checks the MQTT options before the node starts."""

from baynode.station.options import MqttOptions


def check_mqtt(options: MqttOptions) -> None:
    """Raises InputError."""
