"""Changes files in the terms of their own formats, so that most of them get past the first check."""

import copy
import datetime
import functools
import math
import random
import re
import struct
from collections.abc import Callable, Iterator
from typing import Any

import tomli_w
from lxml import etree

from baynode.settings.base import LEAST_NUMBER, Section

Table = dict[str, Any]
ModelOf = Callable[[tuple[str | int, ...]], type[Section] | None]

_DEEP = 3000
_NUMBERS = (0, 1, -1, 2, 3, 0.5, 255, 65536, 2**31, 2**63, -(2**63), 10**400, 5e-324, 1e-300, 1e-9, 1e9, 1e308)
_NOT_FINITE = (math.nan, math.inf, -math.inf)
_WORDS = ("", " ", "\0", "é", "²", "٣", "a\nb", ".", "..", "/", "x" * 5000, "9" * 5000, "{0}%s", "true", "LLN0")
_SHAPES = (True, False, [], {}, [[]], [{}], {"x": {}}, [1] * 300, datetime.date(2020, 1, 1), datetime.time(1))
_SPELLED = (*map(str, (*_NUMBERS, *_NOT_FINITE)), *_WORDS[:1], *_WORDS[3:], "1e999", "0x10", "1_0", "-0", "FFFFFFFFF")
_TOKENS = (
    *("and", "or", "not", "(", ")", ",", "true", "false", "pickup(", "dropoff(", "pulse(", "latch(", "rise(", "valid("),
    *("<", ">=", "==", "!=", ".", ".q", ".general", "(" * _DEEP, "not " * _DEEP, "true or " * _DEEP, *_SPELLED),
)


def _places(value: Any, path: tuple[str | int, ...] = ()) -> Iterator[tuple[tuple[str | int, ...], Any]]:
    yield path, value
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _places(inner, (*path, key))


@functools.cache
def _schema(model: type[Section]) -> Table:
    return model.model_json_schema()


def _legal(schema: Table, definitions: Table, words: list[str], chance: random.Random) -> Any:
    """A value that the setting allows, and most often at an end of its range."""
    schema = definitions[schema["$ref"].rpartition("/")[2]] if "$ref" in schema else schema
    if "anyOf" in schema:
        choices = [each for each in schema["anyOf"] if each.get("type") != "null"]
        return _legal(chance.choice(choices), definitions, words, chance)
    if "enum" in schema:
        return chance.choice(schema["enum"])
    match schema.get("type"):
        case "boolean":
            return chance.random() < 0.5
        case "integer" | "number" as kind:
            low = schema.get("minimum", schema.get("exclusiveMinimum", -1e308) + LEAST_NUMBER)
            high = schema.get("maximum", math.nextafter(schema.get("exclusiveMaximum", 1e308), -math.inf))
            value = chance.choice(
                [low, low or LEAST_NUMBER, high, high, low + (high / 2 - low / 2) * chance.random() ** 8]
            )
            return math.ceil(value) if kind == "integer" else value
        case "array":
            count = chance.choice([0, 1, 2, 2, 3, min(schema.get("maxItems", 7), 64)])
            return [_legal(schema.get("items", {}), definitions, words, chance) for _ in range(count)]
        case "object":
            wanted = schema.get("required", ())
            parts = {
                k: each for k, each in schema.get("properties", {}).items() if k in wanted or chance.random() < 0.3
            }
            return {key: _legal(each, definitions, words, chance) for key, each in parts.items()}
    return chance.choice(words)


def _edit_tables(top: Table, model_of: ModelOf, chance: random.Random) -> None:
    places = list(_places(top))
    words = [each for path, value in places for each in (*path[-1:], value) if isinstance(each, str)]
    sections = [(value, model) for path, value in places if isinstance(value, dict) and (model := model_of(path))]
    if chance.random() < 0.7:
        table, model = chance.choice(sections)
        schema = _schema(model)
        for key in chance.choices(list(schema["properties"]), k=chance.randint(1, 2)):
            table[key] = _legal(schema["properties"][key], schema.get("$defs", {}), words, chance)
        return
    path, value = chance.choice(places[1:])
    parent = functools.reduce(lambda outer, key: outer[key], path[:-1], top)
    if chance.random() < 0.25:
        del parent[path[-1]]
    elif isinstance(parent, dict) and chance.random() < 0.2:
        parent[chance.choice([*words, *_WORDS, re.sub(r"\d*$", "7", str(path[-1]), count=1)])] = copy.deepcopy(value)
    else:
        kinds = (_NUMBERS, _NOT_FINITE, _WORDS, _SHAPES, words, [each for _, each in places[1:]])
        parent[path[-1]] = copy.deepcopy(chance.choice(chance.choice(kinds)))


