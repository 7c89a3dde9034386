"""Loading a bay from a large SCD, beside a bare lxml parse of the same file."""

import subprocess
import sys
from pathlib import Path

from bench.harness import Results

_NODES, _MEMBERS = 200, 20
_BAY = """ied = "BAY"\nvoltage_kv = 220\ncurrent_a = 1600\nscl = "station.scd"
[goose.in.far]\ngocb_ref = "R0PROT/LLN0.trip"\nsignals = { trip = "GGIO1.Ind1" }\n"""
_TEMPLATES = """<DataTypeTemplates><LNodeType id="N" lnClass="GGIO"><DO name="Ind1" type="S"/></LNodeType>
<DOType id="S" cdc="SPS"><DA name="stVal" bType="BOOLEAN" fc="ST"/><DA name="q" bType="Quality" fc="ST"/></DOType>
</DataTypeTemplates></SCL>"""
_TIMED = """import time; from pathlib import Path; {imports}
began_s = time.perf_counter(); {work}
print(time.perf_counter() - began_s, Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])"""


def _ied(number: int) -> str:
    data = [f'ldInst="PROT" lnClass="GGIO" lnInst="{n}" doName="Ind1"' for n in range(1, _MEMBERS + 1)]
    members = "".join(f'<FCDA {each} fc="ST"/>\n' for each in data)
    inputs = "".join(f'<ExtRef iedName="R{number // 2}" {each} daName="stVal"/>\n' for each in data)
    values = "".join(
        f'  <DOI name="Ind{n}" desc="Indication {n}">\n   <DAI name="d"><Val>Input {n}</Val></DAI>\n  </DOI>\n'
        for n in range(1, 9)
    )
    nodes = "".join(f'<LN lnClass="GGIO" inst="{n}" lnType="N">\n{values}</LN>\n' for n in range(1, _NODES + 1))
    return (
        f'<IED name="R{number}"><AccessPoint name="P"><Server><LDevice inst="PROT"><LN0 lnClass="LLN0" inst="">'
        f'<DataSet name="d">{members}</DataSet><Inputs>{inputs}</Inputs>'
        f'<GSEControl name="trip" datSet="d" confRev="1"/></LN0>{nodes}</LDevice></Server></AccessPoint></IED>\n'
    )


def write_station(path: Path, megabytes: int) -> None:
    count = megabytes * 10**6 // len(_ied(0))
    with path.open("w") as file:
        file.write('<SCL xmlns="http://www.iec.ch/61850/2003/SCL"><Communication><SubNetwork name="bus">\n')
        file.writelines(
            f'<ConnectedAP iedName="R{number}" apName="P"><GSE ldInst="PROT" cbName="trip"><Address>'
            f'<P type="APPID">{number:04X}</P></Address></GSE></ConnectedAP>\n'
            for number in range(count)
        )
        file.write("</SubNetwork></Communication>\n")
        file.writelines(map(_ied, range(count)))
        file.write(_TEMPLATES)


def _measure(folder: Path, imports: str, work: str) -> tuple[float, float]:
    command = [sys.executable, "-c", _TIMED.format(imports=imports, work=work)]
    seconds, peak_kb = subprocess.run(command, cwd=folder, check=True, capture_output=True).stdout.split()
    return float(seconds), int(peak_kb) / 1000


def scl(results: Results, folder: Path, _seconds: float) -> None:
    (folder / "bay.toml").write_text(_BAY)
    times_s = []
    for megabytes in (20, 200):
        write_station(folder / "station.scd", megabytes)
        load_s, load_mb = _measure(folder, "from baynode import load_bay", "load_bay('bay.toml')")
        bare_s, bare_mb = _measure(folder, "from lxml import etree", "tree = etree.parse('station.scd')")
        figure = f"{load_s:.1f} s, {load_mb:.0f} MB; lxml alone takes {bare_s:.1f} s, {bare_mb:.0f} MB"
        results.show(f"SCD of {megabytes} MB", figure, "at most 20 s and 2 GB", load_s <= 20 and load_mb <= 2000)
        times_s.append(load_s)
    growth = times_s[1] / times_s[0]
    results.show("ten times the size", f"{growth:.1f} x the time", "at most 13 x", growth <= 13)
