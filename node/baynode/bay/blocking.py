"""A bay that sends a pilot scheme's block must soon show when it no longer could, since silence lets its peers trip."""

from collections.abc import Iterator, Mapping
from typing import Final, TypeVar

from baynode.protection.graph import Graph
from baynode.protection.roles import PilotScheme
from baynode.settings.base import Section
from baynode.settings.sections import GooseOutput, SvInput
from baynode.signals.terms import Ref, any_of
from baynode.streams.subscription import PROMPT_LIFE_MS

_REPEAT_MS: Final = 4
_TIMEOUT_MS: Final = 10
"""Leaves most of the far end's coordination time for the reverse elements and the channel."""

_Section = TypeVar("_Section", bound=Section)


def _publications(graph: Graph, goose_out: Mapping[str, GooseOutput]) -> list[str]:
    """Those that carry a block, as it is or through user signals."""
    blocks = [[name, "TxBlk"] for name, scheme in graph.having(PilotScheme).items() if scheme.sends_block]
    if not blocks:
        return []
    members = {name: (Ref(each.partition("[")[0].strip()) for each in out.members) for name, out in goose_out.items()}
    carried = {name: graph.reads(any_of(*refs)) for name, refs in members.items()}
    return [name for name, refs in carried.items() if any(ref.split(".")[:2] in blocks for ref in refs)]


def _with_default(section: _Section, key: str, value: float) -> _Section:
    return section if key in section.model_fields_set else section.model_copy(update={key: value})


def hasten(graph: Graph, streams: dict[str, SvInput], goose_out: dict[str, GooseOutput]) -> None:
    """Gives the sections the defaults of such a bay."""
    blocking = _publications(graph, goose_out)
    for name in blocking:
        goose_out[name] = _with_default(goose_out[name], "max_time_ms", max(_REPEAT_MS, goose_out[name].min_time_ms))
    for name in streams if blocking else ():
        streams[name] = _with_default(streams[name], "timeout_ms", _TIMEOUT_MS)


def warnings(graph: Graph, streams: Mapping[str, SvInput], goose_out: Mapping[str, GooseOutput]) -> Iterator[str]:
    blocking, risk = _publications(graph, goose_out), "the far end can trip for a fault behind this one"
    for name in (name for name in blocking if 2 * goose_out[name].max_time_ms > PROMPT_LIFE_MS):
        yield f"[goose.out.{name}] max_time_ms: above {PROMPT_LIFE_MS // 2}, so if the channel is cut {risk}"
    for name in (name for name, stream in streams.items() if blocking and stream.timeout_ms > _TIMEOUT_MS):
        yield f"[sv.{name}] timeout_ms: above {_TIMEOUT_MS}, so if the samples stop {risk}"
