"""Opens a file as whatever it is."""

import logging
import re
from pathlib import Path

from baynode.bus.capture import Capture, is_capture, read_capture
from baynode.common.errors import InputError
from baynode.records.comtrade import is_record, read_record
from baynode.records.record import Record

log = logging.getLogger(__name__)

_SCL_SUFFIXES = (".scd", ".icd", ".cid", ".iid", ".ssd", ".sed")
_XML_START = re.compile(rb"(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*<[?!A-Za-z]")


def is_scl(path: Path) -> bool:
    """Whether it begins like XML, in any encoding, or at least has the name of an SCL file."""
    try:
        if not path.is_file() or is_capture(path):
            return False
        with path.open("rb") as file:
            head = file.read(1024).replace(b"\0", b"")
    except OSError:
        return False
    return path.suffix.lower() in _SCL_SUFFIXES or (
        bool(_XML_START.match(head)) and (b"SCL" in head or not is_record(path))
    )


def read_source(path: Path) -> Capture | Record:
    try:
        if path.is_fifo():  # opening it would wait for a writer, and the readers open a file more than once
            raise InputError(path, "", "is not a regular file; save what the pipe gives to one")
        path.open("rb").close()
    except OSError as error:
        raise InputError(path, "", f"cannot read it: {error.strerror}") from None
    if is_capture(path):
        return read_capture(path)
    if is_record(path):
        return read_record(path)
    raise InputError(path, "", "neither a capture (pcap, pcapng) nor a COMTRADE record (.cfg, .dat, .cff)")


def read_and_warn(path: Path) -> Capture | Record:
    source = read_source(path)
    for warning in source.warnings:
        log.warning("%s: %s", source.path, warning)
    return source
