"""Finds a COMTRADE record's configuration and data, in two files or in one CFF."""

import re
import stat
from dataclasses import dataclass
from pathlib import Path

from baynode.common.errors import InputError
from baynode.common.text import decode

MOST_DATA_BYTES = 512 * 2**20
MOST_CONFIG_BYTES = 8 * 2**20

_BLANK = rb" \t\0\xa0\xc2"  # the last two make a no-break space, in a code page or in UTF-8
_HEADING = re.compile(
    rb"---[~]*file[~]+type[~]*:[~]*(?P<kind>CFG|INF|HDR|DAT)\b[~\w]{0,20}(?::[~]*(?P<size>\d{1,12})[~]*)?"
    rb"---[~]*(?:\r\n|\n|\r)".replace(b"~", _BLANK),
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Part:
    path: Path
    data: bytes
    first_line: int = 1


def find_parts(path: Path) -> tuple[Part, Part]:
    """The configuration and the data."""
    match path.suffix.lower():
        case ".cfg":
            return _read(path, MOST_CONFIG_BYTES), _read(_companion(path, ".dat"), MOST_DATA_BYTES)
        case ".dat":
            data = _read(path, MOST_DATA_BYTES)
            return _read(_companion(path, ".cfg"), MOST_CONFIG_BYTES), data
        case ".cff":
            return _split(path, _read(path, MOST_DATA_BYTES).data)
    raise InputError(path, "", "not a COMTRADE record; give its .cfg, .dat or .cff file")


def _read(path: Path, most_bytes: int) -> Part:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise InputError(path, "", "is a directory" if path.is_dir() else "is not a regular file")
        if status.st_size > most_bytes:
            raise InputError(path, "", f"is larger than the limit of {most_bytes >> 20} MiB; export a shorter record")
        return Part(path, path.read_bytes())
    except OSError as error:
        raise InputError(path, "", f"cannot be read: {error.strerror}") from None


def _companion(path: Path, suffix: str) -> Path:
    wanted = path.with_suffix(suffix.upper() if path.suffix.isupper() else suffix)
    try:
        if wanted.exists():
            return wanted
        # Records come from file systems that ignore case.
        found = sorted(other for other in path.parent.iterdir() if other.name.casefold() == wanted.name.casefold())
    except OSError as error:
        raise InputError(wanted, "", f"cannot be read: {error.strerror}") from None
    if not found:
        raise InputError(path, "", f"needs {wanted.name} in the same folder")
    return next((other for other in found if other.stem == path.stem), found[0])


def _split(path: Path, data: bytes) -> tuple[Part, Part]:
    if not _HEADING.search(data):
        data = decode(data).text.encode()  # an editor may have saved a text CFF as UTF-16
    config = None
    heading = _HEADING.search(data)
    while heading:
        kind = heading["kind"].upper()
        if kind == b"DAT" and config:
            rows = data[heading.end() :]
            if heading["size"] and not rows[int(heading["size"]) :].strip(b"\r\n\x1a"):
                rows = rows[: int(heading["size"])]
            return config, Part(path, rows, _line_after(heading))
        following = _HEADING.search(data, heading.end())
        if kind == b"CFG" and not config:
            text = data[heading.end() : following.start() if following else None]
            if len(text) > MOST_CONFIG_BYTES:
                raise InputError(path, "", f"its configuration is over the limit of {MOST_CONFIG_BYTES >> 20} MiB")
            config = Part(path, text, _line_after(heading))
        heading = following
    raise InputError(path, "", f'has no "--- file type: {"DAT" if config else "CFG"} ---" section')


def _line_after(heading: re.Match[bytes]) -> int:
    return len(heading.string[: heading.end()].splitlines()) + 1
