"""The differential characteristics."""

import functools

import numpy as np
from matplotlib.figure import Figure

from manual.figures.drawing import BLUE, plane, region, side_by_side
from manual.figures.probe import RATED_A, Probe, edge, held, polar, waves

_ENDS = ("one", "other")
_ZONE = '[PDIF1]\nstreams = ["one", "other"]\n'


def _starts(probe: Probe, one_pu: complex, other_pu: complex) -> bool:
    return probe.ends_true("PDIF1.Str.general", *(waves(held(120, pu * RATED_A)) for pu in (one_pu, other_pu)))


def differential_slopes() -> Figure:
    figure, (axes,) = side_by_side(1, 3.8)
    transformer = 'rating_mva = 609.7\nwindings_kv = [220, 220]\nvector_group = "Yy0"\n'  # rated at RATED_A

    def starts(probe: Probe, restraint_pu: float, differential_pu: complex) -> bool:
        return _starts(probe, restraint_pu + differential_pu / 2, differential_pu / 2 - restraint_pu)

    for kind, keys, least_pu in (
        ("busbar", "", 0.62),
        ("line", "", 0.16),
        ("transformer", transformer, 0.16),
        ("generator", "", 0.11),
    ):
        probe, restraints = (
            Probe(f'{_ZONE}kind = "{kind}"\n{keys}', _ENDS),
            [least_pu, *np.arange(0.7, 1.25, 0.1), 2, 3, 4, 5, 6],
        )
        levels = [edge(functools.partial(starts, probe, each), 2 * each, 0).real for each in restraints]
        axes.plot(restraints, levels, label=kind)
    axes.plot([0, 2], [0, 4], "k--", linewidth=1, label="A fault fed from one side")
    axes.text(2.6, 2.9, "Starts")
    axes.text(4.4, 0.6, "Restrains")
    axes.set(
        xlabel="Restraint, multiples of rated", ylabel="Differential, multiples of rated", xlim=(0, 6), ylim=(0, 4)
    )
    figure.legend(loc="outside right center")
    return figure


def alpha_plane() -> Figure:
    figure, (axes,) = side_by_side(1, 3.8)
    probe = Probe(f'{_ZONE}kind = "line"\ncharacteristic = "alpha-plane"\n', _ENDS)

    def restrains(ratio: complex) -> bool:
        return not _starts(probe, 2, 2 * ratio)

    half_deg = edge(lambda turn: restrains(polar(1, 180 - turn.real)), 0, 180).real - 0.3
    rays = [polar(1, 180 + turn) for turn in np.linspace(-half_deg, half_deg, 25)]
    outer, inner = ([edge(restrains, ray, size * ray) for ray in rays] for size in (10, 0))
    region(axes, outer + inner[::-1], BLUE, "Restrains")
    axes.plot(-1, 0, "ko", label="Load, or a fault outside")
    axes.plot(1, 0, "kx", label="A fault inside, fed equally")
    plane(axes, "", "Real part of I far / I near", "Imaginary part")
    axes.set(xlim=(-7, 4))
    figure.legend(loc="outside right center")
    return figure


FIGURES = (differential_slopes, alpha_plane)
