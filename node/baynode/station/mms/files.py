"""The file service: the records, under COMTRADE/, to list and to read."""

import contextlib
import shutil
from pathlib import Path

from baynode.records.store import StoredRecord
from baynode.station.mms import library
from baynode.station.mms.library import Handle, callback, lib, text_in
from baynode.station.rate_limit import Requests
from baynode.station.station import Station

_FOLDER = "COMTRADE"
_SUFFIXES = (".cfg", ".dat", ".hdr")
_LIST, _OPEN = 0, 1
_REFUSED_SERVICES = {2: "file.upload", 3: "file.delete", 4: "file.rename"}
_GRANTED, _DENIED, _NO_SUCH_FILE = 0, 96, 97


class Files:
    """The library is shown a folder of links, and each name that a client gives must be one of them exactly."""

    def __init__(self, station: Station) -> None:
        self._store, self._commands = station.recorder.store, station.commands
        self.root = self._store.folder.absolute().with_name(".baynode-mms")
        self._linked: dict[str, Path] = {}
        self._records: dict[str, StoredRecord] | None = None
        shutil.rmtree(self.root, ignore_errors=True)

    def install(self, server: Handle) -> None:
        handler = callback(library.FILE_ACCESS, self._on_request, _DENIED)
        lib.MmsServer_installFileAccessHandler(lib.IedServer_getMmsServer(server), handler, None)

    def _link_records(self) -> None:
        records = self._store.records
        if records is self._records:
            return
        paths = (self._store.path(name, suffix).absolute() for name in records for suffix in _SUFFIXES)
        wanted = {f"{_FOLDER}/{path.name}": path for path in paths}
        with contextlib.suppress(OSError):  # with the disk full, the next request tries again
            (self.root / _FOLDER).mkdir(parents=True, exist_ok=True)
            for name in self._linked.keys() - wanted.keys():
                (self.root / name).unlink(missing_ok=True)
                del self._linked[name]
            for name in wanted.keys() - self._linked.keys():
                (self.root / name).symlink_to(wanted[name])
                self._linked[name] = wanted[name]
            self._records = records

    def _on_request(self, _unused: Handle, _client: Handle, service: int, name: bytes, _other: bytes) -> int:
        path = text_in(name)
        if service not in (_LIST, _OPEN):
            outcome = "refused, files can only be read"
            self._commands.journal(_REFUSED_SERVICES[service], path, "MMS", outcome, Requests.OF_OTHERS)
            return _DENIED
        self._link_records()
        listed = service == _LIST and path.strip("/") in ("", "*", _FOLDER)
        return _GRANTED if listed or path.lstrip("/") in self._linked else _NO_SUCH_FILE
