"""A small station, and traffic that open61850 makes from an SCL file."""

import numpy as np
from open61850 import scl
from open61850.data import BitStringData, BoolData

from baynode import load_bay
from tests.peers import GOOD, goose_frame, sv_frames
from tests.sheet import DEVICE, NEAR, State, waves

PHASES = [(kind, n, do) for kind, do in (("TCTR", "AmpSv"), ("TVTR", "VolSv")) for n in (1, 2, 3)]
TRIP = 'iedName="FAR" ldInst="PRO" lnClass="PTRC" lnInst="1" doName="Tr"'


def _ied(name, inst, control, nodes=""):
    return (
        f'<IED name="{name}"><AccessPoint name="P"><Server><LDevice inst="{inst}">\n'
        f'<LN0 lnClass="LLN0" inst="">{control}</LN0>{nodes}</LDevice></Server></AccessPoint></IED>\n'
    )


def _unit(name):
    members = "".join(f'<FCDA lnClass="{c}" lnInst="{n}" doName="{do}" fc="MX"/>' for c, n, do in PHASES)
    scale = '<DOI name="AmpSv"><SDI name="sVC"><DAI name="scaleFactor"><Val>0.002</Val></DAI></SDI></DOI>'
    control = f'<SampledValueControl name="sv" smvID="{name}" datSet="d" smpRate="96" confRev="1"/>'
    nodes = "".join(f'<LN lnClass="TCTR" inst="{n}">{scale}</LN>' for n in (1, 2, 3))
    return _ied(name, "MU", f'<DataSet name="d">{members}</DataSet>{control}', nodes)


