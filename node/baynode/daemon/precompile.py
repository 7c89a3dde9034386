"""Fills the compile cache with all that any bay's daemon needs: `python -m baynode.daemon.precompile`."""

import contextlib
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from baynode.compiled import cache
from baynode.engine import live
from baynode.engine.passes import expression_step
from baynode.engine.state import Engine
from baynode.logs import log_to_stderr
from baynode.protection.catalogue import CLASSES


def compiled_loop() -> Callable[[Engine, live.Service], None]:
    from baynode.compiled import native

    return native.entry(live.serve, "the protection loop")


def _marker() -> Path:
    return cache.folder() / f"daemon-{sys.implementation.cache_tag}"


def compile_apart() -> None:
    """In a process of its own, since the compiler keeps 150 MB that the daemon would then lock for good.

    If that fails, or the cache cannot be written, the daemon compiles for itself.
    """
    if _marker().exists() or not os.access(cache.folder(), os.W_OK) or os.environ.get("NUMBA_DISABLE_JIT") == "1":
        return
    environment = {**os.environ, "BAYNODE_CACHE_DIR": str(cache.folder().parent)}
    subprocess.run([sys.executable, "-P", "-m", __name__], env=environment, stdin=subprocess.DEVNULL, check=False)


def main() -> None:
    from baynode.compiled import native

    log_to_stderr()
    for node_class in CLASSES.values():
        native.step_address(node_class.step, node_class.title.lower())
    native.step_address(expression_step, "expressions")
    compiled_loop()
    with contextlib.suppress(OSError):
        _marker().touch()


if __name__ == "__main__":
    with contextlib.suppress(KeyboardInterrupt):
        main()
