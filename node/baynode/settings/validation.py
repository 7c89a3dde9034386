"""Turns what pydantic has against a section into one sentence."""

import json
import re
from collections.abc import Iterable
from typing import Any, TypeVar, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from baynode.common.errors import suggest
from baynode.settings.base import Section, SettingError

Validated = TypeVar("Validated", bound=Section)

_WANTED = {
    "float_type": "a number",
    "finite_number": "a finite number",
    "int_type": "a whole number",
    "bool_type": "true or false",
    "string_type": "text in quotes",
    "list_type": "a list in brackets",
    "dict_type": "a table",
    "model_type": "a table",
}


def _spelled(value: object) -> str:
    try:
        text = json.dumps(value, default=str, ensure_ascii=False)
    except ValueError:
        return "a number of thousands of digits"
    return text if len(text) <= 60 else f"{text[:57]}..."


def nested_section(annotation: Any) -> type[Section] | None:
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return annotation
    return next(filter(None, map(nested_section, get_args(annotation))), None)


def _cause(error: ErrorDetails, model: type[Section], other_keys: Iterable[str]) -> str:
    kind, value = error["type"], error["input"]
    if kind == "extra_forbidden":
        if len(error["loc"]) > 1:
            model = nested_section(model.model_fields[str(error["loc"][0])].annotation) or model
        return f"unknown setting{suggest(str(error['loc'][-1]), [*model.model_fields, *other_keys])}"
    if kind == "missing":
        return "missing; this setting has no default"
    if kind == "value_error":
        return str(error["ctx"]["error"])
    if kind == "literal_error" and isinstance(value, str) and (choices := re.findall("'(.*?)'", error["msg"])):
        return f'"{value}" is not a choice{suggest(value, choices)}'
    if kind == "too_long":
        return f"has {len(value)} items, and the limit is {error['ctx']['max_length']}"
    if kind in _WANTED:
        return f"must be {_WANTED[kind]}, not {_spelled(value)}"
    return f"{error['msg'].replace('Input should', 'must')}, not {_spelled(value)}"


def validate(model: type[Validated], table: object, other_keys: Iterable[str] = ()) -> Validated:
    """Raises SettingError. `other_keys` may stand beside the model's, and are only suggested."""
    try:
        return model.model_validate(table)
    except ValidationError as failure:
        # A misspelt key also leaves the right one missing, so it goes first.
        error = min(failure.errors(), key=lambda each: each["type"] != "extra_forbidden")
        key = ".".join(part for part in error["loc"] if isinstance(part, str) and part.isidentifier())
        raise SettingError(key or ".".join(map(str, error["loc"])), _cause(error, model, other_keys)) from None