def station(inputs=""):
    addresses = "".join(
        f'<ConnectedAP iedName="{ied}"><GSE ldInst="{inst}" cbName="{name}"><Address><P type="APPID">1000</P>'
        '<P type="MAC-Address">01-0C-CD-01-00-07</P><P type="VLAN-ID">010</P></Address>'
        '<MinTime unit="s" multiplier="m">2</MinTime></GSE></ConnectedAP>\n'
        for ied, inst, name in (("BAY1", "PROT", "trip"), ("FAR", "PRO", "one"))
    )
    ours = (
        '<DataSet name="d"><FCDA lnClass="PTRC" lnInst="1" doName="Tr" daName="general" fc="ST"/></DataSet>'
        f'<GSEControl name="trip" datSet="d" confRev="3" appID="id"/><Inputs>{inputs}</Inputs>'
    )
    far = (
        '<DataSet name="a"><FCDA lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>'
        '<FCDA lnClass="PTRC" lnInst="1" doName="A" fc="MX"/></DataSet><GSEControl name="one" datSet="a" confRev="1"/>'
        '<DataSet name="c"><FCDA lnClass="PTRC" lnInst="1" doName="HA" fc="MX"/>'
        '<FCDA lnClass="PTRC" lnInst="1" doName="HA.har" ix="2" fc="MX"/></DataSet>'
        '<GSEControl name="waves" datSet="c" confRev="1" appID="harmonics"/>'
        '<DataSet name="b"><FCDA lnClass="PTRC" lnInst="1" doName="Op" daName="general" fc="ST"/></DataSet>'
        '<GSEControl name="two" datSet="b" confRev="1"/>'
    )
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B"><Header id="Süd"/>
<Communication><SubNetwork>{addresses}</SubNetwork></Communication>
{_ied("BAY1", "PROT", ours)}{_ied("FAR", "PRO", far, '<LN lnClass="PTRC" inst="1" lnType="P"/>')}
{_unit("MU1")}{_unit("MU2")}<DataTypeTemplates>
<LNodeType id="P"><DO name="Tr" type="ACT"/><DO name="Op" type="ACT"/><DO name="A" type="WYE"/>
<DO name="HA" type="HMV"/></LNodeType>
<DOType id="HMV"><SDO name="har" type="CMV" count="maxPts"/><DA name="more" bType="FLOAT32" fc="MX" count="99999"/>
<DA name="maxPts" bType="INT16U" fc="CF"><Val>3</Val></DA></DOType>
<DOType id="ACT"><DA name="d" bType="VisString255" fc="DC"/><DA name="general" bType="BOOLEAN" fc="ST"/>
<DA name="phsA" bType="BOOLEAN" fc="ST"/><DA name="q" bType="Quality" fc="ST"/></DOType>
<DOType id="WYE"><SDO name="phsA" type="CMV"/></DOType>
<DOType id="CMV"><DA name="mag" bType="FLOAT32" fc="MX"/><DA name="ang" bType="FLOAT32" fc="MX"/>
<DA name="q" bType="Quality" fc="MX"/></DOType></DataTypeTemplates></SCL>
"""


def bay_from(folder, sections="", inputs="", scd=None):
    (folder / "station.scd").write_text(station(inputs))
    (folder / "bay.toml").write_text(f'{DEVICE}scl = "{scd or "station.scd"}"\n{sections}')
    return load_bay(folder / "bay.toml")


class Vendor:
    """The first SV stream of a file, carrying 500 A, and its first GOOSE with a breaker position, closed."""

    def __init__(self, path):
        ieds = scl.load_ieds(path)
        members = {(each.domain, each.name): each.members for ied in ieds for each in ied.data_sets}
        self.sv = next(block for ied in ieds for block in ied.sv_controls)
        self.channels = [each for each in members[self.sv.domain, self.sv.dat_set] if each.da_name != "q"]
        self.goose, self.members, self.breaker = next(
            (block, members[block.domain, block.dat_set], each)
            for ied in ieds
            for block in ied.goose_controls
            for each in members[block.domain, block.dat_set]
            if (each.ln_class, each.do_name, each.da_name) == ("XCBR", "Pos", "stVal")
        )
        self.sections = (
            f'[sv.local]\nsv_id = "{self.sv.sv_id}"\ntimeout_ms = 200\n'
            f'[goose.in.far]\ngocb_ref = "{self.goose.gocb_ref}"\n'
            f'signals = {{ breaker = "{self.breaker.ld_inst}/{self.breaker.ln}.Pos" }}\n'
            '[logic]\nclosed = "far.breaker == 2"\n'
        )

    def sv_frames(self, ms):
        rate, address = self.sv.samples_per_second(), self.sv.address
        values = waves(State(ms), rate=rate) * np.repeat([1000, 100], 3)
        counts = np.zeros((len(values), len(self.channels)), int)
        for column, (ln_class, inst, _) in enumerate(PHASES):
            at = next(
                n for n, each in enumerate(self.channels) if (each.ln_class, each.ln_inst) == (ln_class, str(inst))
            )
            counts[:, at] = values[:, column].round()
        identity = {"sv_id": self.sv.sv_id, "conf_rev": self.sv.conf_rev}
        return sv_frames(counts, rate, self.sv.nof_asdu, mac=address.mac, app_id=address.app_id, **identity)

    def goose_frame(self):
        closed, block = BitStringData(b"\x80", 6), self.goose
        data = [
            closed if each is self.breaker else GOOD if each.da_name == "q" else BoolData(False)
            for each in self.members
        ]
        identity = {"gocb_ref": block.gocb_ref, "dat_set": block.data_set_reference, "conf_rev": block.conf_rev}
        return goose_frame(data=data, go_id=block.go_id, app_id=block.address.app_id, mac=block.address.mac, **identity)


FULL_BAY = (
    NEAR
    + """
[goose.in.breaker]
gocb_ref = "CB1CTRL/LLN0$GO$state"
signals = { position = { position = 0, type = "dbpos" }, ready = 2 }

[goose.out.control]
appid = 0x0005
mac = "01-0C-CD-01-00-05"
members = ["CSWI1.OpOpn.general", "CSWI1.OpCls.general", "PTRC1.Tr", "MMXU1.Hz[MX]"]

[XCBR1]
position = "breaker.position"

[CSWI1]
enable_close = "breaker.ready"

[logic]
loaded = "MMXU1.A.phsA > 100"

[group.2.PDIS1]
reach_pct = 95
"""
)
"""A line bay with switching and a second setting group."""
