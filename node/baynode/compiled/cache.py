"""Where compiled code is kept between starts: a folder for each entry point, named for its fingerprint."""

import atexit
import contextlib
import fcntl
import functools
import logging
import os
import shutil
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from baynode.compiled.fingerprint import fingerprint

log = logging.getLogger(__name__)

_UNUSED_FOR_S = 30 * 86400


def _parent() -> Path:
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111 (Path's raises)
    return Path(os.environ.get("BAYNODE_CACHE_DIR") or Path(home, "baynode"))


@functools.cache
def _temporary_parent(cause: str | None) -> Path:
    log.warning("cannot keep compiled code in %s (%s); set BAYNODE_CACHE_DIR", _parent(), cause)
    parent = Path(tempfile.mkdtemp(prefix="baynode-"))
    atexit.register(shutil.rmtree, parent, ignore_errors=True)
    return parent


@functools.cache
def folder(function: Callable[..., Any]) -> Path:
    """One that is already filled may be read-only."""
    wanted = _parent() / f"kernels-{fingerprint(function)}"
    try:
        if not wanted.is_dir():
            wanted.mkdir(parents=True, exist_ok=True)
            _remove_unused(wanted.parent)
        elif os.access(wanted, os.W_OK):
            wanted.touch()
    except OSError as error:
        wanted = _temporary_parent(error.strerror) / wanted.name
        wanted.mkdir(exist_ok=True)
    return wanted


def _remove_unused(parent: Path) -> None:
    for other in parent.glob("kernels-*"):
        with contextlib.suppress(FileNotFoundError):
            if time.time() - other.stat().st_mtime > _UNUSED_FOR_S:
                shutil.rmtree(other, ignore_errors=True)


@contextlib.contextmanager
def locked(function: Callable[..., Any]) -> Iterator[None]:
    """Nodes that start together compile each kernel once between them."""
    descriptor = os.open(folder(function), os.O_RDONLY)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


class Locator:
    """Numba's cache locator interface, pointed at `folder`."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    @classmethod
    def from_function(cls, function: Callable[..., Any], _source_file: str) -> "Locator":
        return cls(function)

    def ensure_cache_path(self) -> None:
        pass

    def get_cache_path(self) -> str:
        return str(folder(self._function))

    def get_source_stamp(self) -> str:
        return fingerprint(self._function)

    def get_disambiguator(self) -> str:
        return self._function.__module__
