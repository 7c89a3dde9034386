import pytest
from hypothesis import given
from hypothesis import strategies as st

from baynode import InputError
from baynode.common.text import Decoded, decode
from baynode.records.comtrade import read_record
from baynode.settings.tables import read_settings
from tests.records import samples

BAY = '# Umspannwerk Süd, 1 Ω\nied = "BAY1"\n'
NUMBERS = "\n1,IA,A,,A,0.1,0,0,-32767,32767,1,1,P" * 40


@pytest.mark.parametrize("padding", [b"", b"\x1a", b"\x1a" * 128, bytes(7)], ids=["bare", "eof", "block", "zeros"])
@pytest.mark.parametrize("mark", ["", "\ufeff"], ids=["unmarked", "marked"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_every_unicode_form_reads_alike(encoding, mark, padding):
    assert decode((mark + BAY).encode(encoding) + padding) == Decoded(BAY)


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("Subestação São João,Proteção", "latin-1"),
        ("Subestación Peñón,Relé", "cp1252"),
        ("Umspannwerk Süd,Schutzgerät", "cp1252"),
        ("Angle,°,µs", "cp1252"),
        ("ПС Северная,Регистратор", "cp1251"),
        ("ПС Северная,Регистратор", "cp866"),
        ("Ua,кВ", "cp1251"),
        ("Ua,кВ", "cp866"),
        ("变电站,故障录波器", "gbk"),
        ("110kV线路", "gbk"),
        ("変電所,保護リレー", "cp932"),
        ("母差 保护", "gbk"),
        ("测控,母线", "gbk"),
        ("备用 开关,告警", "gbk"),
        ("主体,线圈", "gbk"),
        ("변전소,전류", "cp949"),
        ("ТокА,ПускДЗ,кВ", "cp1251"),
        ("변전소,보호 계전기", "cp949"),
    ],
)
def test_a_few_names_among_many_numbers_show_the_code_page(names, encoding):
    decoded = decode((names + NUMBERS).encode(encoding))
    assert decoded.text == names + NUMBERS
    assert decoded.warning()[0] == 1


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"], ids=["unmarked", "marked"])
@pytest.mark.parametrize("first", ["Süd", "Линия Северная", "变电站"])
@pytest.mark.parametrize("added", ["Gerät", "Größe", "20 °C", "“new”", "Relé"])
def test_a_line_added_in_cp1252_spoils_neither_itself_nor_the_utf8_before_it(mark, first, added):
    decoded = decode(mark + f"{first}\n".encode() + added.encode("cp1252"))
    assert decoded.text == f"{first}\n{added}"
    assert decoded.warning()[0] == 2 and f"read as cp1252, which gives '{added}'" in decoded.warning()[1]


@pytest.mark.parametrize(
    ("content", "warnings"),
    [
        (b'a = 1 # "S\xfcd" \x81\n', []),
        (
            b'# S\xfcd\nscl = "#1 S\xfcd.scd"\n',
            [
                "line 2: not UTF-8, so read as Western European (cp1252), which gives '#1 Süd.scd'; "
                "if that is wrong, save the file as UTF-8"
            ],
        ),
    ],
    ids=["comment", "value"],
)
def test_a_guess_in_a_settings_file_is_shown_unless_only_comments_depend_on_it(tmp_path, caplog, content, warnings):
    (tmp_path / "bay.toml").write_bytes(content)
    read_settings(tmp_path / "bay.toml")
    assert [each.partition("bay.toml: ")[2] for each in caplog.messages] == warnings


@pytest.mark.parametrize("damage", [b"\x81", "\ufffd".encode()], ids=["undefined", "replaced by an editor"])
def test_a_setting_with_a_damaged_character_is_refused(tmp_path, damage):
    (tmp_path / "bay.toml").write_bytes(b'\xef\xbb\xbfa = "S\xfcd"\nscl = "S' + damage + b'd.scd"')
    with pytest.raises(InputError, match=r"line 2: 'S\ufffdd\.scd' has a damaged character"):
        read_settings(tmp_path / "bay.toml")


def test_a_record_says_which_code_page_was_guessed(tmp_path):
    path = samples.write(tmp_path)
    path.write_bytes("母差 保护,1,1999\n".encode("gbk") + path.read_bytes().partition(b"\n")[2])
    (warning,) = read_record(path).warnings
    assert "line 1 of the configuration: not UTF-8, so read as Chinese (gb18030), which gives '母差 保护'" in warning


def test_a_name_cut_inside_a_character_spoils_no_other():
    assert decode("Линия".encode()[:-1] + ",Ток фазы".encode()).text == "Лини\ufffd,Ток фазы"


def test_a_last_character_that_looks_like_padding_is_kept():
    assert decode("name = К".encode("utf-16-be")).text == "name = К"  # U+041A


def test_line_ends_become_newlines():
    assert decode(b"a\r\nb\rc\n\x1a\r\n").text == "a\nb\nc\n\n"


@given(st.binary(max_size=64))
def test_any_bytes_give_text(data):
    assert "\r" not in decode(data).text
