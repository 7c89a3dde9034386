"""The stream that a scenario's merging unit sends: what its subscribers expect between them, or else 9-2LE."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from baynode.bay.bay_file import BayFile
from baynode.settings.base import SettingError
from baynode.settings.sections import SvInput
from baynode.simulator.merging_unit import LE_CHANNELS, LE_NEUTRAL_CURRENT, LE_NEUTRAL_VOLTAGE
from baynode.simulator.scenario.bus_sections import Unit


class _Quantity(NamedTuple):
    key: str
    scale_key: str
    neutral_channel: int

    def read_by(self, section: SvInput) -> list[int]:
        return section.currents if self.key == "currents" else section.own_voltages


_CURRENTS = _Quantity("currents", "amps_per_count", LE_NEUTRAL_CURRENT)
_VOLTAGES = _Quantity("voltages", "volts_per_count", LE_NEUTRAL_VOLTAGE)


def _layout(own: _Quantity, other: _Quantity, readers: Sequence[SvInput], usual: SvInput) -> dict[str, Any]:
    """The first reader of three phases places them. Without one they stay at 9-2LE's places, if those are free."""
    lead = max(readers, key=lambda each: len(own.read_by(each)), default=usual)
    phases = own.read_by(lead) if len(own.read_by(lead)) == 3 else own.read_by(usual)
    taken = {channel for each in readers for channel in other.read_by(each)}
    if max(phases) > usual.channels or (len(own.read_by(lead)) < 3 and taken & set(phases)):
        phases = []
    scaled_by = next((each for each in (lead, *readers) if set(own.read_by(each)) & set(phases)), usual)
    return {own.key: phases, own.scale_key: getattr(scaled_by, own.scale_key)}


def _check_sent(stream: SvInput, reader: SvInput, section: str) -> None:
    """A channel of zeros would pass every case in which the bay must hold."""
    for own, other in ((_CURRENTS, _VOLTAGES), (_VOLTAGES, _CURRENTS)):
        sent = {*own.read_by(stream), *([own.neutral_channel] if stream.channels == LE_CHANNELS else [])}
        for channel in sorted(set(own.read_by(reader)) - (sent - set(other.read_by(stream)))):
            cause = f"{section} has channel {channel} among its {own.key}, and {stream.sv_id} sends none there"
            raise SettingError("", f"{cause}; a unit has one set of phases, and neutrals only as 9-2LE's 4 and 8")


def stream_of(name: str, unit: Unit, nominal_hz: int, bays: Mapping[str, BayFile]) -> tuple[SvInput, SvInput]:
    """The stream, and the same with the scales of its neutral channels. Raises SettingError."""
    sv_id = unit.sv_id or name
    wanted = [(bay, key) for bay in bays for key, each in bays[bay].streams.items() if each.sv_id == sv_id]
    readers = [bays[bay].streams[key] for bay, key in wanted]
    rates = {unit.samples_per_second, *(bays[bay].samples_per_second(key) for bay, key in wanted)} - {None}
    if len(rates) > 1:
        raise SettingError("samples_per_second", f"{sv_id} is wanted at {' and '.join(map(str, rates))}")
    fields: dict[str, Any] = {"sv_id": sv_id, "samples_per_second": next(iter(rates), 80 * nominal_hz)}
    for each in (*reversed(readers), unit):
        given = {key: getattr(each, key, None) for key in ("channels", "conf_rev", "appid", "mac", "source_mac")}
        fields |= {key: value for key, value in given.items() if value is not None}
    usual = SvInput(**fields)
    layout = _layout(_CURRENTS, _VOLTAGES, readers, usual) | _layout(_VOLTAGES, _CURRENTS, readers, usual)
    stream = usual.model_copy(update=layout)
    for (bay, key), reader in zip(wanted, readers, strict=True):
        if reader.channels == stream.channels:  # or else it refuses the frames, and says so
            _check_sent(stream, reader, f"sv.{key} of {bay}")
    neutral_scales = {
        own.scale_key: getattr(each, own.scale_key)
        for own in (_CURRENTS, _VOLTAGES)
        for each in reversed(readers)
        if own.read_by(each) == [own.neutral_channel]
    }
    return stream, stream.model_copy(update=neutral_scales)
