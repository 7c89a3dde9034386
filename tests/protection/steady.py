"""Steady phasors through the line kernels, read out as the quantities that textbooks print."""

import math

from baynode.compiled.struct import new
from baynode.measure import loops, poles, selection
from baynode.measure.distortion import Distortion
from baynode.measure.meter import Meter
from baynode.measure.prefault import Prefault
from baynode.measure.sequence import resolve
from baynode.protection.line.characteristic import Characteristic, Polarisation, Reading, Shape, depth_v
from tests.sheet import polar


def edge(is_inside, most):
    """The least setting at which it operates."""
    low, high = 0, most
    for _ in range(22):
        middle = (low + high) / 2
        low, high = (low, middle) if is_inside(middle) else (middle, high)
    return high


class Relay:
    """`phasors` are Ia Ib Ic Va Vb Vc, and `memory` is Va from before the fault."""

    def __init__(self, phasors, memory, z1, z0, z0m=0j, parallel_residual=0j, factors=(1,) * 6, rated_a=5):
        self.meter, self.line, self.loops = new(Meter), new(loops.LineModel), new(loops.Loops)
        meter, line = self.meter, self.line
        meter.rated_voltage_v, meter.rated_current_a, meter.memory.voltage = abs(memory), rated_a, memory
        for phase in range(3):
            meter.currents[phase], meter.voltages[phase] = phasors[phase], phasors[3 + phase]
        resolve(meter.currents, meter.current)
        resolve(meter.voltages, meter.voltage)
        line.rated_z1_ohm, line.rated_z0_ohm, line.rated_z0m_ohm = z1, z0, z0m
        for loop, factor in enumerate(factors):
            line.factors[loop] = factor
        loops.tune(line, 1.0)
        loops.form(self.loops, line, phasors, parallel_residual)
        loops.polarise(self.loops, line, memory)

    def _is_inside(self, name, tilt=1, **fields):
        zone, reading, loop = new(Characteristic), new(Reading), loops.NAMES.index(name)
        usual = {"sense": 1, "earth_blinder_ohm": math.inf, "phase_blinder_ohm": math.inf}
        for key, value in (usual | fields).items():
            setattr(zone, key, value)
        zone.tilt.turn, zone.tilt.fixed = tilt, True
        reading.loop, reading.memory = loop, self.loops.polarising[loop]
        reading.voltage, reading.current = self.loops.voltages[loop], self.loops.currents[loop]
        return depth_v(zone, self.line, self.meter, reading) > 0

    def impedance_ohm(self, name):
        loop = loops.NAMES.index(name)
        return self.loops.voltages[loop] / self.loops.currents[loop]

    def torque(self, name, reach):
        loop = loops.NAMES.index(name)
        return reach * self.loops.torques[loop] - self.loops.restraints[loop]

    def mho_reach(self, name, polarisation=Polarisation.SELF):
        return edge(lambda reach: self._is_inside(name, kind=Shape.MHO, polarisation=polarisation, reach=reach), 4)

    def top_line_reach(self, name, kind=Shape.QUADRILATERAL, tilt_deg=0):
        return edge(lambda reach: self._is_inside(name, kind=kind, reach=reach, tilt=polar(1, tilt_deg)), 4)

    def blinder_ohm(self, name):
        key = "earth_blinder_ohm" if "G" in name else "phase_blinder_ohm"
        return edge(lambda ohm: self._is_inside(name, kind=Shape.QUADRILATERAL, reach=4, **{key: ohm}), 100)

    def selected(self):
        chosen, closed = new(selection.Selection), new(poles.Poles)
        closed.open_phase = poles.NONE
        selection.step(chosen, self.loops, self.line, self.meter, new(Prefault), closed, new(Distortion), 1.0)
        return loops.NAMES[chosen.nearest]
