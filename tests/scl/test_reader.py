import json
import re

import pytest
from open61850 import scl

from baynode import InputError
from baynode.cli.inspect import inspect
from baynode.scl.reader import read_station
from tests.scl.stations import station


def test_every_file_in_the_corpus_reads_as_open61850_reads_it(corpus, capsys):
    rows = [row for row in (corpus / "SOURCES.tsv").read_text().splitlines() if row.startswith("scl/")]
    assert len(rows) == len(list((corpus / "scl").iterdir()))
    for row in rows:
        path = corpus / row.split("\t")[0]
        inspect(path, as_json=True)
        found = json.loads(capsys.readouterr().out)
        assert len(found["ieds"]) == int(re.search(r"IEDs (\d+)", row)[1])
        assert sum(ied["inputs"] for ied in found["ieds"]) == int(re.search(r"ExtRef (\d+)", row)[1])
        for ours, theirs in zip(found["ieds"], scl.load_ieds(path), strict=True):
            for kind, key, blocks in (
                ("goose", "gocb_ref", theirs.goose_controls),
                ("sv", "sv_id", theirs.sv_controls),
            ):
                assert [(each[key], each["appid"], each["vlan_id"]) for each in ours[kind]] == [
                    (getattr(each, key), each.address and each.address.app_id, each.address and each.address.vlan_id)
                    for each in blocks
                ]
        inspect(path)
        assert capsys.readouterr().out.startswith("SCL Edition")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "gb18030"])
def test_any_declared_encoding_is_read(tmp_path, encoding):
    text = station().replace("UTF-8", encoding).replace('name="FAR"', 'name="FAR" type="Süd"')
    (tmp_path / "s.scd").write_bytes(text.encode(encoding))
    assert read_station(tmp_path / "s.scd").ieds["FAR"].type == "Süd"


BOMB = '<!ENTITY e0 "x">' + "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 10))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f'<!-- a -->\n<!DOCTYPE SCL [{BOMB}]><SCL><IED name="&e9;"/></SCL>', "line 2: has a DOCTYPE"),
        ('<!DOCTYPE SCL [<!ENTITY e SYSTEM "other.txt">]><SCL>&e;</SCL>', "line 1: has a DOCTYPE"),
        ("<SCL>\n&e;</SCL>", "line 2: not well-formed"),
        ("<SCL>\n<IED>\n</SCL>", "line 3: not well-formed"),
        ("<SCL>" + "<a>" * 300 + "</a>" * 300 + "</SCL>", "more than 256 deep"),
        ('<SCL><IED name="A"/>\n<IED name="A"/></SCL>', "line 2: a second IED"),
        ("<html/>", "not an SCL file"),
        ("", "not an SCL file"),
    ],
)
def test_an_unusable_file_is_refused_with_line_and_cause(tmp_path, text, cause, encoding):
    (tmp_path / "s.scd").write_bytes(text.encode(encoding))
    with pytest.raises(InputError, match=cause):
        read_station(tmp_path / "s.scd")
