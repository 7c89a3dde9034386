"""A bay that sends a pilot scheme's block must soon show when it no longer could, since silence lets its peers trip."""

import collections
from collections.abc import Iterator, Mapping
from typing import Final, TypeVar

from baynode.protection.line.scheme_settings import Kind, Settings
from baynode.protection.node import NodeSettings
from baynode.settings.base import Section
from baynode.settings.sections import GooseOutput, SvInput
from baynode.signals.expression import names_in
from baynode.streams.subscription import PROMPT_LIFE_MS

_REPEAT_MS: Final = 4
_TIMEOUT_MS: Final = 10
"""Leaves most of the far end's coordination time for the reverse elements and the channel."""

_Section = TypeVar("_Section", bound=Section)


def blocking_publications(
    nodes: Mapping[str, NodeSettings], logic: Mapping[str, str], goose_out: Mapping[str, GooseOutput]
) -> list[str]:
    """Those that carry a block, as it is or through user signals. This comes before wiring, so it goes by names."""

    def objects_in(text: str) -> set[str]:
        paths = (ref.split(".") for ref in names_in(text))
        return {".".join(path[: 1 if path[0] in logic else 2]) for path in paths}

    readers = collections.defaultdict[str, list[str]](list)
    for number, (name, text) in enumerate(logic.items(), 1):
        for source in objects_in(text):
            readers[source] += [name, f"GAPC1.Ind{number}"]
    schemes = {name: each.kind for name, each in nodes.items() if isinstance(each, Settings)}
    blocks = [f"{name}.TxBlk" for name, kind in schemes.items() if kind in (Kind.DCB, Kind.HYBRID)]
    for block in blocks:  # which grows meanwhile
        blocks += readers.pop(block, [])
    carriers = set(blocks)
    return [name for name, out in goose_out.items() if carriers & objects_in(" ".join(out.members))]


def _with_default(section: _Section, key: str, value: float) -> _Section:
    return section if key in section.model_fields_set else section.model_copy(update={key: value})


def hasten(blocking: list[str], streams: dict[str, SvInput], goose_out: dict[str, GooseOutput]) -> None:
    """Gives the sections the defaults of such a bay."""
    for name in blocking:
        goose_out[name] = _with_default(goose_out[name], "max_time_ms", max(_REPEAT_MS, goose_out[name].min_time_ms))
    for name in streams if blocking else ():
        streams[name] = _with_default(streams[name], "timeout_ms", _TIMEOUT_MS)


def doubts(blocking: list[str], streams: Mapping[str, SvInput], goose_out: Mapping[str, GooseOutput]) -> Iterator[str]:
    risk = "the far end can trip for a fault behind this one"
    for name in (name for name in blocking if 2 * goose_out[name].max_time_ms > PROMPT_LIFE_MS):
        yield f"[goose.out.{name}] max_time_ms: above {PROMPT_LIFE_MS // 2}, so if the channel is cut {risk}"
    for name in (name for name, stream in streams.items() if blocking and stream.timeout_ms > _TIMEOUT_MS):
        yield f"[sv.{name}] timeout_ms: above {_TIMEOUT_MS}, so if the samples stop {risk}"
