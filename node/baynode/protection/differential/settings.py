"""The settings of a differential zone. Its `kind` decides which of them apply, and their defaults."""

from typing import Annotated, Any, Final, Literal, Self

from pydantic import Field, model_validator

from baynode.common.errors import suggest
from baynode.protection.node import MAX_STREAMS, FunctionSettings, ZoneSettings
from baynode.settings.base import Amperes, Section, SettingError

MAX_BARS: Final = 4

Share = Annotated[float, Field(ge=1, le=100)]
Slope = Annotated[float, Field(ge=0, le=180)]
Microfarads = Annotated[float, Field(ge=0, le=1000)]

_MACHINE: Final[dict[str, float]] = {"pickup_pct": 20, "slope1_pct": 20, "slope2_pct": 60, "external_hold_ms": 1000}
_DEFAULTS: Final[dict[str, dict[str, float]]] = {
    # A tap changer's 16 % and the CTs' errors.
    "transformer": {"pickup_pct": 30, "slope1_pct": 25, "slope2_pct": 60, "external_hold_ms": 1000},
    "restricted-earth-fault": {"pickup_pct": 20, "slope1_pct": 40, "slope2_pct": 80, "external_hold_ms": 1000},
    # Ends that are 1 ms out of step show 38 % at 60 Hz.
    "line": {"pickup_pct": 30, "slope1_pct": 40, "slope2_pct": 70, "external_hold_ms": 500},
    # Above the load of any one feeder, whose CT may be open.
    "busbar": {"pickup_pct": 120, "slope1_pct": 30, "slope2_pct": 60, "external_hold_ms": 500},
    "generator": _MACHINE,
    "motor": _MACHINE,
    # The offset of its own current takes seconds to saturate a CT.
    "reactor": _MACHINE | {"external_hold_ms": 10_000},
}
_KEYS_OF: Final = {
    "transformer": (
        *("windings_kv", "vector_group", "unrestrained_pct", "harmonics", "second_harmonic_pct"),
        *("fifth_harmonic_pct", "combined_harmonic_pct", "cross_block_ms", "waveform_blocking"),
    ),
    "restricted-earth-fault": ("neutral",),
    "line": (
        *("characteristic", "alpha_radius", "alpha_angle_deg", "coincidence_deg", "sequences", "sequence_pickup_a"),
        *("charging_c1_uf", "charging_c0_uf", "voltage_streams"),
    ),
    "busbar": ("zones", "couplers", "check_zone", "unknown_position"),
}
_OUTPUTS_OF: Final = {
    "transformer": ("UnRstOp", "InrBlk", "OvExBlk"),
    "line": ("SeqOp",),
    "busbar": ("ChkZnOp", "ZnMrg", "PosAlm"),
}


class Coupler(Section):
    zones: Annotated[list[str], Field(min_length=2, max_length=2)]
    breaker: str | None = None


