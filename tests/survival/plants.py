"""Loaded bays of each kind. Each meets an external fault or none, and later an internal one, in open loop."""

import functools
from types import SimpleNamespace

from baynode.bay.offline import OfflineNode, Snapshot
from baynode.bay.wiring import wire
from baynode.compiled.struct import new
from baynode.engine.live import Service
from baynode.simulator.scenario.file import overlaid, parse_scenario, read_tables
from baynode.simulator.switchyard import Switchyard
from baynode.station.counter_alarms import CounterAlarms
from baynode.tools.demo import BAY_FOLDER
from baynode.wire.frames import Frames, merge
from tests.scenarios import ROOT
from tests.sheet import MS, START_NS

EXTERNAL_MS, INTERNAL_MS, END_MS = 300, 1500, 1570

_WEAK_CT = {"knee_v": 30, "burden_ohm": 4, "remanence_pu": [0.5, -0.5, 0]}
_FULL_LINE_BAY = {"PDIS2": {"incremental": True}, "PSCH1": {"echo": True}, "PSOF1": {}, "RPSB1": {}, "TVTR1": {}}
_FEEDER = {
    "sv": {"local": {"sv_id": "MU"}},
    "PIOC1": {"pickup_a": 2500},
    "PTOC1": {"quantity": "residual", "pickup_a": 60, "delay_ms": 200},
    "PTUV1": {"pickup_v": 9000, "delay_ms": 150},
    "PTOV1": {"pickup_v": 13_000, "delay_ms": 50},
    "PTUF1": {"pickup_hz": 49.5},
    "PTOF1": {"pickup_hz": 50.5},
    "PFRC1": {"pickup_hz_per_s": 1},
    "PTRC1": {},
}
# The scenario, what is laid over it, the external fault and the internal one.
KINDS = {
    "line": (
        "line",
        {"bay": {end: {"file": str(BAY_FOLDER / f"{end}.toml")} for end in ("near", "far")}, "bays": _FULL_LINE_BAY},
        {"kind": "BCG", "at": "E"},
        {"kind": "AG", "at": "L1", "at_pct": 92},  # which the near end trips only with the far end's permission
    ),
    "blocking line": (
        "pilot_schemes",
        {"bays": {"PSCH1": {"scheme": "dcb", "forward": "PDIS2", "reverse": "PDIS3", "receive": "far.block"}}},
        {"kind": "BCG", "at": "E"},
        {"kind": "AG", "at": "L1", "at_pct": 92},
    ),
    "line differential": (
        "line_differential",
        {"unit": {"MU02": {"ct": {"ratio": 1600, **_WEAK_CT}}}},
        {"kind": "AG", "at": "E"},
        {"kind": "BG", "at": "L1", "at_pct": 95},
    ),
    "transformer": (
        "transformer",
        {"unit": {"MU_LV": {"ct": {"ratio": 1200, **_WEAK_CT}}}},
        {"kind": "ABC", "at": "LV"},
        {"kind": "AB", "at": "QH"},
    ),
    "busbar": (
        "busbar",
        {"unit": {"MU_town": {"ct": {"ratio": 1000, **_WEAK_CT}}}},
        {"kind": "ABC", "at": "T"},
        {"kind": "AG", "at": "A"},
    ),
    "feeder": (
        None,
        {
            "voltage_kv": 20,
            "source": {"grid": {"bus": "BUS", "z1_ohm": [0.1, 1]}},
            "load": {"town": {"bus": "BUS", "mw": 10, "mvar": 3}},
            "breaker": {"Q1": {"bus": "BUS", "feeds": "town"}},
            "unit": {"MU": {"breaker": "Q1", "noise_v": 10}},
            "bay": {"feeder": {"settings": {"ied": "F1", "voltage_kv": 20, "current_a": 400, **_FEEDER}}},
        },
        {"kind": "BC", "at": "BUS", "resistance_ohm": 1},
        {"kind": "AB", "at": "Q1", "resistance_ohm": 1},
    ),
}


class Bay:
    def __init__(self, settings):
        self.settings, self.wired = settings, wire(settings)
        self.node = OfflineNode(self.wired, START_NS)
        self._fresh = Snapshot(self.wired)

    def start(self, time_ns=START_NS):
        self.node.rewind(self._fresh)
        self.wired.engine.due_ns, self.wired.engine.clock.utc_offset_ns = time_ns, 1
        self.now_ns, self.alarms = time_ns, set()
        shared = SimpleNamespace(
            engine=self.wired.engine, service=new(Service), process=SimpleNamespace(station_restarts=0)
        )
        self._upsets = CounterAlarms(self.settings, shared)

    def run(self, frames, until_ns):
        """The alarms are looked at as often as the station process does."""
        while self.now_ns <= until_ns:
            self.alarms |= {ref for ref, (stands, _) in self._upsets.look(self.now_ns / 1e9).items() if stands}
            last_ns = min(self.now_ns + 200 * MS, until_ns)
            self.node.feed(frames.between(self.now_ns, last_ns), last_ns)
            self.now_ns = last_ns + 1

    def sent(self, delay_ns=MS):
        return Frames.of((time_ns + delay_ns, frame) for time_ns, frame in self.node.sent)


class Plant:
    """`rows` holds each unit's samples, `healthy` its frames once made, and `goose` those of all but the bays."""

    def __init__(self, kind, external):
        file, changes, outside, inside = KINDS[kind]
        tables = overlaid(read_tables(ROOT / f"scenarios/{file}.toml") if file else {}, changes)
        tables.pop("case", None)
        faults = {"inside": inside | {"start_ms": INTERNAL_MS}}
        faults |= {"outside": outside | {"start_ms": EXTERNAL_MS, "lasts_ms": 90}} if external else {}
        study = {"fault": faults, "duration_ms": END_MS, "step_us": 50, "actual_hz": 49.9}
        scenario = parse_scenario(tables | study, kind)
        settings = scenario.load_bays()
        self.bays = {name: Bay(bay) for name, bay in settings.items()}
        yard = Switchyard(scenario, settings, START_NS)
        self.rows, self.healthy = yard.plant.advance(END_MS / 1000), {}
        self.goose = merge(list(yard.frames(START_NS + END_MS * MS).values()))
        self.delays_ns = {(x.sender, x.receiver): round(x.delay_ms * MS) for x in scenario.channel.values()}


plant_of = functools.cache(Plant)
