"""Fills the compile cache with all that any bay's daemon needs: `python -m baynode.daemon.precompile`."""

import contextlib
import functools
import os
import subprocess
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from baynode.common.logs import log_to_stderr
from baynode.compiled import cache
from baynode.engine import live
from baynode.engine.passes import expression_step
from baynode.engine.state import Engine
from baynode.protection.catalogue import CLASSES, MEASUREMENTS

Step = Callable[..., Any]

_LOOP = "the protection loop"
_TITLES: dict[Step, str] = {
    live.serve: _LOOP,
    live.transmit_step: "sending",
    expression_step: "expressions",
    **{each.step: each.title.lower() for each in MEASUREMENTS},
    **{each.step: each.title.lower() for each in CLASSES.values()},
}


def compiled_loop(engine: Engine, service: live.Service) -> Callable[[], None]:
    from baynode.compiled import native

    engine.transmit_code = native.step_address(live.transmit_step, _TITLES[live.transmit_step])
    engine.transmit_state = native.state_address(service)
    return functools.partial(native.entry(live.serve, _LOOP), engine, service)


def _marker(step: Step) -> Path:
    return cache.folder(step) / f"ready-{sys.implementation.cache_tag}"


def compile_apart(steps: Iterable[Step]) -> bool:
    """The loop and those steps, side by side in processes of their own. Returns whether all are in the cache.

    The compiler keeps 150 MB that the daemon would lock for good. If this fails, or the cache cannot be written, the
    daemon compiles for itself.
    """
    if os.environ.get("NUMBA_DISABLE_JIT") == "1":
        return False
    shares = ([live.serve], list(dict.fromkeys([live.transmit_step, *steps])))
    with contextlib.ExitStack() as children:
        for share in shares:
            missing = [each for each in share if not _marker(each).exists() and os.access(cache.folder(each), os.W_OK)]
            if missing:
                command = [sys.executable, "-P", "-m", __name__, *(_TITLES[each] for each in missing)]
                environment = {**os.environ, "BAYNODE_CACHE_DIR": str(cache.folder(missing[0]).parent)}
                child = children.enter_context(subprocess.Popen(command, env=environment, stdin=subprocess.DEVNULL))
                children.push(_ender(child))
    return all(_marker(each).exists() for share in shares for each in share)


def _ender(child: subprocess.Popen[bytes]) -> Callable[..., None]:
    """A daemon that is told to stop does not wait for the compiler."""

    def leave(failure: object, *_details: object) -> None:
        try:
            if not failure:
                child.wait()
        finally:
            child.kill()

    return leave


def main(titles: list[str]) -> None:
    from baynode.compiled import native

    log_to_stderr()
    for step, title in _TITLES.items():
        if title in titles or not titles:
            (native.entry if step is live.serve else native.step_address)(step, title)
            with contextlib.suppress(OSError):
                _marker(step).touch()


if __name__ == "__main__":
    with contextlib.suppress(KeyboardInterrupt):
        main(sys.argv[1:])
