"""Bytes to text, for every file that people edit or devices write."""

import codecs
import dataclasses
import re
from collections.abc import Callable

from baynode.common.code_pages import SCRIPTS, guess_code_page

UNREADABLE = "\ufffd"

_PADDING = b"\x1a\x00"  # DOS end-of-file marks, and the rest of a fixed-size block
_SNIFFED_BYTES = 4096

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le", 4),
    (codecs.BOM_UTF32_BE, "utf-32-be", 4),
    (codecs.BOM_UTF16_LE, "utf-16-le", 2),
    (codecs.BOM_UTF16_BE, "utf-16-be", 2),
    (codecs.BOM_UTF8, "utf-8", 1),
)

# Bytes that are not UTF-8 stand as lone surrogates. Devices cut names to a length in bytes, even inside a character.
_CUT_CHARACTER = re.compile(r"(?<=[^\x00-\x7f\udc80-\udcff])[\udcc2-\udcf4][\udc80-\udcbf]{0,2}(?![\w\udc80-\udcff])")
_STRAY = re.compile(r"[\udc80-\udcff]")
_AS_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
_PHRASE_REACH = 20


@dataclasses.dataclass(frozen=True)
class Decoded:
    text: str
    """With `\\n` line ends, and without byte-order mark or padding."""
    guess: str = ""
    """How it was read, if the bytes left that open."""
    guessed_characters: frozenset[str] = frozenset()

    def warning(self, what_counts: Callable[[str], str] = str) -> tuple[int, str] | None:
        """The first line that may not say what its writer meant, and why. One that is UNREADABLE comes before all."""
        for doubtful in ({UNREADABLE} if UNREADABLE in self.text else set(), self.guessed_characters):
            for number, line in enumerate(map(what_counts, self.text.split("\n") if doubtful else ()), 1):
                if not doubtful.isdisjoint(line):
                    at = next(at for at, character in enumerate(line) if character in doubtful)
                    before = re.split('[,"]', line[max(at - _PHRASE_REACH, 0) : at])[-1]
                    phrase = (before + re.split('[,"]', line[at : at + _PHRASE_REACH])[0]).strip()
                    if line[at] == UNREADABLE:
                        return number, f"{phrase!r} has a damaged character; type it again, and save the file as UTF-8"
                    return number, f"{self.guess}, which gives {phrase!r}; if that is wrong, save the file as UTF-8"
        return None


def decode(data: bytes) -> Decoded:
    body = data.rstrip(_PADDING)
    encoding, width = _unicode_form(data, body[:_SNIFFED_BYTES]) or ("", 1)
    if width > 1:
        # The last character may itself end in a byte that looks like padding.
        return Decoded(_tidied(data[: len(body) + -len(body) % width].decode(encoding, "replace")))
    try:
        return Decoded(_tidied(body.decode("utf-8")))
    except UnicodeDecodeError:
        page = None if encoding else guess_code_page(body)
    if page:
        text = _tidied(body.decode(page, "replace"))
        guessed = frozenset(character for character in set(text) if not character.isascii())
        return Decoded(text, f"not UTF-8, so read as {SCRIPTS[page]} ({page})", guessed)
    text = _CUT_CHARACTER.sub(UNREADABLE, body.decode("utf-8", "surrogateescape"))
    guessed = frozenset(_AS_WESTERN[ord(character)] for character in set(text) if _STRAY.match(character))
    return Decoded(_tidied(text.translate(_AS_WESTERN)), "some bytes are not UTF-8, so were read as cp1252", guessed)


def _tidied(text: str) -> str:
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    end = len(text.rstrip("\x1a\x00\n "))
    return text[:end] + text[end:].replace("\x1a", "").replace("\x00", "")


def _unicode_form(data: bytes, head: bytes) -> tuple[str, int] | None:
    """The encoding and its unit in bytes, from a mark or from the zero bytes of wide ASCII characters."""
    for mark, encoding, width in _MARKS:
        if data.startswith(mark):
            return encoding, width
    zero = [2 * head[lane::4].count(0) > len(head[lane::4]) for lane in range(4)]
    if zero[1] and zero[2] and zero[0] != zero[3]:
        return ("utf-32-be" if zero[0] else "utf-32-le"), 4
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if 8 * abs(even - odd) > len(head) and 4 * min(even, odd) < max(even, odd):
        return ("utf-16-be" if even > odd else "utf-16-le"), 2
    return None
