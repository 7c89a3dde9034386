"""Lists what a program can use of the baynode that is imported. Each list maps a name to facts about it.

A later release keeps the promise if it has every name, and every fact of each. `folder` is a frozen release's.
"""

import asyncio
import contextlib
import inspect
import io
import json
import os
import re
import socket
from collections import defaultdict
from typing import get_args

import typer
from typer.testing import CliRunner

import baynode
from baynode.bay.data_model import device_model
from baynode.bay.offline import OfflineNode
from baynode.bay.wiring import wire
from baynode.cli import app
from baynode.cli.run import _print_change
from baynode.compiled.struct import new
from baynode.daemon.shared import Shared
from baynode.playback.replay import run_file
from baynode.protection.catalogue import CLASSES
from baynode.records.journal import Kind
from baynode.settings.base import Choices
from baynode.settings.validation import nested_section
from baynode.signals.events import Change
from baynode.simulator.scenario.file import SECTIONS, Study
from baynode.station import mqtt
from baynode.station.commands import Commands
from baynode.station.counter_alarms import CounterAlarms
from baynode.station.disturbance_recorder import DisturbanceRecorder
from baynode.station.event_logger import EventLogger
from baynode.station.http import make_application
from baynode.station.metrics import registry_for
from baynode.station.notifications import Notifications
from baynode.station.station import Station
from baynode.station.view import NodeView
from baynode.tools import settings_reference as reference
from baynode.tools.inject.states import State

_LIMIT = re.compile(r"(least|most) (\S+)")


def _has(facts, fact):
    """A limit is also kept by a wider one, or by none."""
    if not (limit := _LIMIT.fullmatch(fact)):
        return fact in facts
    sign = 1 if limit[1] == "least" else -1
    today = [float(found[2]) for each in facts if (found := _LIMIT.fullmatch(each)) and found[1] == limit[1]]
    return not today or min(sign * each for each in today) <= sign * float(limit[2])


def broken(released, today):
    """What the first list has and the second lacks."""
    gone = [name for name in released if name not in today]
    return gone + [f"{x}: {fact}" for x in released if x in today for fact in released[x] if not _has(today[x], fact)]


def _needs(names):
    """As one fact, since a further argument or key without a default breaks every caller."""
    return f"needs {' '.join(names) or 'nothing'}"


def commands(_folder):
    root, found = typer.main.get_command(app), {}
    for name, command in {"baynode": root, **{f"baynode {x}": each for x, each in root.commands.items()}}.items():
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        options = [each for each in command.params if each not in arguments]
        found[name] = [
            _needs([f"{sum(x.required for x in arguments)} arguments", *(x.opts[0] for x in options if x.required)])
        ]
        found[name] += [f"argument {n}{' and more' * (x.nargs < 0)}" for n, x in enumerate(arguments, 1)]
        for option in options:
            for flag in (*option.opts, *option.secondary_opts):
                facts = ["switch" if option.is_flag else "takes a value", *["repeats"] * option.multiple]
                facts += [f"or {option.envvar}"] if option.envvar else []
                limits = {"least": getattr(option, "min", None), "most": getattr(option, "max", None)}
                found[f"{name} {flag}"] = facts + [f"{word} {x}" for word, x in limits.items() if x is not None]
    return found


def python_api(_folder):
    found = {}
    for name in baynode.__all__:
        thing = getattr(baynode, name)
        parameters = list(inspect.signature(thing).parameters.values())
        found[name] = [_needs(each.name for each in parameters if each.default is each.empty)]
        for place, each in enumerate(parameters, 1):
            found[name] += [f"keyword {each.name}"] * (each.kind != each.POSITIONAL_ONLY)
            found[name] += [f"argument {place} is {each.name}"] * (each.kind != each.KEYWORD_ONLY)
            found[name] += [f"{each.name} defaults to {each.default!r}"] * (each.default is not each.empty)
    for instance in (baynode.Event(0, "ref", True), baynode.InputError("source", "place", "cause")):
        found[type(instance).__name__] += [
            f"has {each}" for each in dir(instance) if not each.startswith("_") and not hasattr(Exception, each)
        ]
        found[type(instance).__name__] += [f"is a {each.__name__}" for each in type(instance).__mro__]
    return found


