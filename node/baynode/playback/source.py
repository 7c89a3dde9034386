"""Opens a file as whatever it is."""

from pathlib import Path

from baynode.bus.capture import Capture, is_capture, read_capture
from baynode.errors import InputError
from baynode.records.comtrade import is_record, read_record
from baynode.records.record import Record


def read_source(path: Path) -> Capture | Record:
    try:
        path.open("rb").close()
    except OSError as error:
        raise InputError(path, "", f"cannot read it: {error.strerror}") from None
    if is_capture(path):
        return read_capture(path)
    if is_record(path):
        return read_record(path)
    raise InputError(path, "", "neither a capture (pcap, pcapng) nor a COMTRADE record (.cfg, .dat, .cff)")
