"""The error for input that the user can put right."""

import difflib
from collections.abc import Iterable
from pathlib import Path


class InputError(Exception):
    """Unusable input. It prints as one sentence, `source: place: cause`, and commands exit with status 2."""

    def __init__(self, source: Path | str, place: str, cause: str) -> None:
        super().__init__(source, place, cause)
        self.source = str(source)
        self.place = place
        self.cause = cause

    def __str__(self) -> str:
        return ": ".join(part for part in (self.source, self.place, self.cause) if part)


def suggest(word: str, choices: Iterable[str], *, most_listed: int = 12) -> str:
    """The tail of a message about an unknown name: the nearest choice, or else the choices."""
    by_folded = {choice.casefold(): choice for choice in choices}
    nearest = difflib.get_close_matches(word.casefold(), by_folded, n=1)
    if nearest:
        return f"; did you mean {by_folded[nearest[0]]}?"
    if 0 < len(by_folded) <= most_listed:
        return f"; choose from {', '.join(by_folded.values())}"
    return ""
