"""The common data classes of IEC 61850-7-3, as far as baynode uses them, in the standard's order."""

import dataclasses

from baynode.model.tree import OWN_NAMESPACE, DataAttribute, DataObject
from baynode.signals import names
from baynode.signals.names import Attribute, Control, Enumeration, Kind, Signal
from baynode.signals.table import NEVER

SELECT_TIMEOUT_MS = 30_000
OPERATE_TIMEOUT_MS = 5000

_CONTROL_MODELS = Enumeration(
    "CtlModelKind",
    dict(
        enumerate(
            (
                "status-only",
                "direct-with-normal-security",
                "sbo-with-normal-security",
                "direct-with-enhanced-security",
                "sbo-with-enhanced-security",
            )
        )
    ),
)
_STATUS_ONLY, _DIRECT, _SELECT_ENHANCED = 0, 1, 4
_ORIGINATORS = Enumeration(
    "OriginatorCategoryKind",
    dict(
        enumerate(
            (
                "not-supported",
                *("bay-control", "station-control", "remote-control"),
                *("automatic-bay", "automatic-station", "automatic-remote"),
                "maintenance",
                "process",
            )
        )
    ),
)
_SEQUENCES = Enumeration("SequenceKind", {0: "pos-neg-zero", 1: "dir-quad-zero"})
_BASIC_TYPES = {Kind.BOOLEAN: "BOOLEAN", Kind.INTEGER: "INT32", Kind.DBPOS: "Dbpos"}
_GROUPS = {"phsA": "WYE", "phsAB": "DEL", "c1": "SEQ"}


def text(name: str, fc: str, value: str) -> DataAttribute:
    return DataAttribute(name, fc, "VisString255", value=value)


def _analogue(name: str, signal: Signal) -> DataAttribute:
    return DataAttribute(
        name, "MX", "Struct", "dchg", parts=(DataAttribute("f", "MX", "FLOAT32", "dchg", signal=signal),)
    )


def _status(signal: Signal) -> DataAttribute:
    enumeration = signal.attribute.enumeration
    basic_type = "Enum" if enumeration else _BASIC_TYPES[signal.attribute.kind]
    return DataAttribute(signal.attribute.name or "stVal", "ST", basic_type, "dchg", enumeration, signal=signal)


def _values(source: names.DataObject) -> list[DataAttribute]:
    cdc, signals = source.data_class.name, source.signals
    if cdc == "MV":
        return [_analogue("mag", signals[0])]
    if cdc == "CMV":
        vector = (_analogue("mag", signals[0]), _analogue("ang", signals[1]))
        return [DataAttribute("cVal", "MX", "Struct", "dchg", parts=vector)]
    if cdc == "BCR":
        return [DataAttribute("actVal", "ST", "INT64", "dchg", signal=signals[0])]
    if cdc == "ACD":
        *flags, direction = signals
        directions = [direction, *map(source.signal, source.data_class.extras)]
        return [_status(signal) for pair in zip(flags, directions, strict=True) for signal in pair]
    return [_status(signal) for signal in signals]


def _service(name: str, control_value: DataAttribute) -> DataAttribute:
    origin = (DataAttribute("orCat", "CO", "Enum", enumeration=_ORIGINATORS), DataAttribute("orIdent", "CO", "Octet64"))
    parts = [
        control_value,
        DataAttribute("origin", "CO", "Struct", parts=origin),
        DataAttribute("ctlNum", "CO", "INT8U"),
        DataAttribute("T", "CO", "Timestamp"),
        DataAttribute("Test", "CO", "BOOLEAN"),
    ]
    return DataAttribute(
        name, "CO", "Struct", parts=(*parts, *([] if name == "Cancel" else [DataAttribute("Check", "CO", "Check")]))
    )


