"""Names the signals of the device's own logical nodes: LLN0, LPHD, LTMS and LCCH."""

from baynode.bay.bay_file import BayFile
from baynode.engine import device as kernels
from baynode.engine.state import Engine
from baynode.signals import names as n
from baynode.signals.names import Control, Enumeration, Names
from baynode.signals.table import GENERAL

_HEALTH = Enumeration(
    "HealthKind", {kernels.HEALTH_OK: "Ok", kernels.HEALTH_WARNING: "Warning", kernels.HEALTH_ALARM: "Alarm"}
)
_SYNCHRONISATION = Enumeration("ClockSyncKind", {0: "InternalClock", 1: "LocalAreaClock", 2: "GlobalAreaClock"})


def wire_device(engine: Engine, names: Names, bay: BayFile) -> None:
    device, settings = engine.ied, bay.device
    names.nodes["LLN0"] = "The logical device"
    device.mode_point, device.behaviour_point = names.add_mode("LLN0", settings.mode)
    health = n.enumerated(_HEALTH)
    device.health_point = names.add(
        "LLN0.Health", health, "Alarm while a function has no samples", initial=kernels.HEALTH_ALARM
    )
    names.add("LLN0.LEDRs", n.SPC, "Resets latched trips", control=Control.PULSE, initial=0)
    engine.groups.active_point = names.add("LLN0.ActSG", n.INS, "The setting group in force", extension=True, initial=1)

    names.nodes["LPHD1"] = "The physical device"
    names.add_alias("LPHD1.PhyHealth", device.health_point)
    names.add("LPHD1.Proxy", n.SPS, "Always false", initial=0)
    simulation = GENERAL if settings.simulation else 0
    device.simulation_point = names.add(
        "LPHD1.Sim", n.SPC, "Simulated frames may take over", control=Control.STORED, initial=simulation
    )

    names.add_node("LTMS1", "The host's clock")
    device.accuracy_point = names.add("LTMS1.TmAcc", n.INS, "Accurate bits of a time stamp's fraction; 31 if unknown")
    device.synchronisation_point = names.add(
        "LTMS1.TmSyn", n.enumerated(_SYNCHRONISATION), "Whether it is synchronised", initial=0
    )

    names.add_node("LCCH1", "The process bus")
    device.channel_count = 2 if settings.prp else 1
    for channel, (name, meaning) in zip(device.channels, _CHANNELS[: device.channel_count], strict=False):
        channel.live_point = names.add(f"LCCH1.{name}", n.SPS, meaning, initial=0)


def wire_stepless_nodes(engine: Engine, names: Names) -> None:
    """Once all their outputs have been named."""
    behaviours = {name: names.find(f"{name}.Beh").point for name in names.stepless}
    engine.ied.stepless_count = len(behaviours)
    for node, (name, point) in zip(engine.ied.stepless, behaviours.items(), strict=False):
        node.mode_point, node.behaviour_point = names.find(f"{name}.Mod").point, point
    for path, output in names.modelled.items():
        name, _, data_object = path.partition(".")
        if name in behaviours and data_object not in ("Mod", "Beh"):
            engine.bay.table.points[output.point].behaviour_point = behaviours[name]


_CHANNELS = (("ChLiv", "Frames arrive; with PRP, on LAN A"), ("RedChLiv", "Frames arrive on LAN B"))