def _keys(title, model):
    found = {}
    for name, field in model.model_fields.items():
        facts = found[f"{title} {field.alias or name}"] = [] if field.is_required() else ["optional"]
        for each in reference._constraints(field):
            facts += [f"choice {choice}" for choice in each.choices] if isinstance(each, Choices) else []
            limits = {"gt": "least", "ge": "least", "le": "most", "lt": "most"}
            facts += [f"{word} {getattr(each, key):.10g}" for key, word in limits.items() if hasattr(each, key)]
        if inner := nested_section(field.annotation):
            found |= _keys(f"{title} {name}", inner)
    return found


def _all_keys(models):
    return {key: facts for title, model in models.items() for key, facts in _keys(title.strip("`"), model).items()}


def bay_file_keys(_folder):
    return _all_keys(reference._SECTIONS | {name: each.settings for name, each in CLASSES.items()})


def scenario_keys(_folder):
    return _all_keys({"Top level": Study, **SECTIONS, "state": State})


def bay_files(folder):
    return [folder / "bay.toml", *sorted(folder.glob("scenarios/bays/*.toml")), *sorted(folder.glob("scl/*/*.toml"))]


def _by_class(ref):
    return re.sub(r"^(?!LLN0)([A-Z]{4})\d+", r"\1", ref)


def signals(folder):
    found = defaultdict(set)
    for path in bay_files(folder):
        for each in wire(baynode.load_bay(path)).names.objects.values():
            for signal in each.signals:
                found[_by_class(each.ref)].add(
                    f"{signal.ref.removeprefix(each.ref)} {signal.attribute.kind.name}".strip()
                )
                if values := signal.attribute.enumeration:
                    found[_by_class(each.ref)] |= {f"{n} is {values.label(n)}" for n in values.literals}
    return found


def model_objects(folder):
    found = defaultdict(set)
    for bay in map(baynode.load_bay, bay_files(folder)):
        device = device_model(bay, wire(bay).names)
        found["report blocks"] |= {
            f"{x.name}{n + 1:02} of {x.data_set}" for x in device.reports for n in range(x.instances)
        }
        for node, each in ((x, y) for x in device.nodes for y in x.objects):
            facts = found[_by_class(f"{node.name}.{each.name}")]
            facts.add(each.cdc)
            for path, leaf in each.leaves(""):
                facts.add(f"{path.removeprefix(f'.{each.name}.')} {leaf.fc} {leaf.basic_type}")
                if leaf.enumeration:
                    found[leaf.enumeration.name] |= {f"{n} is {x}" for n, x in leaf.enumeration.literals.items()}
    return found


def record_in(folder):
    return next(folder.glob("state/records/*/*.cfg"))


def _fields(value, path=""):
    """The path of each field in a JSON value."""
    if isinstance(value, list):
        return {field for each in value for field in _fields(each, path)}
    items = value.items() if isinstance(value, dict) else ()
    return {field for key, each in items for field in (path + key, *_fields(each, f"{path}{key}."))}


