"""Runs a module as the container's first process: `launch.py MODULE [ARGUMENT...]`.

BAYNODE_INTERFACE or `--interface=` may be a pattern such as `bus*`, because Docker can give an interface a new number
when its network is connected again. The module is then stopped, and started on the new name.
"""

import ctypes
import fnmatch
import os
import runpy
import signal
import socket
import sys
import threading
import time

_PR_CAP_AMBIENT, _RAISE, _CLEAR_ALL = 47, 2, 4
_NET_RAW, _IPC_LOCK, _SYS_NICE = 13, 14, 23
_POLL_S = 0.25
_OPTION, _VARIABLE = "--interface=", "BAYNODE_INTERFACE"


def _change_ambient(operation: int, capability: int = 0) -> None:
    ctypes.CDLL(None).prctl(_PR_CAP_AMBIENT, *map(ctypes.c_ulong, (operation, capability, 0, 0)))


def _matching(pattern: str) -> list[str]:
    return fnmatch.filter([name for _, name in socket.if_nameindex()], pattern)


def _watch(pattern: str, name: str, renamed: threading.Event) -> None:
    while len(found := _matching(pattern)) != 1 or found == [name]:
        time.sleep(_POLL_S)
    print(f"{name} has come back as {found[0]}; restarting on that", file=sys.stderr)
    renamed.set()
    os.kill(os.getpid(), signal.SIGTERM)


def _follow_interface(renamed: threading.Event) -> None:
    option = next((each for each in sys.argv if each.startswith(_OPTION)), None)
    pattern = option.removeprefix(_OPTION) if option else os.environ.get(_VARIABLE, "")
    if "*" not in pattern:
        return
    found = _matching(pattern)
    if len(found) != 1:
        print(f"the interface {pattern} must match one interface, and matches {len(found)}", file=sys.stderr)
        sys.exit(2)
    if option:
        sys.argv[sys.argv.index(option)] = _OPTION + found[0]
    else:
        os.environ[_VARIABLE] = found[0]
    threading.Thread(target=_watch, args=(pattern, found[0], renamed), name="interface", daemon=True).start()


def main() -> None:
    # Process 1 ignores a signal for which it has no handler, and the module sets its own only after its imports.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    # This process keeps its capabilities. The station process, which faces the network, inherits none.
    _change_ambient(_CLEAR_ALL)
    environment, renamed = dict(os.environ), threading.Event()
    _follow_interface(renamed)
    del sys.argv[0]
    try:
        runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
    finally:
        if renamed.is_set():
            for capability in (_NET_RAW, _IPC_LOCK, _SYS_NICE):
                _change_ambient(_RAISE, capability)
            os.execve(sys.executable, sys.orig_argv, environment)


if __name__ == "__main__":
    main()
