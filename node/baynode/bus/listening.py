"""Surveys the traffic that `check --against` names: a capture, or a few seconds on an interface."""

import collections
import contextlib
import logging
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from baynode.bus.capture import read_capture
from baynode.bus.packet import PacketBus
from baynode.bus.survey import Survey, survey_capture
from baynode.common.errors import InputError, suggest
from baynode.wire import ethernet

log = logging.getLogger(__name__)

_FRAMES_FROM_A_SENDER = 20_000
"""Enough to see smpCnt wrap at any rate."""
_MOST_FRAMES = 500_000
_SENDER_OCTETS = 16  # addresses, EtherType and APPID


def _collect(bus: PacketBus, ethertype: int, seconds: float) -> list[tuple[int, bytes]]:
    """Decoding waits until afterwards, since it is slower than a busy bus."""
    frames: list[tuple[int, bytes]] = []
    counts: collections.Counter[bytes] = collections.Counter()
    end_s = time.monotonic() + seconds
    with bus.listen(ethertype) as next_frame:
        while time.monotonic() < end_s and len(frames) < _MOST_FRAMES:
            frame = next_frame(0.1)
            if frame and counts[frame[:_SENDER_OCTETS]] < _FRAMES_FROM_A_SENDER:
                counts[frame[:_SENDER_OCTETS]] += 1
                frames.append((time.monotonic_ns(), frame))
    return frames


def _listen(interface: str, seconds: float) -> list[tuple[int, bytes]]:
    try:
        with contextlib.closing(PacketBus(interface)) as bus, ThreadPoolExecutor() as pool:
            log.info("listening on %s for %g s", interface, seconds)
            listeners = [pool.submit(_collect, bus, ethertype, seconds) for ethertype in (ethernet.SV, ethernet.GOOSE)]
            return [timed for listener in listeners for timed in listener.result()]
    except OSError as error:
        raise InputError(interface, "", f"cannot listen: {error.strerror}") from None


def survey_of(target: str, seconds: float) -> tuple[Survey, str]:
    """Also where that was, like "on eth1"."""
    survey, interfaces = Survey(), [name for _, name in socket.if_nameindex()]
    if target in interfaces and not Path(target).is_file():
        for time_ns, frame in _listen(target, seconds):
            survey.add(time_ns, frame)
        return survey, f"on {target}"
    if not Path(target).exists():
        raise InputError("--against", "", f"no capture or interface {target}{suggest(target, interfaces)}")
    capture = read_capture(Path(target))
    for warning in capture.warnings:
        log.warning("%s: %s", target, warning)
    return survey_capture(capture), "in the capture"
