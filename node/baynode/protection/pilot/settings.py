"""The settings of a pilot scheme."""

from typing import Annotated, Any, Final

from pydantic import BeforeValidator, Field

from baynode.protection.node import FunctionSettings
from baynode.protection.pilot.schemes import SCHEMES, Scheme
from baynode.settings.base import Milliseconds, SettingError, one_of

MAX_PEERS: Final = 2


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


class Settings(FunctionSettings):
    scheme: Annotated[str, one_of(*SCHEMES)] = "pott"
    """[The manual](functions/pilot-schemes.md) says what each sends, and when it trips."""
    forward: str | None = None
    """The overreaching elements: an expression, in which a node's name means its `Str`."""
    reverse: str | None = None
    """The reverse elements, written as for `forward`. They must see further than the far end's `forward` does."""
    underreach: str | None = None
    """Zone 1, written as for `forward`. It also keys an overreaching scheme, past the reversal guard."""
    send_trip: str | None = None
    """An expression that sends a direct trip, in which a node's name means its `Op`."""
    receive: Annotated[list[str], BeforeValidator(_listed), Field(min_length=1, max_length=MAX_PEERS)] | None = None
    """The far end's permission, block or trip, as the scheme has it: an expression, or a list of one for each peer."""
    receive_block: str | None = None
    """The hybrid scheme's block."""
    receive_trip: str | None = None
    """A direct trip, beside any other scheme."""
    receive_multi: str | None = None
    """The two-key scheme's second key."""
    receive_phases: Annotated[list[str], Field(min_length=3, max_length=3)] | None = None
    """A permission for each phase; or for DTT and DUTT, a trip for each pole."""
    echo: bool = False
    """Send a permission back if this end sees nothing."""
    weak_infeed: str | None = None
    """Undervoltage elements. With an echo they trip this end too."""
    reversal_guard_ms: Milliseconds | None = None
    """How long `reverse` keeps blocking: more than the far end's reset and the channel. Default: 5 cycles + stretch."""
    key_stretch_ms: Milliseconds | None = None
    """A permission outlasts its cause by this. Default: 100 for the two-key and per-phase schemes, or else 0."""
    coordination_ms: Milliseconds | None = None
    """The wait for a block: more than the far end's reverse elements and the channel take. Default: 1.5 cycles."""
    window_ms: Milliseconds | None = None
    """After the channel fails, `forward` alone trips for this long. Default: 9 cycles, or 10 in the hybrid scheme."""
    echo_delay_ms: Milliseconds | None = None
    """The time that `reverse` is given to prevent an echo. Default: 2 cycles."""
    echo_ms: Milliseconds | None = None
    """How long an echo lasts. Default: 4 cycles."""

    @property
    def principle(self) -> Scheme:
        return SCHEMES[self.scheme]

    def check_keys(self) -> None:
        needed, further = self.principle.needs, self.principle.takes
        for key in (key for key in needed if not getattr(self, key)):
            raise SettingError(key, f'missing; scheme = "{self.scheme}" needs it')
        for key in sorted(self.model_fields_set - {*needed, *further, "scheme", "send_trip", "block", "mode"}):
            raise SettingError(key, f'has no effect with scheme = "{self.scheme}"')
        if not (needed or self.send_trip or self.receive or self.receive_phases):
            raise SettingError("receive", "missing; give this, `send_trip` or both")
        if self.weak_infeed and not self.echo:
            raise SettingError("weak_infeed", "needs echo = true")
        if self.echo and not self.reverse:
            raise SettingError("echo", "needs `reverse`, or a fault behind this end would trip the other")
