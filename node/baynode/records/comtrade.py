"""Reads COMTRADE fault records (IEEE C37.111, IEC 60255-24) of every revision."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from baynode.common.text import decode
from baynode.records.cfg import AnalogueSpec, parse_config
from baynode.records.dat import parse_rows
from baynode.records.parts import find_parts
from baynode.records.record import Analogue, Digital, Record
from baynode.records.timing import sample_times
from baynode.records.units import interpret_unit

_LARGEST_VALUE = 1e100
"""Beyond any measurement, and small enough that nothing computed from it overflows. A larger one counts as missing."""


def is_record(path: Path) -> bool:
    return path.suffix.lower() in (".cfg", ".dat", ".cff")


def read_record(path: Path) -> Record:
    """The record that a .cfg, .dat or .cff file belongs to. Raises InputError if it is unusable."""
    cfg, dat = find_parts(path)
    warnings: list[str] = []
    decoded = decode(cfg.data)
    if warning := decoded.warning():
        warnings.append(f"line {cfg.first_line + warning[0] - 1} of the configuration: {warning[1]}")
    config = parse_config(cfg.path, decoded.text, cfg.first_line, warnings)
    rows = parse_rows(dat.path, dat.data, dat.first_line, config, warnings)
    times_s, rates = sample_times(dat.path, config, rows, warnings)
    return Record(
        path=path,
        station=config.station,
        device=config.device,
        revision=config.revision,
        data_type=config.data_type,
        frequency_hz=config.frequency_hz,
        start=config.start,
        trigger=config.trigger,
        rates=rates,
        times_s=times_s,
        analogues=tuple(_analogue(k + 1, spec, rows.analogues[k]) for k, spec in enumerate(config.analogues)),
        digitals=tuple(Digital(k + 1, name, rows.digitals[k]) for k, name in enumerate(config.digital_names)),
        warnings=tuple(warnings),
        ahead_of_utc=config.ahead_of_utc,
    )


def _analogue(number: int, spec: AnalogueSpec, values: NDArray[np.float64]) -> Analogue:
    """Scales in place, so that a long record is held only once."""
    quantity, prefix = interpret_unit(spec.unit)
    with np.errstate(over="ignore", invalid="ignore"):
        values *= spec.multiplier
        values += spec.offset
        values *= spec.to_primary * prefix
    values[(values > _LARGEST_VALUE) | (values < -_LARGEST_VALUE)] = np.nan
    return Analogue(number, spec.name, spec.phase, spec.unit, quantity, values, spec.skew_s)
