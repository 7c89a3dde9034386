"""Small COMTRADE files, written field by field as the standard lays them out."""

import struct

CURRENT = "1,IA,A,,A,0.5,1,0,-32767,32767,1000,1,P"
VOLTAGE = "2,VA,A,,kV,0.25,0,0,-32767,32767,2000,1,P"

# Sample number, stamp, analogue values, digital values.
ROWS = [(n + 1, 1000 * n, (10 * n, -4 * n), (n % 2, int(n > 2))) for n in range(6)]
CURRENT_A = [1, 6, 11, 16, 21, 26]
VOLTAGE_V = [0, -1000, -2000, -3000, -4000, -5000]
DATA_TYPES = ["ASCII", "BINARY", "BINARY32", "FLOAT32"]


def cfg_text(
    *,
    identity="North,Recorder,1999",
    analogues=(CURRENT, VOLTAGE),
    digital_count=2,
    frequency="50",
    rates="1\n1000,6",
    start="03/04/2021,10:20:30.250000",
    data_type="ASCII",
    multiplier="1",
):
    counts = f"{len(analogues) + digital_count},{len(analogues)}A,{digital_count}D"
    digitals = [f"{n},D{n},,,0" for n in range(1, digital_count + 1)]
    return "\n".join(
        [identity, counts, *analogues, *digitals, frequency, rates, start, start, data_type, multiplier, ""]
    )


def dat_bytes(rows=ROWS, data_type="ASCII"):
    if data_type == "ASCII":
        return "".join(",".join(map(str, (n, t, *a, *d))) + "\r\n" for n, t, a, d in rows).encode()
    code = {"BINARY": "h", "BINARY32": "i", "FLOAT32": "f"}[data_type]
    return b"".join(
        struct.pack(f"<II{len(a)}{code}", n, t, *a)
        + sum(bit << k for k, bit in enumerate(d)).to_bytes((len(d) + 15) // 16 * 2, "little")
        for n, t, a, d in rows
    )


def write(folder, rows=ROWS, *, dat=None, **config):
    (folder / "fault.dat").write_bytes(dat_bytes(rows, config.get("data_type", "ASCII")) if dat is None else dat)
    (folder / "fault.cfg").write_text(cfg_text(**config), encoding="utf-8")
    return folder / "fault.cfg"


def stamped(stamps):
    return [(n, stamp, *row[2:]) for n, (stamp, row) in enumerate(zip(stamps, ROWS, strict=True), 1)]
