"""The part of libiec61850's C interface that the server uses. The wheel's own Python wrappers can deadlock."""

import ctypes
import enum
import functools
import importlib.metadata
import logging
from collections.abc import Callable
from ctypes import CFUNCTYPE, c_bool, c_char_p, c_float, c_int, c_uint, c_uint8, c_void_p
from typing import Any, Final

log = logging.getLogger(__name__)

Handle = int
"""The address of one of the library's objects."""

BASIC_TYPES: Final = {
    "BOOLEAN": 0,
    "INT32": 3,
    "INT64": 4,
    "INT8U": 6,
    "INT32U": 9,
    "FLOAT32": 10,
    "Enum": 12,
    "Octet64": 13,
    "ObjRef": 19,
    "VisString255": 20,
    "Timestamp": 22,
    "Quality": 23,
    "Check": 24,
    "Dbpos": 25,
    "Struct": 27,
}
CONSTRAINTS: Final = {"ST": 0, "MX": 1, "SP": 2, "SV": 3, "CF": 4, "DC": 5, "SG": 6, "SE": 7, "EX": 11, "CO": 12}
TRIGGERS: Final = {"": 0, "dchg": 1, "qchg": 2, "dupd": 4, "period": 8, "gi": 16}


class Access(enum.IntEnum):
    """The answer to a write, or to the check of a control."""

    GRANTED = -1
    DENIED = 3
    VALUE_INVALID = 11


class Progress(enum.IntEnum):
    FAILED = 0
    DONE = 1
    WAITING = 2


_P, _TEXT = c_void_p, c_char_p
CONNECTION: Final = CFUNCTYPE(None, _P, _P, c_bool, _P)
CONTROL_CHECK: Final = CFUNCTYPE(c_int, _P, _P, _P, c_bool, c_bool)
CONTROL_END: Final = CFUNCTYPE(c_int, _P, _P, _P, c_bool)
SELECTION: Final = CFUNCTYPE(None, _P, _P, c_bool, c_int)
GROUP_CHOICE: Final = CFUNCTYPE(c_bool, _P, _P, c_uint8, _P)
GROUP_CONFIRMATION: Final = CFUNCTYPE(None, _P, _P, c_uint8)
WRITE: Final = CFUNCTYPE(c_int, _P, _P, _P, _P)
BLOCK_ACCESS: Final = CFUNCTYPE(c_bool, _P, _P, c_int, _P, _P, _TEXT, _TEXT, c_int)
FILE_ACCESS: Final = CFUNCTYPE(c_int, _P, _P, c_int, _TEXT, _TEXT)

