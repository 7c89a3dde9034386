"""The bay-file section that would subscribe to a stream or a publisher seen in traffic."""

from collections.abc import Iterator

from baynode.bus.survey import Survey, SvSighting
from baynode.common.errors import InputError
from baynode.scl.lookup import alternatives, bay_name
from baynode.settings.sections import is_wire_name
from baynode.streams.subscription import MAX_ROUTE
from baynode.wire.ethernet import MAX_NAME_OCTETS, mac_text
from baynode.wire.reading import Envelope, GooseMessage, Value

_MOST_SIGNALS = 128
_SIGNAL_TYPES = ("boolean", "integer", "float", "dbpos")


def _quoted(text: str) -> str:
    escaped = (each if " " <= each <= "~" and each not in '"\\' else f"\\U{ord(each):08X}" for each in text)
    return f'"{"".join(escaped)}"'


def _addressing(envelope: Envelope, conf_rev: int) -> list[str]:
    return [f"appid = {envelope.appid:#06x}", f'mac = "{mac_text(envelope.destination)}"', f"conf_rev = {conf_rev}"]


def _stream_lines(seen: SvSighting) -> Iterator[str]:
    yield f"[sv.{bay_name(seen.last.sv_id)}]"
    yield f"sv_id = {_quoted(seen.last.sv_id)}"
    yield from _addressing(seen.last.envelope, seen.last.conf_rev)
    rate = seen.samples_per_second
    yield f"samples_per_second = {rate}" if rate else "# samples_per_second: the capture does not show it"
    yield f"channels = {seen.channels}"
    yield "# Frames do not say which channel is which: check these against the merging unit."
    yield f"currents = {[1, 2, 3] if seen.channels >= 3 else []}"
    yield f"voltages = {[5, 6, 7] if seen.channels == 8 else []}"


def _plain_parts(values: list[Value], route: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], str]]:
    for index, each in enumerate(values):
        if isinstance(each.value, list) and len(route) < MAX_ROUTE:
            yield from _plain_parts(each.value, (*route, index))
        elif each.type in _SIGNAL_TYPES:
            yield (*route, index), each.type


def _signal_lines(values: list[Value]) -> Iterator[str]:
    for (position, *route), kind in _plain_parts(values):
        name = bay_name(f"member{position}", *map(str, route))
        inner = f", element = {route if len(route) > 1 else route[0]}" if route else ""
        yield f'{name} = {{ position = {position}{inner}, type = "{kind}" }}'


def _subscription_lines(seen: GooseMessage) -> Iterator[str]:
    section = f"goose.in.{bay_name(seen.gocb_ref.replace('/LLN0$GO$', '_'))}"
    yield f"[{section}]"
    yield f"gocb_ref = {_quoted(seen.gocb_ref)}"
    yield from _addressing(seen.envelope, seen.conf_rev)
    if seen.go_id and is_wire_name(seen.go_id):
        yield f"go_id = {_quoted(seen.go_id)}"
    yield f"entries = {len(seen.values)}"
    yield f"\n[{section}.signals]"
    for count, line in enumerate(_signal_lines(seen.values)):
        yield line if count < _MOST_SIGNALS else f"# {line}"


def section_for(survey: Survey, name: str, source: str) -> tuple[str, list[str]]:
    """The section for an svID or a gocbRef, and warnings."""
    found = [(key, list(_stream_lines(seen))) for key, seen in survey.sv.items() if key[0] == name]
    found += [(key, list(_subscription_lines(seen.last))) for key, seen in survey.goose.items() if key[0] == name]
    if not found:
        others = alternatives(f'"{name}"', [f'"{key[0]}"' for key in (*survey.sv, *survey.goose)])
        raise InputError(source, "--section", f'no svID or gocbRef "{name}"{others}')
    (_, appid, _, simulated), lines = min(found, key=lambda each: each[0][3])
    warnings = []
    if len(found) > 1:
        warnings.append(f"{len(found)} senders use that name; this is the one with APPID {appid:#06x}")
    if simulated:
        warnings.append("its frames are marked as simulated")
    if not is_wire_name(name):
        warnings.append(f"a bay file takes only names of 1 to {MAX_NAME_OCTETS} printable ASCII characters")
    return "\n".join(lines), warnings
