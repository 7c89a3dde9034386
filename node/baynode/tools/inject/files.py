"""Opens a file as whatever kind of programme it is."""

import math
from pathlib import Path

from baynode.bus.capture import Capture
from baynode.common.errors import InputError
from baynode.playback.from_record import samples_of
from baynode.playback.replay import checked_maps
from baynode.playback.source import read_and_warn
from baynode.records.record import Record
from baynode.settings.tables import parse_toml, read_settings
from baynode.simulator.scenario.file import load_scenarios
from baynode.tools.inject.captured import Captured
from baynode.tools.inject.closed_loop import ClosedLoop
from baynode.tools.inject.open_loop import OpenLoop, Recording, bay_to_feed, tracks_for
from baynode.tools.inject.options import Options
from baynode.tools.inject.programme import Programme, Schedule, played_s
from baynode.tools.inject.states import States


def _from_record(record: Record, options: Options) -> Programme:
    options.refuse("a record", "case", "send_goose")
    bay = bay_to_feed(options, record.frequency_hz)
    samples = samples_of(bay, record, checked_maps(bay, options.map or {}))
    rates = {name: bay.samples_per_second(name) for name in samples}
    duration_s = played_s(max(len(samples[name]) / rate for name, rate in rates.items()), options)
    schedule = Schedule.of(duration_s, rates.values(), options)
    waveforms = {
        name: Recording(samples[name][: math.ceil(duration_s * rate - 1e-6)], rate, bay.device.frequency_hz)
        for name, rate in rates.items()
    }
    return OpenLoop(tracks_for(bay, waveforms, schedule, options), schedule, options)


def _from_toml(path: Path, options: Options) -> Programme:
    tables = parse_toml(str(path), read_settings(path))
    if "state" in tables:
        return States(str(path), tables, options)
    if "ied" in tables:
        raise InputError(path, "", "is a bay file, which goes after --bay; FILE is what is played to it")
    scenarios = load_scenarios(path, options.case)
    if len(scenarios) > 1:
        raise InputError(path, "", f"choose one with --case: {', '.join(each.name for each in scenarios)}")
    return ClosedLoop(scenarios[0], options)


def load_programme(path: Path, options: Options) -> Programme:
    """From a scenario, a file of states, a COMTRADE record or a capture. Raises InputError."""
    if path.suffix.lower() == ".toml":
        return _from_toml(path, options)
    source = read_and_warn(path)
    return Captured(source, options) if isinstance(source, Capture) else _from_record(source, options)
