"""Sorts an IED's ExtRefs into the subscriptions and streams that they belong to."""

import dataclasses
import re
from collections.abc import Callable, Collection, Sequence

from baynode.common.errors import InputError, suggest
from baynode.scl.lookup import alternatives, listing
from baynode.scl.members import lies_within
from baynode.scl.station import ControlBlock, ExtRef, Ied, Station

CURRENTS, VOLTAGES = ("Ia", "Ib", "Ic"), ("Va", "Vb", "Vc")

_OUR_ADDRESS = re.compile(r"([A-Za-z]\w{0,31})\.([A-Za-z]\w{0,31}(?:\.q)?)", re.ASCII)

Warn = Callable[[str], None]


@dataclasses.dataclass
class Bindings:
    subscriptions: dict[str, dict[str, ExtRef]] = dataclasses.field(default_factory=dict)  # then by signal
    streams: dict[str, dict[str, ExtRef]] = dataclasses.field(default_factory=dict)  # then by phase
    early: list[tuple[ControlBlock, ExtRef]] = dataclasses.field(default_factory=list)


def unusable(station: Station, ext_ref: ExtRef, cause: str) -> InputError:
    name = f"ExtRef {ext_ref.int_addr}".strip()
    return InputError(station.path, f"line {ext_ref.line}", f"{name}: {cause}")


def _carries(block: ControlBlock, ext_ref: ExtRef) -> bool:
    wanted = str(ext_ref.data)
    return any(lies_within(wanted, member) or lies_within(member, wanted) for member in map(str, block.members))


def _carriers(station: Station, ext_ref: ExtRef, is_sv: bool | None) -> list[ControlBlock]:
    if ext_ref.ied not in station.ieds:
        raise unusable(station, ext_ref, f"there is no IED {ext_ref.ied}{suggest(ext_ref.ied, station.ieds)}")
    blocks = [block for block in station.ieds[ext_ref.ied].blocks if is_sv in (None, block.is_sv)]
    if name := ext_ref.source_block:
        named = [block for block in blocks if block.name == name and ext_ref.source_ld_inst in ("", block.ld_inst)]
        if not named:
            others = alternatives(name, [f"{block.ld_inst}/{block.name}" for block in blocks])
            raise unusable(station, ext_ref, f"{ext_ref.ied} has no such control block as {name}{others}")
        blocks = [block for block in named if block.ld_inst == ext_ref.data.ld_inst] or named
    if not (found := [block for block in blocks if _carries(block, ext_ref)]):
        sender = blocks[0].reference if name else ext_ref.ied
        raise unusable(station, ext_ref, f"{sender} does not send {ext_ref.data}")
    return found


def source_of(
    station: Station, subscriber: str, ext_refs: Sequence[ExtRef], warn: Warn, *, is_sv: bool | None
) -> ControlBlock:
    """The one control block that serves all of these bound ExtRefs."""
    common = _carriers(station, ext_refs[0], is_sv)
    for ext_ref in ext_refs[1:]:
        own = _carriers(station, ext_ref, is_sv)
        if not (shared := [block for block in common if any(block is each for each in own)]):
            rule = "three phases come from one stream" if is_sv else "a subscription has one control block"
            clash = f"is bound to {own[0].reference}, but {ext_refs[0].int_addr} to {common[0].reference}; {rule}"
            raise unusable(station, ext_ref, clash)
        common = shared
    common = [block for block in common if subscriber in block.subscribers] or common
    if len(common) > 1:
        choices = listing(block.reference for block in common)
        warn(str(unusable(station, ext_refs[0], f"{ext_refs[0].data} is sent by {choices}; the first is used")))
    return common[0]


def _is_sampled(ext_ref: ExtRef, section: str, signal: str, subscriptions: Collection[str]) -> bool:
    if ext_ref.service:
        return ext_ref.service == "SMV"
    return section not in subscriptions and signal.removesuffix(".q") in (*CURRENTS, *VOLTAGES)


def bindings_of(station: Station, ied: Ied, subscriptions: Collection[str], warn: Warn) -> Bindings:
    """`subscriptions` are those that the bay file has."""
    found = Bindings()
    for ext_ref in ied.inputs:
        if ext_ref.service in ("Poll", "Report") or ext_ref.ied in ("@", ied.name):
            if ext_ref.ied:
                warn(str(unusable(station, ext_ref, "ignored, since it is not GOOSE or SV from another IED")))
        elif ours := _OUR_ADDRESS.fullmatch(ext_ref.int_addr):
            section, signal = ours.groups()
            is_sv = _is_sampled(ext_ref, section, signal, subscriptions)
            if is_sv and signal not in (*CURRENTS, *VOLTAGES):
                if not re.fullmatch(r"[IV][abcn](\.q)?", signal):
                    _add_early(station, ied, ext_ref, found, warn)
                continue
            inputs = (found.streams if is_sv else found.subscriptions).setdefault(section, {})
            earlier = inputs.get(signal)
            if earlier and earlier.ied and ext_ref.ied and earlier[2:] != ext_ref[2:]:
                raise unusable(station, ext_ref, f"is also bound at line {earlier.line}, and an input has one source")
            if ext_ref.ied or not earlier:
                inputs[signal] = ext_ref
        else:
            _add_early(station, ied, ext_ref, found, warn)
    return found


def _add_early(station: Station, ied: Ied, ext_ref: ExtRef, found: Bindings, warn: Warn) -> None:
    """The bay may never use such an input, so one that leads nowhere does not stop it."""
    if not ext_ref.ied or ext_ref.data.da_name in ("q", "t"):
        return
    is_sv = {"SMV": True, "GOOSE": False}.get(ext_ref.service)
    try:
        found.early.append((source_of(station, ied.name, [ext_ref], warn, is_sv=is_sv), ext_ref))
    except InputError as error:
        warn(f"{error}; the input is left out")
