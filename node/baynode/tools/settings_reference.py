"""Writes the settings reference, `docs/settings.md`, from the declarations."""

import ast
import inspect
import itertools
import json
from collections.abc import Iterator
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from baynode.protection.catalogue import CLASSES
from baynode.protection.node import AnyClass
from baynode.settings.base import Choices, Section
from baynode.settings.line import LineData, Tee
from baynode.settings.sections import (
    Device,
    GooseInput,
    GooseOutput,
    JournalLimits,
    MmsAccess,
    ReceivedSignal,
    SvInput,
)

_SECTIONS: dict[str, type[Section]] = {
    "Top level": Device,
    "`[sv.NAME]`": SvInput,
    "`[line]`": LineData,
    "Its `tee`": Tee,
    "`[journal]`": JournalLimits,
    "`[mms]`": MmsAccess,
    "`[goose.out.NAME]`": GooseOutput,
    "`[goose.in.NAME]`": GooseInput,
    "One of its `signals`": ReceivedSignal,
}
_BOUNDS = {"gt": "above", "ge": "from", "le": "to"}


def _constraints(hint: Any) -> Iterator[Any]:
    if isinstance(hint, FieldInfo):
        for part in (*hint.metadata, hint.annotation):
            yield from _constraints(part)
    elif get_origin(hint) is Literal:
        yield Choices(str, get_args(hint))
    else:
        yield hint
        for part in get_args(hint) if get_origin(hint) not in (dict, list) else ():
            yield from _constraints(part)


def _allowed(field: FieldInfo) -> str:
    bounds, choices = [], []
    for each in _constraints(field):
        bounds += [f"{word} {getattr(each, name):.10g}" for name, word in _BOUNDS.items() if hasattr(each, name)]
        choices += [f"`{choice}`" for choice in each.choices] if isinstance(each, Choices) else []
    return ", ".join(filter(None, [" ".join(bounds), *choices]))


def _docstrings(model: type[Section]) -> dict[str, str]:
    """Of its fields. Pydantic can collect them, but would do so at every start."""
    found = {}
    for each in (each for each in reversed(model.__mro__) if issubclass(each, Section)):
        (definition,) = ast.parse(inspect.getsource(each)).body
        for pair in itertools.pairwise(ast.iter_child_nodes(definition)):
            match pair:
                case ast.AnnAssign(target=ast.Name(key)), ast.Expr(ast.Constant(str(text))):
                    found[key] = " ".join(text.split())
    return found


def key_table(model: type[Section]) -> Iterator[str]:
    meanings = _docstrings(model)
    yield from ("", "| Key | Default | Allowed | Meaning |", "|---|---|---|---|")
    # What every function shares comes last.
    for key, field in sorted(model.model_fields.items(), key=lambda item: item[0] in ("stream", "block", "mode")):
        default = (
            "required" if field.is_required() else "" if field.default is None else f"`{json.dumps(field.default)}`"
        )
        yield f"| `{key}` | {default} | {_allowed(field)} | {meanings.get(key, '')} |"


def _outputs(node_class: AnyClass) -> Iterator[str]:
    yield from ("", "| Output | Class | Meaning |", "|---|---|---|")
    names: dict[tuple[str, str], list[str]] = {}
    for _, _, output in node_class.outputs:
        meaning = f"{output.meaning}, in {output.unit}" if output.unit else output.meaning
        names.setdefault((output.data_class.name, meaning), []).append(f"`{output.name}`")
    for (data_class, meaning), refs in names.items():
        yield f"| {', '.join(refs)} | {data_class} | {meaning} |"
    if pairs := [f"`{key}` (`{name.removesuffix('*')}`)" for key, name in node_class.setting_objects.items()]:
        yield from ("", f"Setting groups and MMS can change {', '.join(pairs)}.")


def reference() -> str:
    lines = [
        "# Settings",
        "",
        "Every key of the [bay file](bay-file.md), and every logical node's outputs. `make docs` writes this page.",
        "[SCL](scl.md) adds the keys `scl` and `control_block`, and [setting groups](control.md) add `[group.N]`.",
    ]
    for title, model in _SECTIONS.items():
        lines += ["", f"## {title}", *key_table(model)]
    for name, node_class in CLASSES.items():
        lines += ["", f"## {name}: {node_class.title.lower()}", *key_table(node_class.settings), *_outputs(node_class)]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    print(reference(), end="")
