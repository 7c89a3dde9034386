"""libiec61850's MMS client, through its C interface."""

import ctypes
from ctypes import byref, c_bool, c_char_p, c_int, c_uint32, c_void_p

from tests.live.other_stacks import Handle, Libiec61850

HOST, PORT, DEVICE = "127.0.0.1", 10102, "BAY1PROT"
CONSTRAINTS = {"ST": 0, "MX": 1, "SP": 2, "CF": 4, "DC": 5, "SG": 6, "SE": 7, "GO": 18}
_RPT_ENA, _ENTRY_ID = 0x2, 0x1000


class Refused(Exception):
    """With the library's IedClientError, or for a control its AddCause."""


class _Link(ctypes.Structure):
    _fields_ = (("data", c_void_p), ("next", c_void_p))


class _LastApplError(ctypes.Structure):
    _fields_ = (("ctl_num", c_int), ("error", c_int), ("add_cause", c_int))


class Client:
    """`tls` is a folder with ca.crt, and the name of the client's certificate there or None."""

    def __init__(self, tls=None):
        self._call = Libiec61850("").call
        self._callbacks = []
        if tls:
            folder, name = tls
            config = self._call("TLSConfiguration_create")
            self._call("TLSConfiguration_addCACertificateFromFile", config, bytes(folder / "ca.crt"))
            if name:
                self._call("TLSConfiguration_setOwnKeyFromFile", config, bytes(folder / f"{name}.key"), None)
                self._call("TLSConfiguration_setOwnCertificateFromFile", config, bytes(folder / f"{name}.crt"))
            self._link = self._call("IedConnection_createWithTlsSupport", config)
        else:
            self._link = self._call("IedConnection_create")

    def __enter__(self):
        try:
            self.ask("connect", HOST.encode(), PORT)
        except Refused:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_error):
        self._call("IedConnection_destroy", self._link)

    def ask(self, service, *arguments, returns=Handle):
        error = c_int()
        result = self._call(f"IedConnection_{service}", self._link, byref(error), *arguments, returns=returns)
        if error.value:
            raise Refused(error.value)
        return result

    def _callback(self, function, returns, *arguments):
        self._callbacks.append(ctypes.CFUNCTYPE(returns, *arguments)(function))
        return self._callbacks[-1]

    @staticmethod
    def _items(head):
        address = _Link.from_address(head.value).next
        while address:
            link = _Link.from_address(address)
            yield Handle(link.data)
            address = link.next

    def _text(self, value):
        text = ctypes.create_string_buffer(2000)
        self._call("MmsValue_printToBuffer", value, text, len(text))
        return text.value.decode()

    def logical_nodes(self):
        return [
            ctypes.string_at(each).decode() for each in self._items(self.ask("getLogicalDeviceDirectory", b"BAY1PROT"))
        ]

    def read(self, ref, fc):
        return self._text(self.ask("readObject", f"{DEVICE}/{ref}".encode(), CONSTRAINTS[fc]))

    def write(self, ref, fc, kind, value):
        self.ask(f"write{kind}Value", f"{DEVICE}/{ref}".encode(), CONSTRAINTS[fc], value)

    def operate(self, ref, value, *, select=False):
        control = self._call("ControlObjectClient_create", f"{DEVICE}/{ref}".encode(), self._link)
        self._call("ControlObjectClient_setOrigin", control, b"tester", 2)
        value = self._call("MmsValue_newBoolean" if isinstance(value, bool) else "MmsValue_newIntegerFromInt32", value)
        try:
            selected = not select or self._call("ControlObjectClient_selectWithValue", control, value, returns=c_bool)
            now = ctypes.c_uint64(0)
            if not (selected and self._call("ControlObjectClient_operate", control, value, now, returns=c_bool)):
                raise Refused(
                    self._call("ControlObjectClient_getLastApplError", control, returns=_LastApplError).add_cause
                )
        finally:
            self._call("ControlObjectClient_destroy", control)

    def subscribe(self, block, after=None):
        """A list that fills with (entry ID, {reference: value}). A buffered block goes on `after` such an ID."""
        ref, reports = f"{DEVICE}/LLN0.{block}".encode(), []

        def on_report(_unused, report):
            values = self._call("ClientReport_getDataSetValues", report)
            entry_id = self._call("ClientReport_getEntryId", report)
            included = {
                members[index]: self._text(self._call("MmsValue_getElement", values, index))
                for index in range(len(members))
                if self._call("ClientReport_getReasonForInclusion", report, index, returns=c_int)
            }
            reports.append((self._call("MmsValue_clone", entry_id) if entry_id else None, included))

        settings = self.ask("getRCBValues", ref, None)
        data_set = self._call("ClientReportControlBlock_getDataSetReference", settings, returns=c_char_p)
        listed = self._items(self.ask("getDataSetDirectory", data_set.replace(b"$", b"."), None))
        members = [ctypes.string_at(each).decode().partition("/")[2] for each in listed]
        report_id = self._call("ClientReportControlBlock_getRptId", settings, returns=c_char_p)
        handler = self._callback(on_report, None, c_void_p, Handle)
        self._call("IedConnection_installReportHandler", self._link, ref, report_id, handler, None)
        reserve = 0x4000 if block.startswith("BR") else 0x4
        self._call("ClientReportControlBlock_setResvTms", settings, 10)
        self._call("ClientReportControlBlock_setResv", settings, True)
        self._call("ClientReportControlBlock_setRptEna", settings, True)
        if after:
            self._call("ClientReportControlBlock_setEntryId", settings, after)
        self.ask("setRCBValues", settings, reserve | _RPT_ENA | (_ENTRY_ID if after else 0), True)
        return reports

    def files(self, folder):
        entries = self._items(self.ask("getFileDirectory", folder.encode()))
        return [self._call("FileDirectoryEntry_getFileName", each, returns=c_char_p).decode() for each in entries]

    def download(self, name):
        content = bytearray()

        def on_block(_unused, octets, length):
            content.extend(ctypes.string_at(octets, length))
            return True

        self.ask("getFile", name.encode(), self._callback(on_block, c_bool, c_void_p, c_void_p, c_uint32), None)
        return bytes(content)

    def upload(self, folder, source, name):
        self._call("IedConnection_setFilestoreBasepath", self._link, bytes(folder) + b"/")
        self.ask("setFile", source.encode(), name.encode())
