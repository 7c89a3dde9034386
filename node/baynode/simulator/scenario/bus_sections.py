"""The sections of a scenario that describe what is on the process bus."""

from typing import Annotated, Any, Literal, get_args

from pydantic import Field

from baynode.settings.base import Section
from baynode.settings.sections import Appid, Mac, Position, WireName
from baynode.simulator.scenario.plant_sections import Amount, Instant, Percent, Poles, Positive, Remanence

Reading = bool | int | float | Literal["moving", "open", "closed", "bad"]
Measured = Literal["ia", "ib", "ic", "va", "vb", "vc", "in"]
CHANNELS = get_args(Measured)
Signed = Annotated[float, Field(ge=-1e7, le=1e7)]


class Impairment(Section):
    kind: Literal[
        "drop", "delay", "duplicate", "reorder", "invalid", "unsynchronised", "freeze", "wild", "blown-fuse", "open-ct"
    ]
    """`freeze` repeats the last values; `wild` adds `size` to them."""
    at_ms: Instant = 0
    """When it begins."""
    lasts_ms: Instant | None = None
    """Default: to the end."""
    share_pct: Percent = 100
    """Of the frames or samples in that time, drawn at random."""
    phases: Poles = "ABC"
    """For those that spoil values or quality."""
    quantity: Literal["both", "currents", "voltages"] = "both"
    """For `invalid`, `freeze` and `wild`."""
    delay_ms: Annotated[float, Field(ge=0, le=1000)] = 1
    """For `delay`."""
    size: Signed = 100_000
    """For `wild`, in amperes or volts."""


class Outlier(Section):
    at_ms: Instant
    """It is the sample nearest to this."""
    channel: Measured
    """`in` needs `neutral_of`."""
    size: Signed
    """What is added to it, in amperes or volts."""


class _Core(Section):
    ratio: Positive
    """Primary over secondary."""
    knee_v: Positive
    """The RMS voltage at which it saturates."""
    burden_ohm: Positive
    """With the winding's own resistance."""

    @property
    def saturation_a(self) -> float:
        """The symmetrical primary current that takes it to its knee."""
        return self.ratio * self.knee_v / self.burden_ohm


class NeutralCt(_Core):
    remanence_pu: Annotated[float, Field(ge=-0.95, le=0.95)] = 0
    """As a share of the flux at the knee."""


class Ct(_Core):
    remanence_pu: Remanence = [0, 0, 0]
    """Of each phase, as a share of the flux at the knee."""


class Cvt(Section):
    suppression: Literal["active", "passive"] = "active"
    """Of ferroresonance. The active kind has the larger transient."""
    burden_pu: Annotated[float, Field(ge=0.01, le=0.5)] = 0.1
    """The stack's reactance over the burden's resistance."""


class Unit(Section):
    breaker: str | None = None
    """It measures the currents through this, from the bus into what it feeds."""
    star_point_of: str | None = None
    """Or those from the star point into this source or load."""
    reversed: bool = False
    """Its CTs face the other way."""
    vt: str = "feeder"
    """Its voltages: on the breaker's `feeder` or `bus` side, or those of a bus by name."""
    neutral_of: str | None = None
    """A transformer or source. Channel 4 is then its current from earth into the star point, in place of the sum.
    Or a breaker, for a core-balance CT there."""
    neutral_winding: Annotated[int, Field(ge=1, le=3)] = 1
    """Which star point."""
    ct: Ct | None = None
    """Default: perfect."""
    neutral_ct: NeutralCt | None = None
    """For `neutral_of`. Default: perfect."""
    cvt: Cvt | None = None
    """Default: a perfect VT."""
    anti_alias: Literal["butterworth", "four-pole", "none"] = "butterworth"
    """Of the second order, or four equal real poles."""
    anti_alias_hz: Annotated[float, Field(ge=100, le=10_000)] = 1200
    """Where it is 3 dB down."""
    noise_a: Amount = 0
    """RMS, white."""
    noise_v: Amount = 0
    """RMS, white."""
    neutral_noise_a: Amount | None = None
    """For `neutral_of`. Default: `noise_a`."""
    offsets_a: Annotated[list[Signed], Field(min_length=3, max_length=3)] = [0, 0, 0]
    """Added to each phase's current."""
    neutral_offset_a: Signed = 0
    """For `neutral_of`."""
    outliers: Annotated[list[Outlier], Field(max_length=64)] = []
    """Single wild samples."""
    recorder_samples_per_second: Annotated[int, Field(ge=400, le=19200)] | None = None
    """Noise and outliers arise at this rate and are resampled, as those of a slow record are in a replay."""
    sv_id: WireName | None = None
    """Default: the section's name. A bay that subscribes to it gives the address, rate, channels and scales."""
    samples_per_second: Annotated[int, Field(ge=800, le=19200)] | None = None
    """Default: the subscriber's, or else 80 a cycle."""
    asdus_per_frame: Annotated[int, Field(ge=1, le=8)] = 1
    """Samples in a frame."""
    smp_synch: Annotated[int, Field(ge=0, le=254)] = 2
    """2 is a global clock."""
    appid: Appid | None = None
    """Default: the subscriber's, or else 0x4000."""
    mac: Mac | None = None
    """Default: the subscriber's, or else 01-0C-CD-04-00-00."""
    troubles: Annotated[list[Impairment], Field(max_length=64)] = []
    """What goes wrong with the stream."""


