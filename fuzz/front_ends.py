"""For each kind of file: sound examples, how to mutate one, and what the commands then do with it."""

import contextlib
import dataclasses
import gzip
import random
import tomllib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import tomli_w

from baynode.bay.bay_file import load_bay, parse_bay
from baynode.bay.icd import icd
from baynode.bay.offline import OfflineNode
from baynode.bay.wiring import wire
from baynode.cli.check import check
from baynode.cli.inspect import inspect
from baynode.common.errors import InputError
from baynode.compiled.struct import new
from baynode.playback.replay import replay
from baynode.protection.catalogue import CLASSES
from baynode.settings.base import Section
from baynode.settings.line import LineData
from baynode.settings.sections import Device, GooseInput, GooseOutput, SvInput
from baynode.signals.expression import fill_gates, parse
from baynode.signals.gates import Expression
from baynode.signals.names import SignalError
from baynode.simulator.expectations import Expectations
from baynode.simulator.merging_unit import MergingUnit
from baynode.simulator.scenario.file import SECTIONS, Study, load_scenarios, overlaid, read_tables
from baynode.simulator.simulation import Simulation
from baynode.tools.inject.files import load_programme
from baynode.tools.inject.options import Options
from baynode.tools.inject.states import State
from baynode.wire.frames import merge
from fuzz import mutation
from fuzz.damage import reshaped
from tests import sheet
from tests.bus import test_capture as captures
from tests.peers import goose_frame, le_counts, sv_frames
from tests.records import samples

Files = dict[str, bytes]
"""By name. The first is the one that a command is given."""

_ROOT = Path(__file__).parent.parent
_RUN_MS = 40
"""Of a scenario, which takes as long as it asks to."""
_LINE_BAY = parse_bay(sheet.NEAR, "bay.toml")
_STATES = """frequency_hz = 50
state = [
    { duration_ms = 20, currents_a = [500, -20], voltages_v = [127000, 0] },
    { duration_ms = 40, harmonics = [{ order = 2, pct = 5 }], steps = 4, to.currents_a = [[9, 0], [5, 1], [5, 2]] },
]"""
_EXPRESSIONS = (
    "pickup( PDIS1.Op and not far.permit , 20 ) or MMXU1.A.phsA > 100",
    "latch( rise( PTRC1.Tr.phsA ) , valid( far.permit ) and ( MMXU1.Hz <= 49.5 or false ) )",
)


@dataclasses.dataclass(frozen=True)
class FrontEnd:
    examples: Callable[[], Iterator[Files]]
    mutate: Callable[[Files, random.Random], Files]
    use: Callable[[Path], object]


def _toml_with(model_of: mutation.ModelOf) -> Callable[[Files, random.Random], Files]:
    def mutate(files: Files, chance: random.Random) -> Files:
        return {name: mutation.toml(tomllib.loads(text.decode()), model_of, chance) for name, text in files.items()}

    return mutate


def _bays() -> Iterator[Files]:
    yield {"bay.toml": f"{sheet.NEAR}\n[group.2]\nwhen = 'far.permit'\nPDIS1.reach_pct = 70".encode()}
    yield from ({"bay.toml": path.read_bytes()} for path in sorted(_ROOT.glob("scenarios/bays/*.toml")))


def _bay_section(path: tuple[Any, ...]) -> type[Section] | None:
    match path:
        case (str(name),) if node_class := CLASSES.get(name.rstrip("0123456789")[-4:]):
            return node_class.settings
        case ("sv", _):
            return SvInput
        case ("goose", "in" | "out" as direction, _):
            return GooseInput if direction == "in" else GooseOutput
    return {(): Device, ("line",): LineData}.get(path)


def _run_bay(path: Path) -> None:
    """Through load and a fault, since a setting at the end of its range may overrun an array in its node's step."""
    check(path)
    wired = wire(bay := load_bay(path))
    icd(bay, wired.names)
    states, streams = (sheet.State(120), sheet.State(60, sheet.balanced(9000, -80), sheet.balanced(40e3))), []
    for name, stream in bay.streams.items():
        rate = bay.samples_per_second(name)
        values = sheet.waves(*states, rate=rate, hz=bay.device.frequency_hz)
        streams.append(MergingUnit(stream, rate, sheet.START_NS, 1).frames(values))
    OfflineNode(wired, sheet.START_NS).feed(merge(streams), sheet.START_NS + 200 * sheet.MS)


def _expression_file(expression: str) -> Files:
    return {"expression.txt": expression.encode()}


def _expressions() -> FrontEnd:
    names = wire(_LINE_BAY).names
    signals = [signal.ref for each in names.objects.values() for signal in each.signals]

    def mutate(files: Files, chance: random.Random) -> Files:
        return _expression_file(mutation.expression(files["expression.txt"].decode(), signals, chance))

    def use(path: Path) -> None:
        """Wiring a whole bay takes far longer, so it is kept for the expressions that parse."""
        try:
            fill_gates(new(Expression), parse(path.read_text()), names.find)
        except SignalError as error:
            raise InputError(path, "", str(error)) from None
        wire(parse_bay(sheet.NEAR + tomli_w.dumps({"logic": {"x": path.read_text()}}), "bay.toml"))

    return FrontEnd(lambda: map(_expression_file, _EXPRESSIONS), mutate, use)


