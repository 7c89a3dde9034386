"""The logical node classes that a bay file can name."""

from baynode.protection.control.cswi import CSWI
from baynode.protection.control.xcbr import XCBR
from baynode.protection.line.pdis import PDIS
from baynode.protection.line.psch import PSCH
from baynode.protection.line.rflo import RFLO
from baynode.protection.metering.mmxu import MMXU
from baynode.protection.metering.msqi import MSQI
from baynode.protection.node import NodeClass
from baynode.protection.overcurrent.pioc import PIOC
from baynode.protection.overcurrent.ptoc import PTOC
from baynode.protection.ptrc import PTRC
from baynode.protection.rdre import RDRE

CLASSES: dict[str, NodeClass] = {
    each.name: each for each in (PIOC, PTOC, PDIS, PSCH, PTRC, RFLO, RDRE, XCBR, CSWI, MMXU, MSQI)
}
