"""The same circuits, written as netlists. Both results pass a 1.2 kHz filter, and must agree within 1 % of peak."""

import itertools
import math
import shutil
import subprocess

import numpy as np
import pytest
from scipy import signal

from tests.testset.plants import plant

pytestmark = pytest.mark.skipif(not shutil.which("ngspice"), reason="ngspice is not installed")

STEP_S, RATE = 5e-6, 8000
OMEGA = math.tau * 60
PEAK_V = 230e3 * math.sqrt(2 / 3)
FILTERED = 'unit.MU01.anti_alias = "butterworth"'
AT_THE_BAY = ["i(vct_a)", "i(vct_b)", "i(vct_c)", "v(bay_a)", "v(bay_b)", "v(bay_c)"]


def three(bus):
    return [f"{bus}_{phase}" for phase in "abc"]


def by_phase(positive, zero):
    return np.where(np.eye(3), zero + 2 * positive, zero - positive) / 3


def coupled(name, starts, ends, ohms):
    for k, (start, end) in enumerate(zip(starts, ends, strict=True)):
        yield f"v{name}{k} {start} {name}{k}x 0"
        yield f"b{name}{k} {name}{k}x {name}{k}y v=" + "+".join(
            f"{r}*i(v{name}{m})" for m, r in enumerate(ohms[k].real)
        )
        yield f"l{name}{k} {name}{k}y {end} {ohms[k, k].imag / OMEGA}"
    for k, m in itertools.combinations(range(len(starts)), 2):
        if ohms[k, m].imag:
            factor = ohms[k, m].imag / math.sqrt(ohms[k, k].imag * ohms[m, m].imag)
            yield f"k{name}{k}{m} l{name}{k} l{name}{m} {factor}"


def shunt(bus, c1_f, c0_f):
    """Each capacitor has the series resistor that the guide states, with an RC of 10 µs."""
    to_earth = [(node, "0", c0_f) for node in three(bus)]
    between = [(*pair, (c1_f - c0_f) / 3) for pair in itertools.combinations(three(bus), 2)]
    for start, end, farads in to_earth + between:
        yield f"c{start}{end} {start} {start}{end} {farads}"
        yield f"r{start}{end} {start}{end} {end} {10e-6 / farads}"


def source(bus, angle_deg, ohms, rise_s=0):
    """A slow rise takes ngspice to the steady state, from which the solver starts."""
    size = f"(time < {rise_s} ? sin({math.pi / 2 / rise_s}*time)^2 : 1)" if rise_s else 1
    for k, node in enumerate(three(f"e{bus}")):
        yield f"b{node} {node} 0 v={PEAK_V}*{size}*sin({OMEGA}*time+({math.radians(angle_deg - 120 * k)}))"
    yield from coupled(f"z{bus}", three(f"e{bus}"), three(bus), ohms * np.eye(3))


def two_sources():
    yield from source("s", 0, 0.349 + 9.994j, rise_s=0.125)
    yield from source("r", -15, 0.349 + 9.994j, rise_s=0.125)
    yield from (f"vct_{phase} s_{phase} bay_{phase} 0" for phase in "abc")


def earth_fault(node, ohm, at_s):
    yield f"vfault when 0 pwl(0 0 {at_s - 1e-8} 0 {at_s + 1e-8} 1)"
    yield f"sfault {node} 0 when 0 arc"
    yield f".model arc sw vt=0.5 ron={ohm} roff=1e9"


