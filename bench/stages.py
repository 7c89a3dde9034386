"""Parts each answer's latency into its stages, with the stamps of stamps.c."""

import os
import subprocess
from pathlib import Path

import numpy as np

_STAGES = ("wake", "decide", "send")


class Stamps:
    def __init__(self, folder: Path) -> None:
        library, self._file = folder / "stamps.so", folder / "stamps"
        source = Path(__file__).with_name("stamps.c")
        subprocess.run(["cc", "-O2", "-Wall", "-shared", "-fPIC", source, "-o", library, "-ldl"], check=True)
        self.environment = {**os.environ, "LD_PRELOAD": str(library), "STAMPS": str(self._file)}

    def stages_us(self, sent_ns: np.ndarray, delays_us: np.ndarray) -> np.ndarray:
        """A row for each answer that came. The stamps are used up."""
        read_ns, sending_ns = np.fromfile(self._file, np.int64).reshape(-1, 2).T
        os.truncate(self._file, 0)
        came = np.isfinite(delays_us)
        answered_ns = sent_ns[came] + np.round(1000 * delays_us[came]).astype(np.int64)
        at = np.searchsorted(sending_ns, answered_ns) - 1
        return np.diff([sent_ns[came], read_ns[at], sending_ns[at], answered_ns], axis=0).T / 1000


class Answers:
    def __init__(self) -> None:
        self.delays_us, self.stages_us = np.empty(0), np.empty((0, len(_STAGES)))

    def add(self, stamps: Stamps, sent_ns: np.ndarray, delays_us: np.ndarray) -> None:
        self.delays_us = np.append(self.delays_us, delays_us)
        self.stages_us = np.vstack([self.stages_us, stamps.stages_us(sent_ns, delays_us)])

    def profile(self) -> str:
        parts = zip(_STAGES, *np.percentile(self.stages_us, (50, 99), axis=0), strict=True)
        return ", ".join(f"{name} {median:.1f} (99 % {high:.0f})" for name, median, high in parts)
