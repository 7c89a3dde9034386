"""Disturbances built from phasors, and a fault report read as its reader would."""

import dataclasses
import html
import re

import numpy as np

from baynode.bay.bay_file import parse_bay
from baynode.records.disturbance import Disturbance, Waveforms
from baynode.reports import render_report
from baynode.signals.events import Event
from tests.sheet import RATED_V, START_NS, Node, State, balanced, polar

Z1_OHM, Z0_OHM = 2.206 + 16.12j, 9.382 + 32.77j
OVERCURRENT = "[PIOC1]\npickup_a = 3000\n[PTRC1]\n"
NUMBER = r"[-+]?\d+(?:\.\d+)?"


def earth_fault(ms, at_pu=0.5):
    """5 kA in phase A alone, so that Va = m·I·(2·Z1 + Z0)/3 and the loop measures m·Z1."""
    current = polar(5000, -75)
    return State(ms, [current, 0, 0], [at_pu * current * (2 * Z1_OHM + Z0_OHM) / 3, *balanced(RATED_V)[1:]])


def pole_a_open(ms):
    return State(ms, [0, *balanced(500, -20)[1:]])


def disturbance(text, values, events=(), *, rate=4000, **changes):
    """`values` is the local stream's samples, or each stream's by name."""
    streams = values if isinstance(values, dict) else {"local": values}
    waveforms = {name: Waveforms(each, np.isnan(each[:, ::3])) for name, each in streams.items()}
    made = Disturbance(parse_bay(text, "bay.toml"), "sheet", START_NS, 10, rate, 0, None, waveforms, {}, list(events))
    return dataclasses.replace(made, **changes)


def recorded(text, values):
    """With the events of a node that was given those samples."""
    node = Node(text).inject(np.nan_to_num(values))
    return disturbance(text, values, node.events, rate=node.settings.samples_per_second("local"))


def trip_events(t_ms, function="PIOC1"):
    refs = [f"{function}.Str.general", f"{function}.Str.phsA", f"{function}.Op.general", "PTRC1.Tr.general"]
    refs += [f"PTRC1.Tr.phs{pole}" for pole in "ABC"]
    return [Event(t_ms + after_ms, ref, not after_ms) for after_ms in (0, 60) for ref in refs]


def plain(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).replace("−", "-").split())


def numbers(text):
    return [float(each) for each in re.findall(NUMBER, text)]


class Report:
    def __init__(self, source):
        self.html = source if isinstance(source, str) else render_report(source)
        self.text = plain(self.html.partition("<body>")[2])
        self.facts = {plain(dt): plain(dd) for dt, dd in re.findall(r"<dt>(.*?)</dt><dd>(.*?)</dd>", self.html)}
        assert not re.search(r"\b(nan|inf|None)\b(?!:)", self.text)

    def section(self, name):
        found = re.search(rf'(?s)<(section|table) id="{name}".*?</\1>', self.html)
        return found[0] if found else ""

    def rows(self, name):
        rows = re.findall(r"(?s)<tr.*?</tr>", self.section(name))
        return [[plain(cell) for cell in re.findall(r"(?s)<t[hd]\b.*?</t[hd]>", row)] for row in rows]

    def charts(self):
        return [plain(each) for each in re.findall(r"(?s)<figure>.*?</svg>", self.section("waveforms"))]

    def phasors(self, name):
        """Before the fault, then during it."""
        cells = next(row[1:] for row in self.rows("phasors") if row[0] == name)
        sizes = [numbers(cell)[0] * (1000 if " k" in cell else 1) for cell in cells[::2]]
        return [polar(size, *numbers(cell)) for size, cell in zip(sizes, cells[1::2], strict=True)]

    def impedance_ohm(self):
        return complex(dict(self.rows("impedance"))["Measured"].replace(" ", "").replace("j", "")[:-1] + "j")

    def inception_ms(self):
        return numbers(next(text for label, text in self.facts.items() if "estimate" in label))[1]