def ngspice(folder, lines, until_s, probes=AT_THE_BAY, step_s=STEP_S):
    control = [
        f"tran {step_s} {until_s} 0 {2 * step_s} uic",
        f"linearize {' '.join(probes)}",
        f"wrdata out {' '.join(probes)}",
    ]
    deck = [
        "circuit",
        *lines,
        ".options method=gear abstol=1e-5 vntol=1e-3",
        ".control",
        *control,
        "quit",
        ".endc",
        ".end",
    ]
    (folder / "deck.cir").write_text("\n".join(deck) + "\n")
    done = subprocess.run(["ngspice", "-b", "deck.cir"], cwd=folder, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0 and "aborted" not in done.stderr, done.stderr
    filtered = signal.lfilter(*signal.butter(2, 1200, fs=1 / step_s), np.loadtxt(folder / "out")[:, 1::2], axis=0)
    return filtered[:: round(1 / RATE / step_s)][: round(until_s * RATE)]


def assert_agreement(layers, theirs, from_s):
    ours, first = plant(*layers, FILTERED, rate=RATE).advance(len(theirs) / RATE)["MU01"], round(from_s * RATE)
    for name, columns in (("currents", slice(0, 3)), ("voltages", slice(3, 6))):
        error_pct = 100 * np.abs(ours - theirs)[first:, columns].max() / np.abs(theirs[first:, columns]).max()
        print(f"{name} differ by {error_pct:.3f} % of peak")
        assert error_pct < 1


LINE_OHM = by_phase(4.181 + 39.781j, 20.838 + 118.177j)


@pytest.mark.slow
def test_an_earth_fault_at_the_crest_on_one_of_two_coupled_lines_with_capacitance(tmp_path):
    layer = """
    line.L1 = { c1_uf = 1.2, c0_uf = 0.8 }
    fault.F1 = { kind = "AG", at = "L1", at_pct = 75, resistance_ohm = 2, start_ms = 171 }
    [line.L2]
    buses = ["S", "R"]
    z1_ohm = [4.181, 39.781]
    z0_ohm = [20.838, 118.177]
    c1_uf = 1.2
    c0_uf = 0.8
    beside = "L1"
    z0m_ohm = [15, 60]
    """
    mutual = np.full((3, 3), (15 + 60j) / 3)
    lines = [*two_sources(), *earth_fault("p3_a", 2, 0.171)]
    first, second = ["bay", "p1", "p2", "p3", "r"], ["s", "q1", "q2", "q3", "r"]
    for k in range(4):
        starts, ends = (three(first[at]) + three(second[at]) for at in (k, k + 1))
        lines += coupled(f"pi{k}", starts, ends, np.block([[LINE_OHM, mutual], [mutual, LINE_OHM]]) / 4)
    for bus in {*first, *second}:
        share = 1 / 8 if bus in ("bay", "s") else 1 / 4
        lines += shunt(bus, 1.2e-6 * share, 0.8e-6 * share)
    assert_agreement(["long_line.toml", layer], ngspice(tmp_path, lines, 0.22), from_s=0.15)


def test_a_fault_beyond_a_series_capacitor_whose_varistor_conducts(tmp_path):
    layer = 'fault.F1 = { kind = "AG", at = "L1", at_pct = 70, resistance_ohm = 0.5, start_ms = 250 }'
    lines = [*two_sources(), *earth_fault("f_a", 0.5, 0.25)]
    for start, end, share in (("bay", "m", 0.5), ("n", "f", 0.2), ("f", "r", 0.3)):
        lines += coupled(f"to{end}", three(start), three(end), LINE_OHM * share)
    for x in "abc":
        lines += [f"cs{x} m_{x} n_{x} {1 / (OMEGA * 16)}", f"vmov{x} m_{x} mov{x} 0"]
        lines += [f"bmov{x} mov{x} n_{x} i=1e4*(v(mov{x},n_{x})/75e3)*abs(v(mov{x},n_{x})/75e3)^24"]
    theirs = ngspice(tmp_path, lines, 0.35, [*AT_THE_BAY, "i(vmova)"])
    assert np.abs(theirs[:, 6]).max() > 0.5 * np.abs(theirs[:, 0]).max()
    assert_agreement(["series_compensated.toml", layer], theirs[:, :6], from_s=0.23)


def test_inrush_into_a_star_winding_with_remanence_and_a_delta(tmp_path):
    layer = """
    voltage_kv = 230
    source.grid.z1_ohm = [2, 20]
    breaker.Q1.operations = [{ at_ms = 0, close = "ABC" }]
    [transformer.T1]
    windings_kv = [230, 13.8]
    rating_mva = 100
    vector_group = "YNd1"
    remanence_pu = [0.64, -0.32, -0.32]
    """
    base_ohm, knee, air, bend = 529, 1.25, 0.2, 0.008019  # Muchayi's curve
    lines = list(source("bay", 0, 2 + 20j))
    for x, remanence in zip("abc", (0.64, -0.32, -0.32), strict=True):
        over = f"(abs(v(flux{x}))-{knee})"
        curve = f"sgn(v(flux{x}))*((sqrt({over}*{over}+{4 * bend * air})+{over})/{2 * air}-{bend / knee})"
        lines += [
            f"vct_{x} bay_{x} w{x} 0",
            f"rw{x} w{x} core{x} {0.002 * base_ohm}",
            f"rloss{x} core{x} 0 {1000 * base_ohm}",
        ]
        lines += [f"gflux{x} 0 flux{x} core{x} 0 {OMEGA / PEAK_V}", f"cflux{x} flux{x} 0 1 ic={remanence}"]
        lines += [f"bcore{x} core{x} 0 i={PEAK_V / base_ohm}*{curve}", f"fdelta{x} core{x} 0 vdelta 1"]
    lines += ["bdelta d1 0 v=v(corea)+v(coreb)+v(corec)", "vdelta d1 d2 0"]
    lines += [f"rdelta d2 d3 {3 * 0.002 * base_ohm}", f"ldelta d3 0 {3 * 0.1 * base_ohm / OMEGA}"]
    theirs = ngspice(tmp_path, lines, 0.15)
    assert theirs[:, 0].max() > 4 * PEAK_V / base_ohm
    assert_agreement(["inrush_bank.toml", layer], theirs, from_s=0.002)
