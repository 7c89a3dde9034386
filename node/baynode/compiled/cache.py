"""Where compiled code is kept between starts."""

import atexit
import contextlib
import fcntl
import functools
import hashlib
import logging
import os
import shutil
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

log = logging.getLogger(__name__)

_PACKAGE = Path(__file__).parent.parent
_LOOP_PARTS = ("compiled", "wire", "bus", "signals", "streams", "measure", "protection", "engine")
_NUMBA_SWITCHES = ("NUMBA_BOUNDSCHECK", "NUMBA_OPT")
_UNUSED_FOR_S = 30 * 86400


@functools.cache
def _source_hash(*parts: str) -> str:
    """Numba notices edits only in an entry point's own file, so the cache is named for all the sources."""
    digest = hashlib.sha256(repr([os.environ.get(name) for name in _NUMBA_SWITCHES]).encode())
    for part in parts:
        for path in sorted((_PACKAGE / part).rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:20]


@functools.cache
def folder() -> Path:
    """The cache for these sources. One that is already filled may be read-only."""
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111 (Path's raises)
    parent = Path(os.environ.get("BAYNODE_CACHE_DIR") or Path(home, "baynode"))
    wanted = parent / f"kernels-{_source_hash(*_LOOP_PARTS)}"
    try:
        if not wanted.is_dir():
            wanted.mkdir(parents=True, exist_ok=True)
            _remove_unused(parent)
        elif os.access(wanted, os.W_OK):
            wanted.touch()
    except OSError as error:
        log.warning("cannot keep compiled code in %s (%s); set BAYNODE_CACHE_DIR", parent, error.strerror)
        wanted = Path(tempfile.mkdtemp(prefix="baynode-"), wanted.name)
        wanted.mkdir()
        atexit.register(shutil.rmtree, wanted.parent, ignore_errors=True)
    return wanted


def _remove_unused(parent: Path) -> None:
    for other in parent.glob("kernels-*"):
        if time.time() - other.stat().st_mtime > _UNUSED_FOR_S:
            shutil.rmtree(other, ignore_errors=True)


@contextlib.contextmanager
def locked() -> Iterator[None]:
    """Nodes that start together compile each kernel once between them."""
    descriptor = os.open(folder(), os.O_RDONLY)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


class Locator:
    """Numba's cache locator interface, pointed at `folder`."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._module = function.__module__

    @classmethod
    def from_function(cls, function: Callable[..., Any], _source_file: str) -> "Locator":
        return cls(function)

    def ensure_cache_path(self) -> None:
        pass

    def get_cache_path(self) -> str:
        return str(folder())

    def get_source_stamp(self) -> str:
        return _source_hash(*self._module.split(".")[1:2])  # for entry points outside the loop, like the solver

    def get_disambiguator(self) -> str:
        return self._module
