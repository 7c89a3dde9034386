"""A breaker's unit on the process bus: which GOOSE works the breaker, and how it reports its position."""

import dataclasses
from collections.abc import Iterator, Mapping, Sequence

from baynode.bay.bay_file import BayFile
from baynode.bay.bus_wiring import control_block
from baynode.common.errors import suggest
from baynode.settings.base import SettingError
from baynode.simulator.scenario.bus_sections import Wire
from baynode.wire.reading import GooseMessage, Value

_FLAGS = {"general": "ABC", "phsA": "A", "phsB": "B", "phsC": "C", "stVal": "ABC"}
_ELEMENTS = ("general", "phsA", "phsB", "phsC")


def position_block(breaker: str) -> str:
    return f"{breaker}CTRL/LLN0$GO$state"


def positions(closed: str) -> list[str]:
    """The data set: that of the whole breaker, then each pole's."""
    whole = "closed" if len(closed) == 3 else "moving" if closed else "open"
    return [whole, *("closed" if pole in closed else "open" for pole in "ABC")]


@dataclasses.dataclass(frozen=True)
class Contact:
    """A boolean in somebody's data set."""

    gocb_ref: str
    position: int
    element: int
    poles: str

    def is_made(self, values: Sequence[Value]) -> bool:
        value = values[self.position].value if self.position < len(values) else False
        if isinstance(value, list):
            value = value[self.element].value if self.element < len(value) else False
        return value is True


def _published(bay: BayFile, ref: str) -> Iterator[Contact]:
    for name, publication in bay.goose_out.items():
        for position, member in enumerate(each.strip().removesuffix("[ST]") for each in publication.members):
            stem, _, last = member.rpartition(".")
            if last in _FLAGS and ref in (member, stem):
                yield Contact(control_block(bay, name), position, 0, _FLAGS[last])
            elif member == ref and last in ("Tr", "OpOpn", "OpCls"):
                yield from (
                    Contact(control_block(bay, name), position, at, _FLAGS[x]) for at, x in enumerate(_ELEMENTS)
                )
            elif member == ref:
                yield Contact(control_block(bay, name), position, 0, "ABC")


def contacts_of(bays: Mapping[str, BayFile], wires: Sequence[str | Wire], key: str) -> list[Contact]:
    """Raises SettingError."""
    contacts = []
    for wire in wires:
        if isinstance(wire, Wire):
            contacts.append(Contact(wire.gocb_ref, wire.position, 0, wire.poles))
            continue
        name, _, ref = wire.partition(".")
        if name not in bays:
            raise SettingError(key, f"{wire} must begin with the name of a bay{suggest(name, bays)}")
        found = list(_published(bays[name], ref))
        if not found:
            members = [member for each in bays[name].goose_out.values() for member in each.members]
            raise SettingError(key, f"{name} publishes no {ref}{suggest(ref, members)}")
        # `general` is true for a trip of one pole too, so it counts only where the poles are not all published.
        by_pole = [each for each in found if len(each.poles) == 1]
        contacts += by_pole if {each.poles for each in by_pole} == set("ABC") else found
    return contacts


class Coil:
    def __init__(self, contacts: Sequence[Contact]) -> None:
        self._contacts = contacts
        self._made: set[Contact] = set()
        self.blocks = {each.gocb_ref for each in contacts}

    @property
    def poles(self) -> set[str]:
        """Those for which it is energised."""
        return {pole for each in self._made for pole in each.poles}

    def hear(self, message: GooseMessage) -> str:
        """Returns the poles for which it has just been energised."""
        if message.gocb_ref not in self.blocks:
            return ""
        before, values = self.poles, message.values
        own = {each for each in self._contacts if each.gocb_ref == message.gocb_ref}
        self._made = (self._made - own) | {each for each in own if each.is_made(values)}
        return "".join(sorted(self.poles - before))
