"""Frames made by open61850, so that the decoders are not tested against our own encoders."""

import struct
from datetime import UTC, datetime

import numpy as np
from open61850 import goose, sv
from open61850.data import BitStringData, BoolData

SOURCE = "02:00:00:00:00:09"
GOOD, INVALID, QUESTIONABLE, TEST = (BitStringData(bytes.fromhex(h), 3) for h in ("0000", "4000", "c000", "0010"))


def goose_frame(st_num=1, sq_num=0, permit=True, *, data=None, app_id=2, mac="01:0c:cd:01:00:03", vlan=None, **fields):
    """From the far end of the line in the example bay."""
    data = [BoolData(permit), GOOD] if data is None else data
    pdu = {
        "gocb_ref": "BAY2PROT/LLN0$GO$permit",
        "time_allowed_to_live": 2000,
        "dat_set": "BAY2PROT/LLN0$permit",
        "go_id": "permit",
        "timestamp": datetime(2023, 11, 14, tzinfo=UTC),
        "st_num": st_num,
        "sq_num": sq_num,
        "simulation": False,
        "conf_rev": 1,
        "nds_com": False,
        "num_dat_set_entries": len(data),
        "all_data": data,
        **fields,
    }
    return goose.encode_goose_frame(goose.GoosePDU(**pdu), dst_mac=mac, src_mac=SOURCE, app_id=app_id, vlan_id=vlan)


def le_counts(values):
    """Ia Ib Ic In Va Vb Vc Vn, at 1 mA and 10 mV a count."""
    currents, voltages = values[:, :3] * 1000, values[:, 3:] * 100
    return np.column_stack([currents, currents.sum(1), voltages, voltages.sum(1)]).round().astype(int)


def sv_frames(counts, rate=4000, asdus=1, *, first=0, quality=None, start_ms=0, source=SOURCE, **options):
    """(ms, frame) for rows of counts. `quality(sample, channel)` gives the quality words."""
    link = {"dst_mac": options.pop("mac", "01:0c:cd:04:00:01"), "app_id": options.pop("app_id", 0x4000)}
    link |= {"src_mac": source, "vlan_id": options.pop("vlan", None)}
    fields = {"sv_id": "MU01", "conf_rev": 1, "smp_synch": 2, **options}
    units = [
        sv.SvAsdu(
            smp_cnt=(first + n) % rate,
            sample=sv.encode_int32_samples([(int(v), quality(n, c) if quality else 0) for c, v in enumerate(row)]),
            **fields,
        )
        for n, row in enumerate(counts)
    ]
    return [
        (start_ms + (n + asdus - 1) * 1000 / rate, sv.encode_sv_frame(sv.SvPDU(units[n : n + asdus]), **link))
        for n in range(0, len(units) - asdus + 1, asdus)
    ]


def with_simulation_bit(frame, bit=True):
    """For an untagged frame."""
    return frame[:18] + bytes([0x80 if bit else 0]) + frame[19:]


def with_prp_trailer(frame, sequence, lan):
    """For an untagged frame of at least 60 octets. LAN 0 is A."""
    return frame + struct.pack(">HHH", sequence % 0x10000, (0xA + lan) << 12 | len(frame) - 14 + 6, 0x88FB)


def with_hsr_tag(frame, sequence, lane):
    return frame[:12] + struct.pack(">HHH", 0x892F, lane << 12 | len(frame) - 14 + 6, sequence % 0x10000) + frame[12:]


def write_capture(path, frames):
    records = (struct.pack("<4I", 0, 0, len(frame), len(frame)) + frame for frame in frames)
    path.write_bytes(struct.pack("<IHH4I", 0xA1B2C3D4, 2, 4, 0, 0, 1 << 17, 1) + b"".join(records))


def decoded(timed_frames):
    """(ms, PDU) of our GOOSE frames, as open61850 reads them."""
    return [(ms, goose.decode_goose_frame(frame, strict=True)[1]) for ms, frame in timed_frames]
