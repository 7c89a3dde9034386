"""Writes the last part of `docs/scenarios.md`, the reference of every key, from the declarations."""

import sys
from collections.abc import Iterator
from pathlib import Path

from baynode.settings.base import Section
from baynode.settings.validation import nested_section
from baynode.simulator.scenario.file import SECTIONS, Study
from baynode.tools.settings_reference import key_table

_HEADING = "## Every key\n"


def _tables(title: str, model: type[Section]) -> Iterator[str]:
    yield from ("", f"### {title}", *key_table(model))
    nested: dict[type[Section], list[str]] = {}
    for key, field in model.model_fields.items():
        if inner := nested_section(field.annotation):
            nested.setdefault(inner, []).append(f"`{key}`")
    for inner, keys in nested.items():
        yield from _tables(f"A table in {' or '.join(keys)} of {title}", inner)


def with_reference(page: str) -> str:
    """The guide as it stands, and the reference afresh."""
    lines = ["", "`make docs` writes the rest of this page.", *_tables("Top level", Study)]
    for group, model in SECTIONS.items():
        lines += _tables(f"`[{group}.NAME]`", model)
    return page.partition(_HEADING)[0] + _HEADING + "\n".join(lines) + "\n"


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_text(with_reference(path.read_text("utf-8")), "utf-8")