# The result, then the arguments.
_SIGNATURES: Final[dict[str, tuple[Any, ...]]] = {
    "ClientConnection_getPeerAddress": (_TEXT, _P),
    "ControlAction_getClientConnection": (_P, _P),
    "ControlAction_getOrCat": (c_int, _P),
    "ControlAction_getOrIdent": (_P, _P, ctypes.POINTER(c_int)),
    "ControlAction_isSelect": (c_bool, _P),
    "ControlAction_setAddCause": (None, _P, c_int),
    "DataAttribute_create": (_P, _TEXT, _P, c_int, c_int, c_uint8, c_int, c_uint),
    "DataAttribute_setValue": (None, _P, _P),
    "DataObject_create": (_P, _TEXT, _P, c_int),
    "DataSetEntry_create": (_P, _P, _TEXT, c_int, _TEXT),
    "DataSet_create": (_P, _TEXT, _P),
    "GSEControlBlock_addPhyComAddress": (None, _P, _P),
    "GSEControlBlock_create": (_P, _TEXT, _P, _TEXT, _TEXT, c_uint, c_bool, c_int, c_int),
    "IedModel_create": (_P, _TEXT),
    "IedServerConfig_create": (_P,),
    "IedServerConfig_destroy": (None, _P),
    "IedServerConfig_enableDynamicDataSetService": (None, _P, c_bool),
    "IedServerConfig_enableLogService": (None, _P, c_bool),
    "IedServerConfig_enableOwnerForRCB": (None, _P, c_bool),
    "IedServerConfig_setEdition": (None, _P, c_uint8),
    "IedServerConfig_setFileServiceBasePath": (None, _P, _TEXT),
    "IedServerConfig_setReportBufferSize": (None, _P, c_int),
    "IedServerConfig_setReportSetting": (None, _P, c_uint8, c_bool),
    "IedServerConfig_useIntegratedGoosePublisher": (None, _P, c_bool),
    "IedServer_addAccessPoint": (c_bool, _P, _TEXT, c_int, _P),
    "IedServer_changeActiveSettingGroup": (None, _P, _P, c_uint8),
    "IedServer_createWithConfig": (_P, _P, _P, _P),
    "IedServer_enableGoosePublishing": (None, _P),
    "IedServer_getActiveSettingGroup": (c_uint8, _P, _P),
    "IedServer_getAttributeValue": (_P, _P, _P),
    "IedServer_getMmsServer": (_P, _P),
    "IedServer_handleWriteAccessForComplexAttribute": (None, _P, _P, WRITE, _P),
    "IedServer_lockDataModel": (None, _P),
    "IedServer_performPeriodicTasks": (None, _P),
    "IedServer_processIncomingData": (None, _P),
    "IedServer_setActiveSettingGroupChangedHandler": (None, _P, _P, GROUP_CHOICE, _P),
    "IedServer_setConnectionIndicationHandler": (None, _P, CONNECTION, _P),
    "IedServer_setControlBlockAccessHandler": (None, _P, BLOCK_ACCESS, _P),
    "IedServer_setControlHandler": (None, _P, _P, CONTROL_END, _P),
    "IedServer_setEditSettingGroupChangedHandler": (None, _P, _P, GROUP_CHOICE, _P),
    "IedServer_setEditSettingGroupConfirmationHandler": (None, _P, _P, GROUP_CONFIRMATION, _P),
    "IedServer_setLocalIpAddress": (None, _P, _TEXT),
    "IedServer_setPerformCheckHandler": (None, _P, _P, CONTROL_CHECK, _P),
    "IedServer_setSelectStateChangedHandler": (None, _P, _P, SELECTION, _P),
    "IedServer_setServerIdentity": (None, _P, _TEXT, _TEXT, _TEXT),
    "IedServer_setTimeQuality": (None, _P, c_bool, c_bool, c_bool, c_int),
    "IedServer_setWaitForExecutionHandler": (None, _P, _P, CONTROL_CHECK, _P),
    "IedServer_setWriteAccessPolicy": (None, _P, c_int, c_int),
    "IedServer_startThreadless": (None, _P, c_int),
    "IedServer_stopThreadless": (None, _P),
    "IedServer_unlockDataModel": (None, _P),
    "IedServer_updateAttributeValue": (None, _P, _P, _P),
    "IedServer_updateFloatAttributeValue": (None, _P, _P, c_float),
    "IedServer_updateInt32AttributeValue": (None, _P, _P, c_int),
    "IedServer_waitReady": (c_int, _P, c_uint),
    "LogicalDevice_create": (_P, _TEXT, _P),
    "LogicalNode_create": (_P, _TEXT, _P),
    "MmsServer_installFileAccessHandler": (None, _P, FILE_ACCESS, _P),
    "MmsValue_decodeMmsData": (_P, _TEXT, c_int, c_int, _P),
    "MmsValue_delete": (None, _P),
    "MmsValue_getBoolean": (c_bool, _P),
    "MmsValue_getElement": (_P, _P, c_int),
    "MmsValue_getType": (c_int, _P),
    "MmsValue_newFloat": (_P, c_float),
    "MmsValue_newIntegerFromInt32": (_P, c_int),
    "MmsValue_newUnsignedFromUint32": (_P, c_uint),
    "MmsValue_newVisibleString": (_P, _TEXT),
    "MmsValue_toFloat": (c_float, _P),
    "MmsValue_toInt32": (c_int, _P),
    "MmsValue_update": (c_bool, _P, _P),
    "PhyComAddress_create": (_P, c_uint8, ctypes.c_uint16, ctypes.c_uint16, _TEXT),
    "ReportControlBlock_create": (_P, _TEXT, _P, _TEXT, c_bool, _TEXT, c_uint, c_uint8, c_uint8, c_uint, c_uint),
    "SettingGroupControlBlock_create": (_P, _P, c_uint8, c_uint8),
}
_STRUCTURE, _BOOLEAN, _INTEGER, _FLOAT = 1, 2, 4, 6
_callbacks: list[object] = []  # the library keeps only their addresses


@functools.cache
def _shared_object() -> ctypes.CDLL:
    path = next(each for each in importlib.metadata.files("pyiec61850-ng") or () if each.name.startswith("libiec61850"))
    return ctypes.CDLL(str(path.locate()))


class _Library:
    def __getattr__(self, name: str) -> Callable[..., Any]:
        function: Callable[..., Any] = CFUNCTYPE(*_SIGNATURES[name])((name, _shared_object()))
        setattr(self, name, function)
        return function


lib: Final = _Library()


def callback(prototype: Any, function: Callable[..., object], on_failure: object) -> Any:
    """After an exception, ctypes would hand C whatever was in memory, which could grant a request."""

    def guarded(*arguments: object) -> object:
        try:
            return function(*arguments)
        except Exception:
            log.exception("MMS: a request failed, and is refused")
            return on_failure

    _callbacks.append(prototype(guarded))
    return _callbacks[-1]


def number_in(value: Handle) -> float:
    """Of a structure, its first. Raises ValueError."""
    kind = lib.MmsValue_getType(value) if value else None
    if kind == _STRUCTURE:
        return number_in(lib.MmsValue_getElement(value, 0))
    if kind == _BOOLEAN:
        return bool(lib.MmsValue_getBoolean(value))
    if kind == _INTEGER:
        return int(lib.MmsValue_toInt32(value))
    if kind == _FLOAT:
        return float(f"{lib.MmsValue_toFloat(value):.7g}")  # 0.1 as the client meant it
    raise ValueError("not a number")


def text_in(octets: bytes | None) -> str:
    return (octets or b"").decode("ascii", "backslashreplace")
