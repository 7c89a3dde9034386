"""An SCL file as a stream of XML elements, read so that no file can expand entities or reach outside itself."""

import codecs
import io
import re
import stat
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import cast

from lxml import etree

from baynode.common.errors import InputError

Element = etree._Element

MAX_FILE_BYTES = 512 << 20
MAX_DEPTH = 256
"""libxml2's own limit, as is the 10 MB for one text or attribute."""
NAMESPACE = "http://www.iec.ch/61850/2003/SCL"

_NAMESPACES = (NAMESPACE, "http://www.iec.ch/61850/2006/SCL", "")
_CHUNK_CHARACTERS = 1 << 20
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")  # UTF-32's beginnings include UTF-16's
_ENCODING = re.compile(rb"\s*<\?xml[^>]*?encoding\s*=\s*[\"']([^\"'>]+)")
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
_PROLOGUE = re.compile(r"(?:\s+|<\?.*?\?>|<!--.*?-->)*+", re.DOTALL)
_ROOT = re.compile(r"<(?:[\w.-]+:)?SCL[\s/>]")


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def line_of(element: Element) -> int:
    return cast(int | None, element.sourceline) or 0


def _encoding(head: bytes) -> str:
    """What the bytes show outranks the declaration, which editors leave as it was."""
    for wide in _WIDE_ENCODINGS:
        if head.startswith(tuple(first.encode(wide) for first in "\ufeff< \r\n")):
            return wide
    declared = _ENCODING.match(head)
    name = declared[1].decode("ascii", "replace").strip() if declared else "utf-8"
    return "utf-8" if re.match(r"(?i)utf-?(16|32)|ucs|unicode$", name) else name


def _text_chunks(path: Path, warn: Callable[[int, str], None]) -> Iterator[str]:
    encoding, line, damaged = "", 1, False
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise InputError(path, "", "is not a regular file")
        if status.st_size > MAX_FILE_BYTES:
            raise InputError(path, "", f"larger than the {MAX_FILE_BYTES >> 20} MiB that an SCL file may be")
        with path.open("rb") as file:
            encoding = _encoding(file.peek(1024))
            text = io.TextIOWrapper(file, codecs.lookup(encoding).name, errors="replace")
            while chunk := text.read(_CHUNK_CHARACTERS):
                if not damaged and "\ufffd" in chunk:
                    damaged = True
                    warn(line + chunk.count("\n", 0, chunk.index("\ufffd")), f"some text is not valid {encoding}")
                line += chunk.count("\n")
                yield chunk.replace("\x1a", "").replace("\x00", "")  # DOS end-of-file marks, and padding
    except OSError as error:
        raise InputError(path, "", f"cannot read it: {error.strerror}") from None
    except (LookupError, ValueError):
        raise InputError(path, "line 1", f'unknown encoding "{encoding}"; save the file as UTF-8') from None


def _checked_head(path: Path, head: str) -> str:
    """Only a DOCTYPE can declare entities, and it can only stand before the root, so the parser never meets one."""
    head = head.lstrip("\ufeff")
    if declaration := _DECLARATION.match(head):
        head = "\n" * declaration[0].count("\n") + head[declaration.end() :]
    prologue = _PROLOGUE.match(head)
    start = prologue.end() if prologue else 0
    place = f"line {head.count(chr(10), 0, start) + 1}"
    if head.startswith("<!DOCTYPE", start):
        raise InputError(
            path, place, "has a DOCTYPE, which SCL does not use; entities are never expanded, so remove it"
        )
    if not _ROOT.match(head, start):
        raise InputError(path, place, "not an SCL file: it does not begin with an <SCL> element")
    return head


def _syntax_error(path: Path, line: int | None, message: str) -> InputError:
    cause = re.sub(r", line \d+, column \d+$", "", message).strip()
    if "depth" in cause:
        return InputError(path, f"line {line}", f"elements are nested more than {MAX_DEPTH} deep")
    if re.search("too (long|big)|size limit", cause):
        return InputError(path, f"line {line}", "a text, name or attribute is too long; the limit for a text is 10 MB")
    return InputError(path, f"line {line}", f"not well-formed XML: {cause}")


def elements(path: Path, names: Iterable[str], warn: Callable[[int, str], None]) -> Iterator[Element]:
    """Each element with one of those names once it is complete, and last the root.

    Each is emptied after its turn, because a whole tree takes over ten times the size of its file.
    """
    tags = [f"{{{namespace}}}{name}" for namespace in _NAMESPACES for name in names]
    parser = etree.XMLPullParser(
        tag=tags,
        encoding="utf-8",
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
        remove_blank_text=True,
        collect_ids=False,
    )
    chunks = _text_chunks(path, warn)
    chunk = _checked_head(path, next(chunks, ""))
    try:
        while True:
            parser.feed(chunk.encode(errors="replace"))
            # With entities off, lxml only logs an undeclared one, and would go on to parse the rest as a new file.
            for entry in parser.feed_error_log.filter_from_fatals():
                raise _syntax_error(path, entry.line, entry.message)
            for _, element in parser.read_events():
                assert isinstance(element, Element)
                yield element
                element.clear()
            if (following := next(chunks, None)) is None:
                break
            chunk = following
        root = parser.close()
    except etree.XMLSyntaxError as error:
        raise _syntax_error(path, error.lineno, error.msg) from None
    namespace = etree.QName(root).namespace or ""
    if namespace not in _NAMESPACES:
        raise InputError(path, f"line {root.sourceline}", f'unknown namespace "{namespace}"; SCL has {NAMESPACE}')
    if namespace != NAMESPACE:
        warn(line_of(root), f'the namespace is "{namespace}", and should be {NAMESPACE}')
    yield root
