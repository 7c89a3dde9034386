"""What is refused before the node starts, and what the options come to."""

import os
import shutil
import ssl
import subprocess
import sys
from pathlib import Path

import pytest

from baynode.common.errors import InputError
from baynode.daemon.handover import MqttOptions
from baynode.station.mqtt_options import Credentials, check_mqtt, load_credentials, parse_url
from tests.live.broker import certify, openssl
from tests.live.lab import plain_environment
from tests.sheet import FEEDER

SECRET = "4711"  # digits, so that a mistyped URL can pass it off as a port
PLAIN, SECURE = "mqtt://bay@localhost", "mqtts://localhost"


def refusal(url: str, **options: str) -> str:
    with pytest.raises(InputError) as raised:
        check_mqtt(MqttOptions(url, **options))
    (line,) = str(raised.value).splitlines()
    assert SECRET not in line
    return line


def credentials(url: str, **options: str) -> Credentials:
    return load_credentials(MqttOptions(url, **options), parse_url(url))


@pytest.fixture(scope="module")
def made_keys(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("keys")
    certify(folder, "ca")
    certify(folder, "bay", signer="ca")
    openssl(folder, "pkey", "-in", "bay.key", "-aes128", "-passout", f"pass:{SECRET}", "-out", "locked.key")
    (folder / "both.pem").write_text((folder / "bay.crt").read_text() + (folder / "bay.key").read_text())
    (folder / "empty").touch()
    return folder


@pytest.fixture
def keys(made_keys: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(shutil.copytree(made_keys, tmp_path / "keys"))


@pytest.mark.parametrize(
    ("url", "address", "prefix"),
    [
        ("mqtt://", "127.0.0.1:1883", "baynode"),
        ("mqtt://:1884/", "127.0.0.1:1884", "baynode"),
        ("mqtt:///site", "127.0.0.1:1883", "site"),
        ("MQTTS://localhost\n", "localhost:8883", "baynode"),
        ("mqtt://[::1]:1884/grid/S%C3%BCd/", "[::1]:1884", "grid/Süd"),
    ],
)
def test_a_url_gives_the_address_and_the_prefix(url: str, address: str, prefix: str) -> None:
    destination = parse_url(url)
    assert (str(destination), destination.prefix) == (address, prefix)


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        (f"bay:{SECRET}@localhost", "must be mqtt[s]://"),
        (f"http://bay:{SECRET}@localhost", "must be mqtt[s]://"),
        (f"mqtt://bay:[{SECRET}@localhost", "brackets"),
        (f"mqtt://bay:{SECRET}/x@localhost", "%2F"),
        (f"mqtt://bay:{SECRET}#x@localhost", "%23"),
        (f"mqtt://bay:{SECRET}%ff@localhost", "%25"),
        (f"mqtt://bay:x{SECRET}", "port"),
        (f"mqtt://:{SECRET}@localhost", "needs a user name"),
        (f"mqtt://localhost?password={SECRET}", "no query"),
        ("mqtt://a%00b@localhost", "user name"),
        ("mqtt://localhost:0", "port"),
        ("mqtt://localhost:65536", "port"),
        ("mqtt://local host", "host"),
        ("mqtt://local..host", "host"),
        ("mqtt://[::1]x", "IPv6|host"),
        ("mqtt://localhost/a/+", "wildcards"),
        ("mqtt://localhost/a/#", "wildcards"),
        ("mqtt://localhost/a%23", "wildcards"),
        ("mqtt://localhost/a\nb", "control character"),
        ("mqtt://localhost/a%00", "control character"),
        ("mqtt://localhost/$SYS", "begin with $"),
        ("mqtt://localhost/a//b", "empty level"),
        pytest.param("mqtt://localhost/" + "a" * 70_000, "longer", id="long"),
    ],
)
def test_a_bad_url_is_refused_without_its_password(url: str, cause: str) -> None:
    assert any(each in refusal(url) for each in cause.split("|"))


def test_a_password_file_goes_before_the_environment_and_that_before_the_url(tmp_path: Path) -> None:
    (tmp_path / "password").write_text("file")
    url = "mqtt://b%40y:u%2Frl@localhost"
    assert credentials(url) == Credentials("b@y", "u/rl", None)
    assert credentials(url, username="other", password="variable") == Credentials("other", "variable", None)
    assert credentials(url, password="variable", password_file=str(tmp_path / "password")).password == "file"
    assert "u/rl" not in repr((parse_url(url), credentials(url)))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("ending", ["", "\n", "\r\n"])
