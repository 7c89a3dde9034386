"""Guesses the code page of text that is not UTF-8. A few names are little evidence, so callers say what was guessed."""

import re

SCRIPTS = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp866": "Cyrillic",
    "gb18030": "Chinese",
    "big5": "Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}

# Commonest first.
_LATIN_PAGES = ("cp1252", "cp1250")
_CYRILLIC_PAGES = ("cp1251", "cp866")
_OTHER_PAGES = ("gb18030", "cp932", "big5", "cp1251", "cp866", "cp1252", "cp1250")
_CHAOS_MARGIN = 0.05  # a rarer code page must read this much better, on charset-normalizer's scale of 0 to 1
_SEARCHED_BYTES, _SAMPLE_BYTES = 1 << 20, 1 << 14
_FOREIGN_RUN = re.compile(rb"[\x80-\xff]+")
_COMMON_HANGUL = frozenset(
    "가각간감강개객거건검게격결경계고곡공과관광교구국군권규그극근금급기김나난남내냉네년노논농뉴는능니다단달담당대"
    "덕데도독동되된드들등디라락란래량러럼레력련령로록료류률르를름리릭린림립마만망매머메면명모목무문물미민밀바박반"
    "발방배백버번범베변별병보복본봉부북분불브블비사산삼상새생서석선설성세센소속손송수순스승시식신실심아안알암압애"
    "야약양어업없에여역연열영예오온완외요용우운울원위유율으은을음읍의이인일임입자작잔장재저적전절점접정제조족종좌"
    "주준중지직진집차착창천철청체초총최추축출충측치카커코콘크키타탄태터테토통투트특티파판패페평폐포폭표품풍프플피"
    "필하학한함합항해행험현형호화확환활황회효후휴흥히"
)
"""An eighth of the code page's syllables, but nearly all that place names and technical words use."""


def guess_code_page(data: bytes) -> str | None:
    """One of SCRIPTS, or None for UTF-8 with some stray bytes."""
    # Judge the names alone: the numbers around them would drown the evidence.
    phrases = (phrase for phrase in re.split(rb'[,"\r\n]', data[:_SEARCHED_BYTES]) if not phrase.isascii())
    sample = b"\n".join(dict.fromkeys(phrases))[:_SAMPLE_BYTES]
    if _is_mostly_utf8(sample):
        return None
    if _is_latin(sample):
        return _most_readable(sample, _LATIN_PAGES)
    if _is_korean(sample):
        return "cp949"
    cyrillic = (page for page in _CYRILLIC_PAGES if _is_cyrillic(sample, page))
    return next(cyrillic, None) or _most_readable(sample, _OTHER_PAGES)


def _reads_as(data: bytes, encoding: str) -> bool:
    return "\ufffd" not in data.decode(encoding, "replace")


def _is_mostly_utf8(sample: bytes) -> bool:
    """Few bytes are bad; or some words are whole, and the rest is what a Western editor would have added."""
    text = sample.decode("utf-8", "replace")
    if sum(not character.isascii() for character in text) > 5 * text.count("\ufffd"):
        return True
    rest = _FOREIGN_RUN.sub(lambda run: b"" if _reads_as(run[0], "utf-8") else run[0], sample)
    return rest != sample and _is_latin(rest)


def _is_latin(sample: bytes) -> bool:
    """Accented letters stand in ones and twos among plain ones; other scripts fill whole words."""
    signs = rb"\xa0\xb0\xb1\xb2\xb5\xd7\x80\x85\x91-\x97"  # no-break space ° ± ² µ × € … quotes and dashes
    accents = re.findall(
        rb"(?<=[A-Za-z])[\x80-\xff]{1,2}(?![\x80-\xff])"
        rb"|(?<![\x80-\xff])(?:[\x80-\xff]{1,2}(?=[A-Za-z])|[" + signs + rb"](?![\x80-\xff]))",
        sample,
    )
    return sum(map(len, accents)) >= 0.7 * sum(byte > 0x7F for byte in sample)


def _is_cyrillic(sample: bytes, page: str) -> bool:
    text = sample.decode(page, "replace")
    foreign = re.sub(r"[\x00-\x7f]", "", text)
    # Chinese can fall wholly on Cyrillic letters, but then has rare ones, or capitals inside its words.
    if re.search("[а-я][А-Я][а-я]|[ЁёІіЇїЄє]", text) and _reads_as(sample, "gb2312"):
        return False
    return len(re.findall("[А-яЁёІіЇїЄє№°«»]", foreign)) >= 0.95 * len(foreign)


def _is_korean(sample: bytes) -> bool:
    """Hangul shares its codes with the commonest Chinese characters, which therefore read as syllables at random."""
    foreign = [character for character in sample.decode("cp949", "replace") if not character.isascii()]
    return len(foreign) > 1 and sum(character in _COMMON_HANGUL for character in foreign) > 0.7 * len(foreign)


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
