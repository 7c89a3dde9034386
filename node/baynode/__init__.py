"""An IEC 61850 substation protection node. The public API is `__all__`; every module below is internal."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from baynode.bay.bay_file import load_bay
    from baynode.common.errors import InputError
    from baynode.playback.replay import replay
    from baynode.signals.events import Event

__all__ = ["Event", "InputError", "load_bay", "replay"]

# Imported on first use, so that `baynode --help` need not wait for NumPy.
_HOMES = {
    "Event": "signals.events",
    "InputError": "common.errors",
    "load_bay": "bay.bay_file",
    "replay": "playback.replay",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
