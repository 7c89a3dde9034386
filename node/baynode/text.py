"""Bytes to text, for every file that people edit or devices write; and the one spelling of a time."""

import codecs
import datetime
import re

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

# Commonest first. A few channel names are too little evidence to choose among all the code pages there are.
_LATIN_PAGES = ("cp1252", "cp1250")
_CYRILLIC_PAGES = ("cp1251", "cp866")
_OTHER_PAGES = ("gb18030", "cp932", "cp949", "big5", "cp1251", "cp866", "cp1252", "cp1250")
_CHAOS_MARGIN = 0.05  # a rarer code page must read this much better, on charset-normalizer's scale of 0 to 1


def utc_text(time_ns: int) -> str:
    time = datetime.datetime(1970, 1, 1) + datetime.timedelta(microseconds=time_ns // 1000)
    return f"{time.isoformat(timespec='microseconds')}Z"


def decode_text(data: bytes) -> str:
    """The text, with `\\n` line ends and without byte-order mark or padding. Undecodable bytes become U+FFFD."""
    text = _decode(data).lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    end = len(text.rstrip("\x1a\x00\n "))
    return text[:end] + text[end:].replace("\x1a", "").replace("\x00", "")


def _decode(data: bytes) -> str:
    body = data.rstrip(_PADDING)
    if form := _unicode_form(data, body[:_SNIFFED_BYTES]):
        encoding, width = form
        # The last character may itself end in a byte that looks like padding.
        return data[: len(body) + -len(body) % width].decode(encoding, "replace")
    try:
        return body.decode("utf-8")
    except UnicodeDecodeError:
        return body.decode(_guess_encoding(body), "replace")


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


def _guess_encoding(data: bytes) -> str:
    # Judge the names alone: the numbers around them would drown the evidence.
    phrases = (phrase for phrase in re.split(rb'[,"\r\n]', data[: 256 * _SNIFFED_BYTES]) if not phrase.isascii())
    sample = b"\n".join(dict.fromkeys(phrases))[: 4 * _SNIFFED_BYTES]
    if _is_damaged_utf8(sample):
        return "utf-8"
    if _is_latin(sample):
        return _most_readable(sample, _LATIN_PAGES)
    if cyrillic := next((page for page in _CYRILLIC_PAGES if _is_cyrillic(sample, page)), None):
        return cyrillic
    return "cp949" if _is_korean(sample) else _most_readable(sample, _OTHER_PAGES)


def _is_damaged_utf8(sample: bytes) -> bool:
    """Devices cut names to a length in bytes, sometimes in the middle of a character."""
    text = sample.decode("utf-8", "replace")
    return sum(not character.isascii() for character in text) > 5 * text.count("\ufffd")


def _is_latin(sample: bytes) -> bool:
    """Accented letters stand in ones and twos among plain ones; other scripts fill whole words."""
    signs = rb"\xa0\xb0\xb1\xb2\xb5\xd7\x80\x96\x97"  # no-break space ° ± ² µ × € and dashes
    accents = re.findall(
        rb"(?<=[A-Za-z])[\x80-\xff]{1,2}(?![\x80-\xff])"
        rb"|(?<![\x80-\xff])(?:[\x80-\xff]{1,2}(?=[A-Za-z])|[" + signs + rb"](?![\x80-\xff]))",
        sample,
    )
    return sum(map(len, accents)) >= 0.7 * sum(byte > 0x7F for byte in sample)


def _is_cyrillic(sample: bytes, page: str) -> bool:
    foreign = re.sub(r"[\x00-\x7f]", "", sample.decode(page, "replace"))
    return len(re.findall("[А-яЁёІіЇїЄє№°«»]", foreign)) >= 0.95 * len(foreign)


def _is_korean(sample: bytes) -> bool:
    """Hangul shares its codes with common Chinese characters, but Chinese puts no space between words."""
    hangul = rb"[\xb0-\xc8][\xa1-\xfe]"
    return bool(re.search(hangul + b" " + hangul, sample)) and re.sub(hangul, b"", sample).isascii()


def _most_readable(sample: bytes, pages: tuple[str, ...]) -> str:
    from charset_normalizer import from_bytes

    chaos = {
        encoding: match.chaos
        for match in from_bytes(sample, cp_isolation=list(pages), preemptive_behaviour=False)
        for encoding in match.could_be_from_charset
        if encoding in pages
    }
    if not chaos:
        return "cp1252"
    return next(page for page in pages if page in chaos and chaos[page] <= min(chaos.values()) + _CHAOS_MARGIN)