def toml(top: Table, model_of: ModelOf, chance: random.Random) -> bytes:
    """`model_of` gives the settings of the section at a path."""
    top = copy.deepcopy(top)
    for _ in range(chance.choice((1, 1, 2, 3))):
        _edit_tables(top, model_of, chance)
    text = tomli_w.dumps(top)
    if chance.random() < 0.05:
        depth = chance.choice((20, 300, _DEEP))
        deep = chance.choice(["[" * depth + "]" * depth, "{a=" * depth + "1" + "}" * depth, f"{{{'a.' * depth}a=1}}"])
        line = chance.choice(list(re.finditer(r"(?m) = [^\[\n]*$", text)))
        text = text[: line.start()] + chance.choice([f" = {deep}", ".a" * depth + " = 1"]) + text[line.end() :]
    return octets(text.encode(), chance) if chance.random() < 0.03 else text.encode()


def expression(text: str, signals: list[str], chance: random.Random) -> str:
    tokens = text.split()
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(tokens) + 1)
        signal = chance.choice(signals)
        new = chance.choice([chance.choice(_TOKENS), signal, f"or {signal}", signal.rpartition(".")[0], ""])
        tokens[at : at + chance.randint(0, 1)] = [new]
    return chance.choice((" ", " ", " ", "")).join(tokens)


def fields(text: str, chance: random.Random) -> bytes:
    """Of lines of comma-separated values."""
    lines = [line.split(",") for line in text.split("\n")]
    for _ in range(chance.choice((1, 1, 2, 3))):
        row = chance.randrange(len(lines))
        line, column = lines[row], chance.randrange(len(lines[row]))
        if chance.random() < 0.15:
            lines[row : row + 1] = chance.choice([[], [line, list(line)], [[*line, ""]], [line[:-1] or [""]]])
        else:
            line[column] = chance.choice([*_SPELLED, chance.choice(chance.choice(lines))])
    return "\n".join(map(",".join, lines)).encode()


def octets(content: bytes, chance: random.Random) -> bytes:
    """Mostly whole 32-bit words near the front, where binary formats keep their lengths, counts and times."""
    changed = bytearray(content)
    for _ in range(chance.choice((1, 1, 2, 4))):
        at = chance.randrange(min(len(changed) + 1, chance.choice((128, 512, 1 << 30))))
        word = chance.choice((0, 1, 8, 12, 0xFFFF, 2**31 - 1, 2**31, 2**32 - 1, 0x7F800000, 0x7F7FFFFF))
        match chance.randrange(8):
            case 0:
                del changed[at : at + chance.choice((1, 4, 1 << 30))]
            case 1 | 2 | 3:
                changed[at : at + 1] = chance.randbytes(1)
            case _:
                changed[at & ~3 : (at & ~3) + 4] = struct.pack(chance.choice(("<I", ">I")), word)
    return bytes(changed)


def xml(content: bytes, chance: random.Random) -> bytes:
    root = etree.fromstring(content)
    by_tag: dict[object, list[Any]] = {}
    for element in root.iterdescendants(etree.Element):
        by_tag.setdefault(element.tag, []).append(element)
    for _ in range(chance.choice((1, 2, 4, 8))):
        # By tag first, or the many DA elements would get all the attention.
        alike = chance.choice(list(by_tag.values()))
        element, other = chance.choice(alike), chance.choice(chance.choice([alike, *by_tag.values()]))
        key = chance.choice([*element.attrib, *other.attrib, "count", "ix"])
        value = chance.choice([chance.choice(_SPELLED), chance.choice([*other.attrib.values(), ""])])
        match chance.randrange(8):
            case 0 if element.getparent() is not None:
                element.getparent().remove(element)
            case 1:
                other.append(copy.deepcopy(element))
            case 2:
                element.attrib.pop(key, None)
            case 3 if element.getparent() is not None:
                element.set("type", element.getparent().get("id", ""))  # a type that contains itself
            case _ if element.text and element.text.strip():
                element.text = value
            case _:
                element.set(key, value)
    text = etree.tostring(root)
    return octets(text, chance) if chance.random() < 0.03 else text
