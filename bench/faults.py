"""Zone 1 on random bolted faults. These run in sample time, so the machine makes no difference."""

from pathlib import Path

import numpy as np

from baynode.measure.estimators import METHODS
from bench.harness import Results
from tests.protection.random_faults import ZONES, shoot

_SEEDS = range(150)


def faults(results: Results, _folder: Path, _seconds: float) -> None:
    for name, at_pct, sirs, cvt_share, most_ms in (
        ("half the reach, SIR to 1", (0, 40), (0.1, 1), 0.5, 6),
        ("80 % of reach, SIR 5", (64, 64), (5, 5), 0, 16),
        ("the same with a CVT", (64, 64), (5, 5), 1, 0),
        ("90 % of reach, SIR to 50", (0, 72), (0.1, 50), 0.5, 0),
    ):
        shots = (shoot(seed, "line", at_pct, sirs=sirs, cvt_share=cvt_share) for seed in range(300))
        times_ms = [shot.after_ms("PDIS1.Op.general") for shot in shots]
        median_ms = np.median(times_ms)
        figure = f"median {median_ms:.1f}, max {max(times_ms):.1f} ms"
        results.show(f"zone 1, {name}", figure, f"at most {most_ms} ms" if most_ms else "", not 0 < most_ms < median_ms)


def estimators(results: Results, _folder: Path, _seconds: float) -> None:
    """Each by itself, without the time-domain element."""
    for name in METHODS:
        zones = ZONES.replace("[PDIS1]", f'estimator = "{name}"\n[PDIS1]\nincremental = false')
        inside = [shoot(seed, "line", (0, 72), zones=zones) for seed in _SEEDS]
        times_ms = [x.after_ms("PDIS1.Op.general") for x in inside if x.node.poles() == x.wanted_poles]
        overreached = sum("PDIS1" in shoot(seed, "line", (84, 90), zones=zones).starts() for seed in _SEEDS)
        figure = f"median {np.median(times_ms):.1f}, 90 % {np.percentile(times_ms, 90):.1f} ms"
        figure += f"; of {len(_SEEDS)} each, {len(inside) - len(times_ms)} wrong inside and {overreached} beyond"
        results.show(f"zone 1 by {name}", figure)
