"""Damages Ethernet frames: one at a time in their BER structure, and by the thousand in their octets."""

import dataclasses
import random
from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray

from baynode.wire.frames import Frames
from tests.peers import with_hsr_tag, with_prp_trailer

_EDGES = np.array([0x00, 0x01, 0x1F, 0x30, 0x7F, 0x80, 0x81, 0x82, 0x83, 0x84, 0x85, 0xA1, 0xA2, 0xFF], np.uint8)
_HEAD_OCTETS = 64
"""Half of the edits fall this near the front, where the tags and lengths are."""
_SPARE_OCTETS = 8


def _split(content: bytes) -> list[tuple[int, bytes]]:
    elements = []
    while content:
        width = content[1] - 0x80 if content[1] & 0x80 else 0
        stop = 2 + width + (int.from_bytes(content[2 : 2 + width]) if width else content[1])
        elements.append((content[0], content[2 + width : stop]))
        content = content[stop:]
    return elements


def _joined(elements: Sequence[tuple[int, bytes]], chance: random.Random) -> bytes:
    def length(count: int) -> bytes:
        width = chance.choice((2, 3, 4)) if count > 0x7F or chance.random() < 0.1 else 0
        return bytes([0x80 + width]) + count.to_bytes(width) if width else bytes([count])

    return b"".join(bytes([tag]) + length(len(content)) + content for tag, content in elements)


def _reshaped(content: bytes, chance: random.Random, depth: int = 0) -> bytes:
    elements = _split(content)
    nested = [index for index, (tag, inner) in enumerate(elements) if tag & 0x20 and inner]
    if nested and (not depth or chance.random() < 0.7):
        tag, inner = elements[at := chance.choice(nested)]
        elements[at] = tag, _reshaped(inner, chance, depth + 1)
        return _joined(elements, chance)
    tag, inner = elements[at := chance.randrange(len(elements))]
    wrapped = (tag, inner)
    for _ in range(chance.choice((1, 9, 20))):
        wrapped = (chance.choice((0xA1, 0xA2)), _joined([wrapped], chance))
    elements[at : at + 1] = chance.choice(
        [
            [],
            [(tag, b"")],
            [(tag, inner)] * 2,
            [(tag, inner[: chance.randint(0, len(inner))])],
            [(tag, chance.randbytes(chance.randint(1, 9)) + inner)],
            [(chance.randrange(0x80, 0xAC), inner)],
            [wrapped],
        ]
    )
    return _joined(elements, chance)


def reshaped(frame: bytes, chance: random.Random) -> bytes:
    """With one element changed and every length put right, which damage to octets hardly ever does."""
    at = 20 if frame[12:14] == b"\x81\x00" else 16
    apdu = _reshaped(frame[at + 6 : at - 2 + int.from_bytes(frame[at : at + 2])], chance)
    frame, sequence = frame[:at] + (8 + len(apdu)).to_bytes(2) + frame[at + 2 : at + 6] + apdu, chance.getrandbits(16)
    return chance.choice([frame, frame, with_hsr_tag(frame, sequence, 0), with_prp_trailer(frame, sequence, 0)])


@dataclasses.dataclass(frozen=True)
class Rows:
    """A frame in each row, padded with zeros."""

    octets: NDArray[np.uint8]
    lengths: NDArray[np.int64]

    @classmethod
    def of(cls, frames: Sequence[bytes]) -> Self:
        width = max(map(len, frames)) + _SPARE_OCTETS
        octets = np.frombuffer(b"".join(frame.ljust(width, b"\0") for frame in frames), np.uint8)
        return cls(octets.reshape(-1, width), np.array([len(frame) for frame in frames]))

    def picked(self, rows: NDArray[np.int64]) -> "Rows":
        return Rows(self.octets[rows], self.lengths[rows])

    def damage(self, rows: NDArray[np.int64], chance: np.random.Generator) -> None:
        """Changes one to four octets of each of those rows, and cuts or lengthens one row in ten."""
        edited = rows
        for _ in range(4):
            count = len(edited)
            reach = np.minimum(self.lengths[edited], np.where(chance.random(count) < 0.5, _HEAD_OCTETS, 1 << 16))
            at = (chance.random(count) * reach).astype(np.int64)
            old, noise = self.octets[edited, at], chance.integers(0, 256, count, np.uint8)
            choices = [noise, old ^ (1 << (noise & 7)), old + 1, old - 1, _EDGES[noise % len(_EDGES)]]
            new = np.choose(chance.integers(0, len(choices), count), choices)
            self.octets[edited, at] = np.where(new == old, ~old, new)
            edited = edited[chance.random(count) < 0.4]
        resized = rows[chance.random(len(rows)) < 0.1]
        self.lengths[resized] = chance.integers(1, self.lengths[resized] + _SPARE_OCTETS)

    def frames(self, times_ns: NDArray[np.int64]) -> Frames:
        used = np.arange(self.octets.shape[1], dtype=np.int16) < self.lengths.astype(np.int16)[:, None]
        return Frames(self.octets[used], np.concatenate([[0], np.cumsum(self.lengths)]), times_ns)
