"""The memory that the protection process writes and the station process reads."""

import mmap
import os
from typing import Final

from baynode.compiled.struct import Array, Octets, Struct, array, dtype_of, mapped, store
from baynode.engine.live import Service
from baynode.engine.state import MAX_SUBSCRIPTIONS, Engine
from baynode.protection.node import MAX_STREAMS

_TEXT_OCTETS: Final = 400


class Text(Struct):
    length: int
    octets: Octets = array(_TEXT_OCTETS)


def set_text(text: Text, content: str) -> None:
    text.length = 0
    text.length = store(text.octets, content.encode()[:_TEXT_OCTETS])


def text_of(text: Text) -> str:
    return text.octets[: text.length].tobytes().decode(errors="ignore")


class Document(Struct):
    """`version` is odd while it is being written."""

    version: int
    length: int
    octets: Octets = array(1 << 18)


def set_document(document: Document, content: str) -> None:
    document.version += 1
    document.length = store(document.octets, content.encode())
    document.version += 1


def document_text(document: Document) -> str | None:
    """None if it is empty, or was being written."""
    version, content = int(document.version), document.octets[: document.length].tobytes()
    return content.decode() if content and not version % 2 and version == document.version else None


class Process(Struct):
    """What the protection process knows outside the loop."""

    pid: int
    started_ns: int  # in UTC; it names this run
    stopped: bool  # cleanly, after the loop's last event
    link_up: bool
    link_falls: int
    real_time: bool
    memory_locked: bool
    kernel_drops: int
    station_restarts: int
    overrides: Document
    # Why each is silent, when the traffic shows it.
    stream_mismatches: Array[Text] = array(MAX_STREAMS)
    subscription_mismatches: Array[Text] = array(MAX_SUBSCRIPTIONS)


class Shared(Struct):
    process: Process
    service: Service
    engine: Engine


def create() -> tuple[Shared, int]:
    """Also returns a descriptor that can only read it, so that no fault in the station process can reach the loop."""
    descriptor = os.memfd_create("baynode")
    try:
        os.ftruncate(descriptor, dtype_of(Shared).itemsize)
        return mapped(Shared, mmap.mmap(descriptor, 0)), os.open(f"/proc/self/fd/{descriptor}", os.O_RDONLY)
    finally:
        os.close(descriptor)


def attach(descriptor: int) -> Shared:
    return mapped(Shared, mmap.mmap(descriptor, 0, prot=mmap.PROT_READ))
