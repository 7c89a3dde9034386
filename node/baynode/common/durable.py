"""Writing that outlasts a crash: a file appears whole or not at all."""

import os
from pathlib import Path


def write_whole(path: Path, content: bytes, scratch: Path) -> None:
    with scratch.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    scratch.rename(path)


def sync_folder(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
