"""Keeps a function of three voltages off a stream with one, where it would take the other two for zero."""

from baynode.protection.node import Wiring
from baynode.settings.base import SettingError


def use_three_voltages(wiring: Wiring) -> None:
    wiring.use_voltages()
    if wiring.voltage_count() == 1:
        raise SettingError("stream", "needs three voltages, and the stream has one")
