"""Builds the data model inside libiec61850."""

import collections
import dataclasses

from baynode.bay.bay_file import BayFile
from baynode.bay.bus_wiring import control_block
from baynode.model.tree import LOGICAL_DEVICE, DataAttribute, DataObject, Device, Entry
from baynode.settings.sections import mac_number
from baynode.station.mms.library import BASIC_TYPES, CONSTRAINTS, TRIGGERS, Handle, lib

_REPORT_TRIGGERS = sum(TRIGGERS[name] for name in ("dchg", "qchg", "period", "gi"))
# Sequence number, time, reason, data set and confRev; and for a buffered block, overflow and entry ID.
_REPORT_FIELDS = {False: 0x8F, True: 0xEF}


@dataclasses.dataclass(frozen=True, eq=False)
class Leaf:
    handle: Handle
    attribute: DataAttribute
    owner: str  # the path of its data object, or of the WYE, DEL or SEQ around that
    outermost: Handle  # the attribute of the data object that it is, or is in


def _constant(attribute: DataAttribute) -> Handle:
    if isinstance(attribute.value, str):
        return Handle(lib.MmsValue_newVisibleString(attribute.value.encode("ascii", "replace")))
    if attribute.basic_type == "FLOAT32":
        return Handle(lib.MmsValue_newFloat(attribute.value))
    unsigned = attribute.basic_type.endswith("U")
    return Handle(
        (lib.MmsValue_newUnsignedFromUint32 if unsigned else lib.MmsValue_newIntegerFromInt32)(attribute.value)
    )


def _variable(entry: Entry) -> bytes:
    return "$".join(filter(None, (entry.node, entry.fc, entry.data_object, entry.attribute))).replace(".", "$").encode()


class ServedModel:
    """It lasts as long as the process."""

    def __init__(self, device: Device, bay: BayFile) -> None:
        self.signals: dict[int, list[Leaf]] = collections.defaultdict(list)  # by point
        self.settings: dict[str, dict[str, Leaf]] = {"SG": {}, "SE": {}}  # then by path in the bay file
        self.controls: dict[str, Handle] = {}
        self.handle: Handle = lib.IedModel_create(device.ied.encode())
        logical_device = lib.LogicalDevice_create(LOGICAL_DEVICE.encode(), self.handle)
        nodes = [lib.LogicalNode_create(node.name.encode(), logical_device) for node in device.nodes]
        for handle, node in zip(nodes, device.nodes, strict=True):
            for each in node.objects:
                self._add_object(handle, node.name, each)
        self.group_control: Handle = lib.SettingGroupControlBlock_create(nodes[0], 1, device.setting_groups)
        for name, entries in device.data_sets.items():
            data_set = lib.DataSet_create(name.encode(), nodes[0])
            for entry in entries:
                lib.DataSetEntry_create(data_set, _variable(entry), -1, None)
        self._add_reports(nodes[0], device)
        self._add_publications(nodes[0], device, bay)

    def _add_object(self, parent: Handle, path: str, data_object: DataObject) -> None:
        handle, path = lib.DataObject_create(data_object.name.encode(), parent, 0), f"{path}.{data_object.name}"
        if data_object.control:
            self.controls[path] = handle
        for part in data_object.parts:
            self._add_object(handle, path, part)
        for attribute in data_object.attributes:
            for fc in ("SG", "SE") if attribute.fc == "SG" else (attribute.fc,):
                self._add_attribute(handle, attribute, fc, ".".join(path.split(".")[:2]), None)

    def _add_attribute(
        self, parent: Handle, attribute: DataAttribute, fc: str, owner: str, outermost: Handle | None
    ) -> None:
        kinds = BASIC_TYPES[attribute.basic_type], CONSTRAINTS[fc], TRIGGERS[attribute.trigger]
        handle = lib.DataAttribute_create(attribute.name.encode(), parent, *kinds, 0, 0)
        leaf = Leaf(handle, attribute, owner, outermost or handle)
        for part in attribute.parts:
            self._add_attribute(handle, part, fc, owner, leaf.outermost)
        if attribute.signal:
            self.signals[attribute.signal.point].append(leaf)
        elif attribute.setting:
            self.settings[fc][attribute.setting] = leaf
        elif attribute.value is not None:
            value = _constant(attribute)
            lib.DataAttribute_setValue(handle, value)
            lib.MmsValue_delete(value)

    @staticmethod
    def _add_reports(node: Handle, device: Device) -> None:
        for report in device.reports:
            content = report.buffered, report.data_set.encode(), report.conf_rev
            options = _REPORT_TRIGGERS, _REPORT_FIELDS[report.buffered], report.buffer_ms, report.integrity_ms
            for instance in range(1, report.instances + 1):
                lib.ReportControlBlock_create(f"{report.name}{instance:02}".encode(), node, None, *content, *options)

    @staticmethod
    def _add_publications(node: Handle, device: Device, bay: BayFile) -> None:
        for each in device.publications:
            settings = bay.goose_out[each.name]
            names = (settings.go_id or control_block(bay, each.name)).encode(), each.data_set.encode()
            times_ms = settings.min_time_ms, settings.max_time_ms
            block = lib.GSEControlBlock_create(each.name.encode(), node, *names, settings.conf_rev, False, *times_ms)
            mac = mac_number(settings.mac).to_bytes(6)
            address = lib.PhyComAddress_create(settings.vlan_priority, settings.vlan_id, settings.appid, mac)
            lib.GSEControlBlock_addPhyComAddress(block, address)
