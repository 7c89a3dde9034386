"""Writes a bay's ICD, in Edition 2.1."""

from importlib.metadata import version

from baynode.bay.bay_file import BayFile
from baynode.bay.bus_wiring import control_block
from baynode.bay.data_model import MMS_CLIENTS, device_model
from baynode.engine.state import MAX_PUBLICATIONS, MAX_SUBSCRIPTIONS
from baynode.model.tree import LOGICAL_DEVICE, DataAttribute, DataObject, Device, LogicalNode
from baynode.protection.node import MAX_STREAMS
from baynode.scl.document import Element
from baynode.scl.templates import Templates
from baynode.scl.writing import add, new_document
from baynode.signals.names import Names
from baynode.streams.publication import MAX_MEMBERS

TEMPLATE = "TEMPLATE"
"""The name that an ICD's IED has until a system tool gives it one."""
ACCESS_POINT = "AP1"


def _addresses(root: Element, name: str, bay: BayFile) -> None:
    network = add(add(root, "Communication"), "SubNetwork", name="Bus", type="8-MMS")
    point = add(network, "ConnectedAP", iedName=name, apName=ACCESS_POINT)
    for block, settings in bay.goose_out.items():
        gse = add(point, "GSE", ldInst=LOGICAL_DEVICE, cbName=block)
        address = add(gse, "Address")
        add(address, "P", settings.mac, type="MAC-Address")
        add(address, "P", f"{settings.appid:04X}", type="APPID")
        add(address, "P", f"{settings.vlan_id:03X}", type="VLAN-ID")
        add(address, "P", settings.vlan_priority, type="VLAN-PRIORITY")
        add(gse, "MinTime", settings.min_time_ms, unit="s", multiplier="m")
        add(gse, "MaxTime", settings.max_time_ms, unit="s", multiplier="m")


def _services(ied: Element) -> None:
    services = add(ied, "Services", nameLength=64)
    add(services, "DynAssociation", max=MMS_CLIENTS)
    add(add(services, "SettingGroups"), "SGEdit", resvTms=True)
    for name in ("GetDirectory", "GetDataObjectDefinition", "DataObjectDirectory", "GetDataSetValue"):
        add(services, name)
    for name in ("DataSetDirectory", "ReadWrite", "GetCBValues"):
        add(services, name)
    add(services, "ConfDataSet", max=MAX_PUBLICATIONS, maxAttributes=MAX_MEMBERS, modify=True)
    dynamic = dict.fromkeys(("rptID", "optFields", "bufTime", "trgOps", "intgPd"), "Dyn")
    add(services, "ReportSettings", cbName="Fix", datSet="Fix", resvTms=True, owner=True, **dynamic)
    add(services, "GSESettings", cbName="Conf", datSet="Conf", appID="Conf")
    add(services, "GOOSE", max=MAX_PUBLICATIONS)
    add(services, "FileHandling")
    add(services, "ConfLNs", fixPrefix=True, fixLnInst=True)
    add(services, "ClientServices", goose=True, sv=True, maxGOOSE=MAX_SUBSCRIPTIONS, maxSMV=MAX_STREAMS)
    add(services, "RedProt", prp=True)


def _attribute_values(parent: Element, attribute: DataAttribute, groups: list[dict[str, float]]) -> None:
    if isinstance(attribute.value, str | float):
        add(add(parent, "DAI", name=attribute.name, valKind="RO"), "Val", attribute.value)
    elif attribute.setting:
        instance = add(parent, "DAI", name=attribute.name)
        for number, values in enumerate(groups, 1):
            value = values[attribute.setting]
            add(instance, "Val", round(value) if attribute.basic_type == "INT32" else f"{value:.7g}", sGroup=number)
    elif attribute.parts and attribute.fc in ("SG", "SP"):
        _attribute_values(add(parent, "SDI", name=attribute.name), attribute.parts[0], groups)


def _instance(parent: Element, tag: str, data_object: DataObject, groups: list[dict[str, float]]) -> None:
    instance = add(parent, tag, name=data_object.name, desc=data_object.description or None)
    for part in data_object.parts:
        _instance(instance, "SDI", part, groups)
    for attribute in data_object.attributes:
        _attribute_values(instance, attribute, groups)


def _data_sets(zero: Element, device: Device) -> None:
    nodes: dict[str, LogicalNode] = {node.name: node for node in device.nodes}
    for name, entries in device.data_sets.items():
        data_set = add(zero, "DataSet", name=name)
        for entry in entries:
            node = nodes[entry.node]
            owner = {"prefix": node.prefix or None, "lnClass": node.ln_class, "lnInst": node.instance or None}
            data = {"doName": entry.data_object, "daName": entry.attribute or None, "fc": entry.fc}
            add(data_set, "FCDA", ldInst=LOGICAL_DEVICE, **owner, **data)
    for report in device.reports:
        times = {"bufTime": report.buffer_ms, "intgPd": report.integrity_ms}
        content = {"datSet": report.data_set, "confRev": report.conf_rev, "buffered": report.buffered}
        control = add(zero, "ReportControl", name=report.name, **content, **times)
        add(control, "TrgOps", dchg=True, qchg=True, period=True, gi=True)
        fields = dict.fromkeys(("seqNum", "timeStamp", "dataSet", "reasonCode", "configRef"), True)
        add(control, "OptFields", **fields, entryID=report.buffered, bufOvfl=report.buffered)
        add(control, "RptEnabled", max=report.instances)


def _inputs_and_publications(zero: Element, device: Device, bay: BayFile) -> None:
    inputs = add(zero, "Inputs") if device.inputs else zero
    for each in device.inputs:
        expected = {"pServT": each.service, "pLN": each.ln_class, "pDO": each.data_object, "pDA": each.attribute}
        add(inputs, "ExtRef", intAddr=each.address, desc=each.description, **expected)
    for block in device.publications:
        settings = bay.goose_out[block.name]
        go_id = settings.go_id or control_block(bay, block.name)
        add(zero, "GSEControl", name=block.name, datSet=block.data_set, confRev=settings.conf_rev, appID=go_id)
    add(zero, "SettingControl", numOfSGs=device.setting_groups, actSG=1)


def icd(bay: BayFile, names: Names, name: str = TEMPLATE) -> Element:
    device, templates, root = device_model(bay, names), Templates(), new_document(bay.device.ied)
    groups = [bay.group_settings(number + 1) for number in range(bay.group_count)]
    _addresses(root, name, bay)
    edition = {"originalSclVersion": "2007", "originalSclRevision": "B", "originalSclRelease": "4"}
    ied = add(
        root, "IED", name=name, manufacturer="baynode", type="baynode", configVersion=version("baynode"), **edition
    )
    _services(ied)
    server = add(add(ied, "AccessPoint", name=ACCESS_POINT), "Server")
    add(server, "Authentication")
    logical_device = add(server, "LDevice", inst=LOGICAL_DEVICE)
    for node in device.nodes:
        is_zero = node.ln_class == "LLN0"
        naming = {"prefix": node.prefix or None, "lnClass": node.ln_class, "inst": node.instance}
        details = {"lnType": templates.logical_node(node), "desc": node.description}
        element = add(logical_device, "LN0" if is_zero else "LN", **naming, **details)
        if is_zero:
            _data_sets(element, device)
        for data_object in node.objects:
            _instance(element, "DOI", data_object, groups)
        if is_zero:
            _inputs_and_publications(element, device, bay)
    templates.write(root)
    return root