class Settings(FunctionSettings, ZoneSettings):
    kind: Literal["transformer", "restricted-earth-fault", "line", "busbar", "generator", "motor", "reactor"]
    """What the zone holds. [Defaults by kind](functions/differential.md#the-core)."""
    reversed: list[str] = []
    """Those of `streams` whose current is positive out of the zone."""
    rating_mva: Annotated[float, Field(ge=1e-4, le=10_000)] | None = None
    """Gives the rated current; a transformer needs it. Default: the first stream's `current_a`."""
    pickup_a: Amperes | None = None
    """The least differential current that operates, on the first stream's side."""
    pickup_pct: Annotated[float, Field(ge=2, le=2000)] | None = None
    """The pickup as a share of rated current, in place of `pickup_a`. Default: by kind."""
    slope1_pct: Slope | None = None
    """Differential over restraint, up to the breakpoint. Default: by kind."""
    slope2_pct: Slope | None = None
    """The slope beyond the breakpoint. Default: by kind."""
    breakpoint_pct: Annotated[float, Field(ge=0, le=5000)] = 200
    """The restraint at which the slopes meet, as a share of rated current."""
    external_hold_ms: Annotated[float, Field(ge=0, le=60_000)] | None = None
    """How long after an external fault or a step of load CT saturation is expected; 0 for never. Default: by kind."""
    max_delay_ms: Annotated[float, Field(ge=1, le=40)] = 30
    """How much later than the first stream's the other samples may come."""
    ct_supervision: Literal["off", "alarm", "block"] | None = None
    """What follows from a failed CT circuit. Default: `block` for a busbar, and otherwise `off`."""
    ct_alarm_pct: Share = 10
    """A differential current above this share of rated, for `ct_alarm_ms`, is a failed CT circuit."""
    ct_alarm_ms: Annotated[float, Field(ge=200, le=600_000)] = 5000
    """How long that differential current must last. Set it longer than any fault."""

    windings_kv: Annotated[list[Annotated[float, Field(ge=0.01, le=2000)]], Field(max_length=3)] | None = None
    """Transformer: the rated voltage of each of `streams`, at the middle tap."""
    vector_group: str | None = None
    """Transformer: such as `YNd11` or `YNyn0d1`, in the order of `streams`."""
    unrestrained_pct: Annotated[float, Field(ge=100, le=10_000)] = 1000
    """Transformer: above this share of rated current no harmonic blocks. Set it above the largest inrush."""
    harmonics: Literal["blocking", "restraint", "combined", "off"] = "blocking"
    """Transformer: whether each harmonic blocks, each raises the threshold, or their sum blocks."""
    second_harmonic_pct: Share = 15
    """Transformer: the share of the fundamental that means inrush."""
    fifth_harmonic_pct: Share = 20
    """Transformer: the share that means overexcitation."""
    combined_harmonic_pct: Share = 15
    """Transformer: the limit of the second plus the fifth, with `combined`."""
    cross_block_ms: Annotated[float, Field(ge=0, le=3_600_000)] = 60
    """Transformer: inrush in one phase blocks all, until the waveform has had no gap for this long; 0 for never."""
    waveform_blocking: bool = True
    """Transformer: the gaps of a magnetising current block, even if it has few harmonics."""

    neutral: str | None = None
    """Restricted earth fault: which of `streams` has the neutral's one channel. Default: the last."""

    characteristic: Literal["percentage", "alpha-plane", "phase-comparison", "charge-comparison"] = "percentage"
    """Line: how the ends are compared."""
    alpha_radius: Annotated[float, Field(ge=1.1, le=20)] = 6
    """Line: the alpha plane restrains for ratios from the inverse of this to this."""
    alpha_angle_deg: Annotated[float, Field(ge=30, le=270)] = 195
    """Line: the width of the alpha plane's restraint region, centred on 180°."""
    coincidence_deg: Annotated[float, Field(ge=30, le=150)] = 90
    """Line: phase comparison operates when the ends have had one polarity for this long."""
    sequences: Literal["both", "negative", "zero", "off"] = "both"
    """Line: the sequence elements, which load does not restrain."""
    sequence_pickup_a: Amperes | None = None
    """Line: the sequence elements' pickup, in 3I2 or 3I0 and in the faulted phase. Default: that of the phases."""
    charging_c1_uf: Microfarads = 0
    """Line: its whole positive-sequence capacitance, whose current is then subtracted."""
    charging_c0_uf: Microfarads | None = None
    """Line: its whole zero-sequence capacitance. Default: `charging_c1_uf`."""
    voltage_streams: list[str] | None = None
    """Line: those of `streams` whose voltages are the line's own. Default: the first."""

    zones: Annotated[dict[str, dict[str, str]], Field(max_length=MAX_BARS)] = {}
    """Busbar: for each bar, a table of `stream = "position of its disconnector"`. Default: one fixed zone."""
    couplers: Annotated[dict[str, Coupler], Field(max_length=MAX_STREAMS)] = {}
    """Busbar: `stream = { zones = ["from", "to"], breaker = "position" }`. The breaker is optional."""
    check_zone: bool = True
    """Busbar: a zone trips only if the sum of all feeders shows a fault too."""
    unknown_position: Literal["closed", "last"] = "closed"
    """Busbar: what a disconnector counts as while its signal is invalid."""

    @model_validator(mode="after")
    def _fill_defaults(self) -> Self:
        defaults: dict[str, Any] = {"ct_supervision": "block" if self.kind == "busbar" else "off"}
        for key, value in (defaults | _DEFAULTS[self.kind]).items():
            if getattr(self, key) is None and not (key == "pickup_pct" and self.pickup_a):
                self.__dict__[key] = value
        return self

    def check(self) -> None:
        """Raises SettingError."""
        for kind, keys in _KEYS_OF.items():
            for key in (key for key in keys if key in self.model_fields_set and kind != self.kind):
                raise SettingError(key, f'is for kind = "{kind}", not "{self.kind}"')
        if self.pickup_a and self.pickup_pct:
            raise SettingError("pickup_a", "give this or `pickup_pct`, not both")

    def has(self, key: str) -> bool:
        return super().has(key) and all(kind == self.kind for kind, keys in _KEYS_OF.items() if key in keys)

    def shows(self, output: str) -> bool:
        stem = output.rstrip("0123456789")
        if stem in ("OpZn", "OpFdr"):
            count = len(self.zones if stem == "OpZn" else self.streams)
            return self.kind == "busbar" and int(output.removeprefix(stem)) <= count
        return all(kind == self.kind for kind, names in _OUTPUTS_OF.items() if output in names)

    def place_of(self, key: str, stream: str) -> int:
        """In `streams`. Raises SettingError."""
        if stream not in self.streams:
            raise SettingError(key, f"{stream} is not one of `streams`{suggest(stream, self.streams)}")
        return self.streams.index(stream)