def _control(source: names.DataObject) -> list[DataAttribute]:
    enumeration = source.data_class.attributes[0].enumeration
    value = DataAttribute("ctlVal", "CO", "Enum" if enumeration else "BOOLEAN", enumeration=enumeration)
    model = DataAttribute("ctlModel", "CF", "Enum", "dchg", _CONTROL_MODELS, value=_STATUS_ONLY)
    if source.control is None:
        return [model]
    if source.control != Control.SWITCH:
        return [_service("Oper", value), dataclasses.replace(model, value=_DIRECT)]
    return [
        DataAttribute("stSeld", "ST", "BOOLEAN", "dchg"),
        *(_service(name, value) for name in ("SBOw", "Oper", "Cancel")),
        dataclasses.replace(model, value=_SELECT_ENHANCED),
        DataAttribute("sboTimeout", "CF", "INT32U", "dchg", value=SELECT_TIMEOUT_MS),
        DataAttribute("operTimeout", "CF", "INT32U", "dchg", value=OPERATE_TIMEOUT_MS),
    ]


def _about(description: str, unit: str, extension: bool) -> list[DataAttribute]:
    described = [text("d", "DC", f"{description}, in {unit}" if unit else description)] if description else []
    return [*described, *([text("dataNs", "EX", OWN_NAMESPACE)] if extension else [])]


def from_point(name: str, source: names.DataObject) -> DataObject:
    cdc = source.data_class.name
    fc = "MX" if cdc in ("MV", "CMV") else "ST"
    attributes = [
        *_values(source),
        DataAttribute("q", fc, "Quality", "qchg", signal=source.signal(names.QUALITY)),
        DataAttribute("t", fc, "Timestamp", signal=source.signal(names.TIME)),
        *(_control(source) if cdc in ("SPC", "DPC", "ENC") else []),
        *([DataAttribute("pulsQty", "CF", "FLOAT32", "dchg", value=1)] if cdc == "BCR" else []),
        *_about(source.meaning, source.unit, source.extension),
    ]
    return DataObject(name, cdc, tuple(attributes), description=source.meaning, control=source.control)


def group(name: str, parts: list[DataObject]) -> DataObject:
    """A WYE, DEL or SEQ, by the name of its first part."""
    cdc = _GROUPS[parts[0].name]
    zero = Signal("seqT", NEVER, Attribute("seqT", Kind.INTEGER, enumeration=_SEQUENCES))
    attributes: tuple[DataAttribute, ...]
    attributes = (DataAttribute("seqT", "MX", "Enum", enumeration=_SEQUENCES, signal=zero),) if cdc == "SEQ" else ()
    attributes += tuple(each for each in parts[0].attributes if each.name == "dataNs")
    return DataObject(name, cdc, attributes, tuple(parts), parts[0].description)


def setting(name: str, path: str, extension: bool) -> DataObject:
    """A time in milliseconds is an ING, and any other number an ASG."""
    about = _about(path.partition(".")[2], "", extension)
    if name.rstrip("0123456789").endswith("Tmms"):
        return DataObject(name, "ING", (DataAttribute("setVal", "SG", "INT32", setting=path), *about), description=path)
    magnitude = DataAttribute("setMag", "SG", "Struct", parts=(DataAttribute("f", "SG", "FLOAT32", setting=path),))
    return DataObject(name, "ASG", (magnitude, *about), description=path)


def rating(name: str, value: float) -> DataObject:
    number = DataAttribute("f", "SP", "FLOAT32", "dchg", value=float(f"{value:.7g}"))
    return DataObject(name, "ASG", (DataAttribute("setMag", "SP", "Struct", "dchg", parts=(number,)),))


def constant_status(name: str, cdc: str, value: DataAttribute) -> DataObject:
    stamps = (names.QUALITY, "Quality", "qchg"), (names.TIME, "Timestamp", "")
    rest = [DataAttribute(a.name, "ST", kind, trigger, signal=Signal(a.name, NEVER, a)) for a, kind, trigger in stamps]  # type: ignore[arg-type]
    return DataObject(name, cdc, (value, *rest))


def reference(name: str, target: str) -> DataObject:
    return DataObject(name, "ORG", (DataAttribute("setSrcRef", "SP", "ObjRef", "dchg", value=target),))