def _scenarios() -> Iterator[Files]:
    for path in sorted(_ROOT.glob("scenarios/*.toml")):
        tables = read_tables(path)
        cases = list(tables.pop("case", {"": {}}).values())
        yield {"scenario.toml": tomli_w.dumps(overlaid(tables, cases[len(cases) // 2])).encode()}


def _scenario_section(path: tuple[Any, ...]) -> type[Section] | None:
    return SECTIONS.get(path[0]) if len(path) == 2 else None if path else Study


def _run_scenario(path: Path) -> None:
    for scenario in load_scenarios(path):
        simulation = Simulation(scenario)
        expectations = Expectations(simulation)
        list(simulation.warnings())
        study = scenario.study.model_copy(update={"duration_ms": min(_RUN_MS, scenario.study.duration_ms)})
        simulation.scenario = dataclasses.replace(scenario, study=study)
        simulation.run()
        expectations.findings()


def _records() -> Iterator[Files]:
    analogues = [
        f"{n},C{n},{'ABC'[(n - 1) % 3]},,{'A' if n < 4 else 'kV'},1,0,0,-32767,32767,1,1,S" for n in range(1, 7)
    ]
    values = (sheet.waves(sheet.State(40), rate=1000) / [1, 1, 1, 1000, 1000, 1000]).astype(int).tolist()
    rows = [(n + 1, 1000 * n, row, (n % 2, 0)) for n, row in enumerate(values)]
    for data_type, rates in zip(
        samples.DATA_TYPES * 2, ["1\n1000,40", "0\n0,40", "2\n1000,20\n2000,40"] * 3, strict=False
    ):
        cfg = samples.cfg_text(analogues=analogues, rates=rates, data_type=data_type).encode()
        dat = samples.dat_bytes(rows, data_type)
        yield {"fault.cfg": cfg, "fault.dat": dat}
    yield {"fault.cff": b"--- file type: CFG ---\n%s--- file type: DAT FLOAT32: %d ---\n%s" % (cfg, len(dat), dat)}


def _mutate_record(files: Files, chance: random.Random) -> Files:
    name = chance.choice([*files, next(iter(files))])
    as_text = files[name].isascii() and chance.random() < 0.9
    content = mutation.fields(files[name].decode(), chance) if as_text else mutation.octets(files[name], chance)
    return files | {name: content}


def _frames() -> list[bytes]:
    return [goose_frame(), *(frame for _, frame in sv_frames(le_counts(sheet.waves(sheet.State(3))))), goose_frame(2)]


def _pcapng(frames: list[bytes]) -> bytes:
    def packet(number: int, frame: bytes) -> bytes:
        words = (0, *divmod(captures.TIME_NS + 250_000 * number, 2**32), len(frame), len(frame))
        return captures.block("<", 6, b"".join(word.to_bytes(4, "little") for word in words) + frame)

    return captures.section("<") + captures.interface("<", resolution=9) + b"".join(map(packet, range(99), frames))


def _mutate_capture(files: Files, chance: random.Random) -> Files:
    content = mutation.octets(files["bus.pcap"], chance)
    if chance.random() < 0.4:
        content = _pcapng([reshaped(frame, chance) if chance.random() < 0.3 else frame for frame in _frames()])
    elif chance.random() < 0.1:
        content = mutation.octets(gzip.compress(content, mtime=0), chance)
    return {"bus.pcap": content}


def _play(path: Path) -> None:
    inspect(path)
    with contextlib.suppress(InputError):
        load_programme(path, Options())
    replay(_LINE_BAY, path)


def _play_capture(path: Path) -> None:
    for name in ("MU01", _LINE_BAY.goose_in["far"].gocb_ref):
        with contextlib.suppress(InputError):
            inspect(path, section=name)
    _play(path)


def _station() -> Iterator[Files]:
    yield {name: (_ROOT / "scl/line" / name).read_bytes() for name in ("near.toml", "station.scd")}


def _use_station(path: Path) -> None:
    inspect(path.with_name("station.scd"))
    wire(load_bay(path))


FRONT_ENDS = {
    "expression": _expressions(),
    "bay": FrontEnd(_bays, _toml_with(_bay_section), _run_bay),
    "scenario": FrontEnd(_scenarios, _toml_with(_scenario_section), _run_scenario),
    "states": FrontEnd(
        lambda: iter([{"states.toml": _STATES.encode()}]),
        _toml_with(lambda path: State if len(path) == 2 or not path else None),
        lambda path: load_programme(path, Options()),
    ),
    "record": FrontEnd(_records, _mutate_record, _play),
    "capture": FrontEnd(
        lambda: ({"bus.pcap": write(_frames())} for write in (captures.pcap, _pcapng)), _mutate_capture, _play_capture
    ),
    "scl": FrontEnd(
        _station,
        lambda files, chance: files | {"station.scd": mutation.xml(files["station.scd"], chance)},
        _use_station,
    ),
}