def printed(*arguments):
    """The JSON lines of a command."""
    result = CliRunner().invoke(app, [*map(str, arguments), "--json"], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return [json.loads(line) for line in result.stdout.splitlines()]


def json_fields(folder):
    bay, record = folder / "bay.toml", record_in(folder)
    with contextlib.redirect_stdout(io.StringIO()) as line:
        _print_change(Change(0, 0, 0, "PTRC1.Tr.general", True))
    return {
        "run": _fields(json.loads(line.getvalue())),
        "replay": _fields(printed("replay", bay, record, "--pcap-out", folder / "out.pcap")),
        "inspect of a capture": _fields(printed("inspect", folder / "out.pcap")),
        "inspect of a record": _fields(printed("inspect", record)),
        "inspect of SCL": _fields(printed("inspect", folder / "scl/line/station.scd")),
        "locate": _fields(printed("locate", bay, record)),
        "events": _fields(printed("events", "--state-dir", folder / "state")),
        "events kind": get_args(Kind),
    }


def study_json_fields(folder):
    """The simulation also has to meet its own expectations."""
    bay = folder / "bay.toml"
    return {
        "simulate": _fields(printed("simulate", folder / "scenarios/line.toml", "--case", "mid_line")),
        "estimators": _fields(printed("estimators", bay, record_in(folder))),
        "typetest": _fields(printed("typetest", bay, "--node", "PIOC1", "--quick", "--jobs", 1)),
    }


@contextlib.asynccontextmanager
async def station_on(folder):
    """The station's parts in this process, on that state folder, beside a bay that has just seen its record."""
    bay, memory = baynode.load_bay(folder / "bay.toml"), new(Shared)
    received = run_file(bay, record_in(folder), {}, None).received
    node = OfflineNode(wire(bay, engine=memory.engine), int(received.times_ns[0]))
    node.feed(received, int(received.times_ns[-1]))
    view, notifier = NodeView(bay, memory, "bus"), os.eventfd(0, os.EFD_NONBLOCK)
    event_logger = EventLogger(view, folder / "state", Notifications(notifier))
    with socket.socket(socket.AF_UNIX) as link:
        parts = (
            DisturbanceRecorder(view, event_logger, folder / "state"),
            Commands(link, view, event_logger),
            CounterAlarms(bay, memory),
        )
        assert await event_logger.flush()
        try:
            yield Station(view, event_logger, *parts, mms_clients=0, mqtt_connected=True)
        finally:
            await event_logger.close()
            asyncio.get_running_loop().remove_reader(notifier)
            os.close(notifier)


def _of_the_station(look):
    async def run(folder):
        async with station_on(folder) as station:
            return await look(station)

    return lambda folder: asyncio.run(run(folder))


@_of_the_station
async def metrics(station):
    found = {}
    for family in registry_for(station).collect():
        facts = found[family.name] = {family.type, f"labels {' '.join(sorted(getattr(family, '_labelnames', ())))}"}
        for sample in family.samples:
            facts.add(sample.name)
            facts |= {f"{x}={sample.labels[x]}" for x in ("phase", "sequence", "object", "le") if x in sample.labels}
    return found


@_of_the_station
async def http_routes(station):
    found = defaultdict(set)
    for route in make_application(station).router.routes():
        if not route.resource.canonical.startswith("/page/"):  # the manual says that these are internal
            found[re.sub(r"\{\w+\}", "*", route.resource.canonical)].add(route.method)
    return found


@_of_the_station
async def mqtt_topics(station):
    """Under PREFIX/IED/."""
    found, finishing = defaultdict(set), asyncio.Event()

    class Connection:
        async def send(self, topic, fields, *, qos, retain=False):
            shown = list(fields.values()) if topic == "measurements" else fields
            found[topic] |= {f"QoS {qos}", "retained" if retain else "not retained", *_fields(shown)}
            if "measurements" in found and "events" in found:
                finishing.set()

        async def raise_when_lost(self):
            await asyncio.Future()

    await asyncio.wait_for(mqtt._Session(station, mqtt._Bookmark(station), Connection()).run(finishing), 20)
    return found


LISTS = {
    "commands": commands,
    "python_api": python_api,
    "bay_file_keys": bay_file_keys,
    "scenario_keys": scenario_keys,
    "signals": signals,
    "model_objects": model_objects,
    "json_fields": json_fields,
    "study_json_fields": study_json_fields,
    "metrics": metrics,
    "http_routes": http_routes,
    "mqtt_topics": mqtt_topics,
}
