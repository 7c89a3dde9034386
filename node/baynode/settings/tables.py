"""What every TOML file of ours shares: reading it, its named sections, and where an error lies."""

import contextlib
import logging
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from baynode.common.errors import InputError
from baynode.common.text import UNREADABLE, decode
from baynode.settings.base import SettingError
from baynode.settings.validation import Validated, validate

log = logging.getLogger(__name__)

MAX_FILE_BYTES = 1 << 20
MAX_DEPTH = 32

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,31}")
# tomllib's time and memory grow with the square of the parts in a dotted key, so it never sees a long one.
_LONG_KEY = re.compile(rf"""(?:\.[ \t]*+(?:[\w-]++|'[^'\n]*+'|"(?:[^"\\\n]|\\.)*+")[ \t]*+){{{MAX_DEPTH}}}""")
_STRING_OR_COMMENT = re.compile(r"""("(?:[^"\\]|\\.)*+"?|'[^']*+'?)|#.*""")
_TOO_DEEP = f"its keys or brackets are nested too deep; the limit is {MAX_DEPTH}"
_TOML_PLACE = re.compile(r"(.*) \(at (.*)\)")


@contextlib.contextmanager
def in_section(source: str, section: str) -> Iterator[None]:
    """Gives a SettingError its file and section."""
    try:
        yield
    except SettingError as error:
        raise InputError(source, f"{f'[{section}]' if section else ''} {error.key}".strip(), str(error)) from None


def check_name(name: str, key: str = "") -> None:
    if not _NAME.fullmatch(name):
        raise SettingError(key, "a name must be a letter, then up to 31 letters, digits or underscores")


def as_table(source: str, section: str, value: object) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(source, section, f"must be a section, written [{section}]")
    return value


def named_sections(source: str, group: str, tables: object, model: type[Validated]) -> dict[str, Validated]:
    sections = {}
    for name, table in as_table(source, group, tables).items():
        if not isinstance(table, dict):
            raise InputError(source, f"[{group}] {name}", f"belongs in a section with a name, like [{group}.NAME]")
        with in_section(source, f"{group}.{name}"):
            check_name(name)
            sections[name] = validate(model, table)
    return sections


def _is_too_deep(tables: dict[str, Any]) -> bool:
    level: list[Any] = [tables]
    for _ in range(MAX_DEPTH):
        values = (value for each in level for value in (each.values() if isinstance(each, dict) else each))
        level = [value for value in values if isinstance(value, dict | list)]
    return bool(level)


def parse_toml(source: str, text: str) -> dict[str, Any]:
    text = text.replace("\xa0", " ")  # no-break spaces come with text pasted from a document
    if key := _LONG_KEY.search(text):
        raise InputError(source, f"line {text.count(chr(10), 0, key.start()) + 1}", _TOO_DEEP)
    try:
        tables = tomllib.loads(text)
    except RecursionError:
        raise InputError(source, "", _TOO_DEEP) from None
    except ValueError as error:
        match = _TOML_PLACE.fullmatch(str(error))
        cause, place = match.groups() if match else (str(error), "")
        raise InputError(source, place, f"not valid TOML: {cause[:1].lower()}{cause[1:]}") from None
    if _is_too_deep(tables):
        raise InputError(source, "", _TOO_DEEP)
    return tables


def _without_comment(line: str) -> str:
    return _STRING_OR_COMMENT.sub(r"\1", line)


def read_settings(path: Path | str) -> str:
    try:
        with Path(path).open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(path, "", f"cannot read it: {error.strerror}") from None
    except ValueError:
        raise InputError(repr(str(path)), "", "is not a file name") from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(path, "", f"larger than the {MAX_FILE_BYTES >> 20} MiB that a settings file may be")
    decoded = decode(content)
    if warning := decoded.warning(_without_comment):
        number, cause = warning
        if UNREADABLE in cause:
            raise InputError(path, f"line {number}", cause)
        log.warning("%s: line %d: %s", path, number, cause)
    return decoded.text