class Wire(Section):
    gocb_ref: WireName
    """Of any device."""
    position: Position = 0
    """Of a boolean in its data set, or of a structure that begins with one."""
    poles: Poles = "ABC"
    """Those that it works."""


class Operation(Section):
    at_ms: Instant
    """When the contacts part or touch."""
    open: Poles = ""
    """These poles."""
    close: Poles = ""
    """These poles."""
    flashover: Poles = ""
    """These poles conduct again, and still report open."""


class Breaker(Section):
    bus: str
    """The bus that it stands on."""
    feeds: str
    """An element at that bus, or another bus."""
    closed: bool = True
    """At the start."""
    trip: list[str | Wire] = []
    """What opens it: a bay's published signals, such as `near.PTRC1.Tr`, or tables with the keys below."""
    close: list[str | Wire] = []
    """The signals that close it, written as for `trip`."""
    open_ms: Annotated[float, Field(ge=0, le=60_000)] = 30
    """From the GOOSE to contact parting. Each pole then conducts until its current is zero."""
    close_ms: Annotated[float, Field(ge=0, le=60_000)] = 50
    """From the GOOSE to the contacts' touching."""
    stuck: Poles = ""
    """These poles obey no GOOSE."""
    poles_ohm: Annotated[list[Amount], Field(min_length=3, max_length=3)] = [0, 0, 0]
    """Of each closed pole, as with a closing resistor left in."""
    operations: list[Operation] = []
    """What is done to it by hand."""
    announce: bool = False
    """Publish its position even if no bay here subscribes to it."""


class SignalChange(Section):
    at_ms: Instant
    """When."""
    values: list[Reading]
    """All of them; `[]` stops the publisher."""


class Signals(Section):
    gocb_ref: WireName
    """Of a publisher that is not simulated. A bay that subscribes to it gives the address."""
    values: Annotated[list[Reading], Field(min_length=1, max_length=64)]
    """Each is followed by a quality, so their positions are 0, 2, 4. `"open"` and `"closed"` are of type `dbpos`."""
    changes: list[SignalChange] = []
    """In order."""


class BayEntry(Section):
    file: str | None = None
    """A bay file, relative to the scenario."""
    settings: dict[str, Any] = {}
    """Laid over that file's; or the whole bay, without one."""


class Channel(Section):
    sender: str | None = None
    """A bay, unit, breaker or `[goose.NAME]`. Default: any."""
    receiver: str | None = None
    """A bay. Default: any."""
    delay_ms: Annotated[float, Field(ge=0, le=1000)] | None = None
    """Default: `goose_delay_ms` between bays, and otherwise none."""
    loss_pct: Percent = 0
    """Of the frames, at random."""
    fails_ms: Instant | None = None
    """From then on every frame is lost."""
    returns_ms: Instant | None = None
    """Until then."""
