"""`baynode simulate`."""

import dataclasses
import json
import logging
import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from baynode.cli.output import print_table, printable, spelled
from baynode.common.errors import InputError

if TYPE_CHECKING:
    from baynode.simulator.expectations import Finding
    from baynode.simulator.simulation import Simulation

log = logging.getLogger(__name__)


def _event_lines(simulation: "Simulation") -> Iterator[str]:
    for device, event in simulation.timeline():
        yield json.dumps({"case": simulation.scenario.name, "device": device, **dataclasses.asdict(event)})


def _folders(out: Path, cases: list[str]) -> dict[str, Path]:
    owners: dict[Path, str] = {}
    for name in cases:
        folder = out / re.sub(r"[^\w-]", "_", name) if len(cases) > 1 else out
        if owners.setdefault(folder, name) != name:
            raise InputError("--out", "", f'cases "{owners[folder]}" and "{name}" would share {folder}; rename one')
    return {name: folder for folder, name in owners.items()}


def _write_files(simulation: "Simulation", folder: Path) -> None:
    from baynode.bus.capture import write_capture
    from baynode.records.writer import encode_record
    from baynode.reports import render_report

    try:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "events.jsonl").write_text("".join(f"{line}\n" for line in _event_lines(simulation)))
        write_capture(folder / "traffic.pcap", simulation.traffic())
        for name in simulation.bays:
            if disturbance := simulation.disturbance(name):
                files = encode_record(disturbance) | {".html": render_report(disturbance).encode()}
                for suffix, content in files.items():
                    (folder / f"{name}{suffix}").write_bytes(content)
    except OSError as error:
        raise InputError(folder, "", f"cannot be written: {error.strerror}") from None


def _print_case(simulation: "Simulation", findings: "list[Finding]", *, events: bool) -> None:
    from baynode.records.verdict import trips_in
    from baynode.signals.events import Event

    scenario, zero_ms = simulation.scenario, simulation.zero_ms
    verdict = "" if not findings else ": passed" if all(each.met for each in findings) else ": FAILED"
    print(printable(f"{scenario.name}{verdict}{scenario.study.title and '. '}{scenario.study.title}"))
    if events:
        print_table((f"{x.t_ms - zero_ms:9.2f} ms", name, x.ref, spelled(x.value)) for name, x in simulation.timeline())
    for name, bay in simulation.bays.items():
        for trip in trips_in((Event(x.t_ms - zero_ms, x.ref, x.value) for x in simulation.events(name)), bay):
            print(f"  {name}: {trip.sentence()}")
    print_table((x.subject, f"expected: {x.expected}", f"found: {x.found}") for x in findings if not x.met)


def simulate(
    scenario: Annotated[Path, typer.Argument(metavar="SCENARIO.toml", help="The scenario file.", show_default=False)],
    case: Annotated[str | None, typer.Option(metavar="NAME", help="Run this case alone.")] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write events, a capture, and each bay's record and report.")
    ] = None,
    events: Annotated[bool, typer.Option("--events", help="Show every event, timed from the first fault.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object a line for each event and finding.")] = False,
) -> None:
    """Run a scenario's bays in closed loop, in simulated time. Exits with 1 if an expectation is not met."""
    from baynode.simulator.expectations import Expectations
    from baynode.simulator.scenario.file import load_scenarios
    from baynode.simulator.simulation import Simulation

    cases, failed, warned = load_scenarios(scenario, case), 0, set[str]()
    folders = _folders(out, [each.name for each in cases]) if out else {}
    for each in cases:
        simulation = Simulation(each, keep=out is not None)
        expectations = Expectations(simulation)
        for warning in simulation.warnings():
            if (in_any_case := warning.removeprefix(each.origin)) not in warned:
                warned.add(in_any_case)
                log.warning("%s", warning)
        simulation.run()
        findings = expectations.findings()
        failed += not all(finding.met for finding in findings)
        if out:
            _write_files(simulation, folders[each.name])
        if as_json:
            found = (json.dumps({"case": each.name, **dataclasses.asdict(finding)}) for finding in findings)
            print(*_event_lines(simulation), *found, sep="\n")
        else:
            _print_case(simulation, findings, events=events)
    if failed:
        log.error("%d of %d cases failed", failed, len(cases))
        raise typer.Exit(1)
