"""A bay for each end of a line, with default settings, and what they make of a event."""

import dataclasses

from baynode.bay.offline import Snapshot
from baynode.wire.frames import Frames, merge
from tests.protection.cross_product.shots import ENDS, RATED_A
from tests.sheet import MS, START_NS, Node

CHANNEL_MS, PULSE_MS = 1, 150
TRIPS = {"PTRC1": "mho", "PTRC2": "quadrilateral", "PTRC3": "POTT", "PTRC4": "time-domain POTT"}
DIRECTIONS = {"RDIR1": "negative-sequence", "RDIR2": "zero-sequence", "RDIR3": "incremental", "RDIR4": "time-domain"}
BAY = """
ied = "{own}"
frequency_hz = {system.hz}
voltage_kv = 220
current_a = {rated_a}
sv.local.sv_id = "MU01"
PDIS1 = {{ reach_pct = {reach_pct} }}
PDIS2 = {{ reach_pct = 130, delay_ms = 400 }}
PDIS3 = {{ reach_pct = {reverse_pct}, direction = "reverse", delay_ms = 1000 }}
PDIS4 = {{ reach_pct = {reach_pct}, characteristic = "quadrilateral" }}
RDIR1 = {{ quantity = "negative-sequence", pole_open = "false" }}
RDIR2 = {{ quantity = "zero-sequence", pole_open = "false" }}
RDIR3 = {{ quantity = "incremental" }}
RDIR4 = {{ quantity = "time-domain" }}
RPSB1 = {{}}
PTUV1 = {{ pickup_v = 89000, delay_ms = 3000 }}
PTRC1 = {{ trip = "PDIS1", single_pole = true }}
PTRC2 = {{ trip = "PDIS4", single_pole = true }}
PTRC3 = {{ trip = "PSCH1", single_pole = true }}
PTRC4 = {{ trip = "PSCH2", single_pole = true }}
[PSCH1]
forward = "PDIS2"
reverse = "PDIS3"
receive = "far.by_zone"
echo = true
weak_infeed = "PTUV1"
[PSCH2]
forward = "PDIS2 or RDIR4.Fwd"
reverse = "PDIS3 or RDIR4.Rev"
receive = "far.by_direction"
echo = true
[goose.out.permit]
appid = 1
mac = "01-0C-CD-01-00-02"
members = ["PSCH1.TxPrm.general", "PSCH2.TxPrm.general"]
[goose.in.far]
gocb_ref = "{other}PROT/LLN0$GO$permit"
signals = {{ by_zone = 0, by_direction = 1 }}
[line]
length_km = {system.length_km}
z1_ohm = [{system.z1_ohm.real}, {system.z1_ohm.imag}]
z0_ohm = [{system.z0_ohm.real}, {system.z0_ohm.imag}]
c1_uf = {system.c1_uf}
"""


def reach_pct(system, end):
    """Zone 1 stays short of the far bus as that is seen through a capacitor."""
    ahead_ohm = 0 if system.capacitor_from(end) == "behind" else system.capacitor_ohm
    return 80 * (1 - ahead_ohm / system.z1_ohm.imag)


def bay_text(system, end):
    text = BAY.format(
        own=end.upper(),
        other=ENDS[end == "near"].upper(),
        system=system,
        rated_a=RATED_A,
        reach_pct=reach_pct(system, end),
        reverse_pct=80 + 100 * system.capacitor_ohm / system.z1_ohm.imag,
    )
    if system.capacitor_ohm:
        text += f"series_capacitor_ohm = {system.capacitor_ohm}\nseries_capacitor_at = {system.capacitor_from(end)!r}\n"
    return text


@dataclasses.dataclass
class Seen:
    """By one end: when each signal first rose, in ms from the fault's beginning."""

    rose_ms: dict

    def after_ms(self, ref):
        return self.rose_ms.get(ref)

    def poles(self, trip_logic):
        """Within the first trip's pulse. The breaker is held shut for longer, to see what else the fault brings."""
        until_ms = self.rose_ms.get(f"{trip_logic}.Tr.general", 0) + PULSE_MS
        return "".join(pole for pole in "ABC" if self.rose_ms.get(f"{trip_logic}.Tr.phs{pole}", until_ms) < until_ms)


class Bench:
    def __init__(self, system):
        self.nodes = {end: Node(bay_text(system, end)) for end in ENDS}
        self._fresh = {end: Snapshot(node.wired) for end, node in self.nodes.items()}

    def _run(self, end, samples, heard):
        offline = self.nodes[end].offline
        offline.rewind(self._fresh[end])
        arriving = Frames.of((ns + CHANNEL_MS * MS, frame) for ns, frame in heard)
        offline.feed(merge([samples, arriving]) if heard else samples, int(samples.times_ns[-1]))
        return offline.sent

    def play(self, event, waves):
        """The end that may echo runs second, and the other again after it, so that no closed loop is needed."""
        samples = {end: self.nodes[end].first_frames(waves[end]) for end in ENDS}
        first, second = ENDS if event.place == "far bus" else reversed(ENDS)
        heard = self._run(second, samples[second], self._run(first, samples[first], []))
        if any(".TxPrm." in x.ref and x.value is True for x in self.nodes[second].offline.changes):
            self._run(first, samples[first], heard)
        fault_ns = START_NS + event.start_s * 1e9
        return {
            end: Seen({x.ref: (x.time_ns - fault_ns) / MS for x in reversed(node.offline.changes) if x.value is True})
            for end, node in self.nodes.items()
        }
