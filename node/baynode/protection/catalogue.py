"""The logical node classes that a bay file can name."""

from baynode.protection.breaker.rbrf import RBRF
from baynode.protection.breaker.rrec import RREC
from baynode.protection.breaker.rsyn import RSYN
from baynode.protection.breaker.scbr import SCBR
from baynode.protection.capacitor.avco import AVCO
from baynode.protection.capacitor.zcap import ZCAP
from baynode.protection.control.cswi import CSWI
from baynode.protection.control.xcbr import XCBR
from baynode.protection.differential.pdif import PDIF
from baynode.protection.differential.phar import PHAR
from baynode.protection.disturbance import DISTURBANCE
from baynode.protection.frequency.measurement import BUS_FREQUENCY
from baynode.protection.frequency.stages import PFRC, PTOF, PTUF
from baynode.protection.line.locus import LOCUS
from baynode.protection.line.measurement import LINE_MEASUREMENT
from baynode.protection.line.pdis import PDIS
from baynode.protection.line.ppam import PPAM
from baynode.protection.line.psof import PSOF
from baynode.protection.line.rflo import RFLO
from baynode.protection.line.rpsb import RPSB
from baynode.protection.machine.pdop import PDOP
from baynode.protection.machine.pdup import PDUP
from baynode.protection.machine.phiz import PHIZ
from baynode.protection.machine.pmri import PMRI
from baynode.protection.machine.pmss import PMSS
from baynode.protection.machine.pvoc import PVOC
from baynode.protection.metering.mhai import MHAI
from baynode.protection.metering.mmtr import MMTR
from baynode.protection.metering.mmxu import MMXU
from baynode.protection.metering.msqi import MSQI
from baynode.protection.metering.qvvr import QVVR
from baynode.protection.metering.zbat import ZBAT
from baynode.protection.node import AnyClass, Measurement
from baynode.protection.overcurrent.pioc import PIOC
from baynode.protection.overcurrent.ptoc import PTOC
from baynode.protection.pilot.psch import PSCH
from baynode.protection.ptrc import PTRC
from baynode.protection.rdir import RDIR
from baynode.protection.rdre import RDRE
from baynode.protection.thermal.pttr import PTTR
from baynode.protection.tvtr import TVTR
from baynode.protection.voltage.pvph import PVPH
from baynode.protection.voltage.stages import PTOV, PTUV

CLASSES: dict[str, AnyClass] = {
    each.name: each
    for each in (
        *(PIOC, PTOC),
        *(PDIF, PHAR),
        *(PDIS, TVTR, PSOF, RPSB, PPAM, RDIR, PSCH, RFLO),
        *(PTRC, RDRE, XCBR, CSWI),
        *(RBRF, RREC, RSYN, SCBR),
        *(PTOV, PTUV, PVPH, PTOF, PTUF, PFRC),
        *(PTTR, PDOP, PDUP, PHIZ, PVOC, PMSS, PMRI, ZCAP, AVCO),
        *(MMXU, MSQI, MMTR, MHAI, QVVR, ZBAT),
    )
}
MEASUREMENTS: tuple[Measurement, ...] = (BUS_FREQUENCY, DISTURBANCE, LINE_MEASUREMENT, LOCUS)