def test_a_mark_and_a_line_end_are_no_part_of_a_password(tmp_path: Path, encoding: str, ending: str) -> None:
    (tmp_path / "password").write_bytes(f" pä ss {ending}".encode(encoding))
    assert credentials(PLAIN, password_file=str(tmp_path / "password")).password == " pä ss "


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"\n", "one line"), (b"bay\n4711\n", "one line"), (b"4711\xff", "UTF-8"), (b"4711" * 100_000, "at most")],
    ids=["empty", "two lines", "binary", "long"],
)
def test_an_unusable_password_file_is_refused(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, content: bytes, cause: str
) -> None:
    monkeypatch.chdir(tmp_path)
    Path("password").write_bytes(content)
    assert cause in refusal(PLAIN, password_file="password")


def test_a_password_that_is_not_text_is_refused() -> None:
    assert "UTF-8" in refusal(PLAIN, password=os.fsdecode(SECRET.encode() + b"\xff"))


@pytest.mark.usefixtures("keys")
@pytest.mark.parametrize("option", ["ca_file", "cert_file", "key_file", "password_file"])
def test_a_file_that_cannot_be_read_is_named(option: str) -> None:
    os.mkfifo("pipe")
    for path, cause in {"absent": "cannot read it", ".": "is not a regular", "pipe": "is not a regular"}.items():
        line = refusal(SECURE, **{"username": "bay", "cert_file": "bay.crt", "key_file": "bay.key", option: path})
        assert line.startswith(f"--mqtt-{option.replace('_', '-')}: {path}: {cause}")


@pytest.mark.usefixtures("keys")
@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"ca_file": "empty"}, "--mqtt-ca-file: empty: holds no certificate"),
        ({"cert_file": "bay.key", "key_file": "bay.crt"}, "--mqtt-cert-file: bay.key: holds no certificate"),
        ({"cert_file": "bay.crt"}, "holds no private key in PEM form; give --mqtt-key-file"),
        ({"cert_file": "bay.crt", "key_file": "empty"}, "--mqtt-key-file: empty: holds no private key"),
        ({"cert_file": "bay.crt", "key_file": "ca.key"}, "ca.key: is not the key of bay.crt"),
        ({"cert_file": "bay.crt", "key_file": "locked.key"}, "locked.key: the key is encrypted"),
        ({"key_file": "bay.key"}, "give --mqtt-cert-file"),
    ],
)
def test_unusable_tls_files_are_refused(files: dict[str, str], message: str) -> None:
    assert message in refusal(SECURE, **files)


@pytest.mark.parametrize("option", ["ca_file", "cert_file", "key_file"])
def test_tls_files_with_a_plain_url_are_refused(option: str) -> None:
    assert "use mqtts://" in refusal(PLAIN, **{option: "any.pem"})


@pytest.mark.usefixtures("keys")
def test_tls_verifies_the_broker_and_trusts_only_the_given_authority() -> None:
    own, system = credentials(SECURE, ca_file="ca.crt", cert_file="both.pem").tls, credentials(SECURE).tls
    assert own and system
    assert {(each.verify_mode, each.check_hostname) for each in (own, system)} == {(ssl.CERT_REQUIRED, True)}
    assert len(own.get_ca_certs()) == 1


def test_the_check_loads_no_mqtt_library() -> None:
    program = (
        "import sys; from baynode.station.mqtt_options import *; check_mqtt(MqttOptions('mqtts://'));"
        "sys.exit('aiomqtt' in sys.modules or 'paho' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def test_the_command_ends_with_one_line_and_status_2(tmp_path: Path) -> None:
    (tmp_path / "bay.toml").write_text(FEEDER)
    command = [sys.executable, "-m", "baynode", "run", "bay.toml", "--mqtt", f"mqtt://bay:{SECRET}@localhost/a/+"]
    ran = subprocess.run(command, cwd=tmp_path, env=plain_environment(), capture_output=True, text=True)
    (line,) = ran.stderr.splitlines()
    assert ran.returncode == 2
    assert "wildcards" in line
    assert SECRET not in line
