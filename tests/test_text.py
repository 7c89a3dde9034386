import pytest
from hypothesis import given
from hypothesis import strategies as st

from baynode.text import decode_text

BAY = '# Umspannwerk Süd, 1 Ω\nied = "BAY1"\n'
NUMBERS = "\n1,IA,A,,A,0.1,0,0,-32767,32767,1,1,P" * 40


@pytest.mark.parametrize("padding", [b"", b"\x1a", b"\x1a" * 128, bytes(7)], ids=["bare", "eof", "block", "zeros"])
@pytest.mark.parametrize("mark", ["", "\ufeff"], ids=["unmarked", "marked"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_every_unicode_form_reads_alike(encoding, mark, padding):
    assert decode_text((mark + BAY).encode(encoding) + padding) == BAY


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
        ("걺멎옘 성속", "cp949"),
        ("변전소,보호 계전기", "cp949"),
    ],
)
def test_a_few_names_among_many_numbers_show_the_code_page(names, encoding):
    assert decode_text((names + NUMBERS).encode(encoding)) == names + NUMBERS


def test_a_name_cut_inside_a_character_spoils_no_other():
    assert decode_text("Линия".encode()[:-1] + ",Ток фазы".encode()) == "Лини\ufffd,Ток фазы"


def test_a_last_character_that_looks_like_padding_is_kept():
    assert decode_text("name = К".encode("utf-16-be")) == "name = К"  # U+041A


def test_line_ends_become_newlines():
    assert decode_text(b"a\r\nb\rc\n\x1a\r\n") == "a\nb\nc\n\n"


@given(st.binary(max_size=64))
def test_any_bytes_give_text(data):
    assert "\r" not in decode_text(data)
