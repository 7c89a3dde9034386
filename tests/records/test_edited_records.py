"""Records that have been through an editor or a spreadsheet."""

import unicodedata

import pytest

from baynode.common.errors import InputError
from baynode.records.comtrade import read_record
from tests.records.samples import CURRENT, CURRENT_A, VOLTAGE, cfg_text, dat_bytes, write


@pytest.mark.parametrize("suffix", [".cfg", ".dat"])
@pytest.mark.parametrize(("separator", "named"), [(b";", "semicolons"), (b"\t", "tabs"), (b'","', "quotes")])
def test_a_spreadsheets_separators_are_named(tmp_path, suffix, separator, named):
    path = write(tmp_path).with_suffix(suffix)
    path.write_bytes(path.read_bytes().replace(b",", separator))
    with pytest.raises(InputError, match=f"the line has {named}"):
        read_record(path)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
@pytest.mark.parametrize("blank", ["\xa0", "\t"])
def test_the_headings_of_a_cff_may_have_any_blanks(tmp_path, blank, encoding):
    cfg, dat = (f"--- file type: {kind} --- \n".replace(" ", blank) for kind in ("CFG", "DAT ASCII"))
    (tmp_path / "fault.cff").write_bytes((cfg + cfg_text() + dat + dat_bytes().decode()).encode(encoding))
    assert read_record(tmp_path / "fault.cff").analogues[0].values.tolist() == CURRENT_A


def test_a_channel_is_found_however_its_accents_are_stored(tmp_path):
    named = CURRENT.replace("IA", unicodedata.normalize("NFD", "Süd"))
    assert read_record(write(tmp_path, analogues=(VOLTAGE, named))).channel("Süd").number == 2
