"""What the MQTT options come to. No message quotes the URL, since any part of a mistyped one may be a password."""

import codecs
import dataclasses
import re
import ssl
import stat
from pathlib import Path
from typing import NoReturn
from urllib.parse import unquote, urlsplit

from baynode.common.errors import InputError
from baynode.daemon.handover import MqttOptions

_PORTS = {"mqtt": 1883, "mqtts": 8883}
_LOOPBACK = "127.0.0.1"
_DEFAULT_PREFIX = "baynode"
_FORM = "mqtt[s]://[USER[:PASSWORD]@]HOST[:PORT][/PREFIX]"
_HOST_AND_PORT = re.compile(r"(?:\[[^]]+\]|[\w.-]*)(?::(?P<port>.*))?")
_MOST_FIELD_BYTES = 0xFFFF
"""MQTT gives the length of a text in two octets."""
_MOST_PREFIX_BYTES = 1000


@dataclasses.dataclass(frozen=True)
class Destination:
    host: str
    port: int
    secure: bool
    prefix: str
    username: str | None
    password: str | None = dataclasses.field(repr=False)

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


@dataclasses.dataclass(frozen=True)
class Credentials:
    username: str | None
    password: str | None = dataclasses.field(repr=False)
    tls: ssl.SSLContext | None


def check_mqtt(options: MqttOptions) -> None:
    """Raises InputError."""
    load_credentials(options, parse_url(options.url))


def parse_url(url: str) -> Destination:
    url = url.strip()
    if not url.isprintable():  # urlsplit would drop some of them in silence
        _refuse_url("the URL has a control character in it")
    if not url.lower().startswith(tuple(f"{scheme}://" for scheme in _PORTS)):
        _refuse_url(f"the URL must be {_FORM}")
    try:
        parts = urlsplit(url)
    except ValueError:
        _refuse_url(f"the URL must be {_FORM}, with brackets only around an IPv6 address")
    if "@" in parts.path + parts.query + parts.fragment:
        _refuse_url("in a user name or password write / as %2F, ? as %3F and # as %23; in the prefix write @ as %40")
    if "?" in url:
        _refuse_url(f"the URL takes no query; it must be {_FORM}")

    host, address = parts.hostname or _LOOPBACK, _HOST_AND_PORT.fullmatch(parts.netloc.rpartition("@")[2])
    if not address or not _can_be_looked_up(host):
        _refuse_url("the host is not a name or an address")
    port = address["port"] or str(_PORTS[parts.scheme])
    if not re.fullmatch(r"[0-9]{1,5}", port) or not 0 < int(port) <= 0xFFFF:
        _refuse_url("the port must be a number from 1 to 65535")
    prefix = _prefix(parts.path + ("#" if "#" in url else ""))
    username, password = (_unescaped(each) if each else None for each in (parts.username, parts.password))
    return Destination(host, int(port), parts.scheme == "mqtts", prefix, username, password)


def _refuse_url(cause: str) -> NoReturn:
    raise InputError("--mqtt", "", cause) from None


def _can_be_looked_up(host: str) -> bool:
    try:
        return bool(host.encode("idna"))
    except UnicodeError:
        return False


def _unescaped(text: str) -> str:
    try:
        return unquote(text, errors="strict")
    except UnicodeError:
        _refuse_url("the URL has a % escape that is not UTF-8; write % itself as %25")


def _prefix(path: str) -> str:
    prefix = _unescaped(path).strip("/") or _DEFAULT_PREFIX
    faults = {
        "must not have the wildcards + or # in it": "+" in prefix or "#" in prefix,
        "must not have a control character in it": not prefix.isprintable(),
        "must not begin with $, which marks the broker's own topics": prefix.startswith("$"),
        "must not have an empty level (//)": "//" in prefix,
        f"must not be longer than {_MOST_PREFIX_BYTES} bytes": len(prefix.encode()) > _MOST_PREFIX_BYTES,
    }
    for cause, found in faults.items():
        if found:
            _refuse_url(f"the topic prefix {cause}")
    return prefix


def load_credentials(options: MqttOptions, destination: Destination) -> Credentials:
    """Reads the files as they are now. A password file goes before the environment, and the URL comes last."""
    username, password = options.username or destination.username, options.password or destination.password
    if options.password_file:
        password = _read_password(options.password_file)
    if password and not username:
        raise InputError("--mqtt", "", "a password needs a user name; give --mqtt-username")
    if username and not (username.isprintable() and _fits_a_field(username)):
        raise InputError("--mqtt", "", f"the user name must be printable text of at most {_MOST_FIELD_BYTES} bytes")
    if password and not _fits_a_field(password):
        raise InputError("--mqtt", "", f"the password must be UTF-8 text of at most {_MOST_FIELD_BYTES} bytes")
    if not destination.secure and (options.ca_file or options.cert_file or options.key_file):
        raise InputError("--mqtt", "", "TLS files are given, but mqtt:// is not encrypted; use mqtts://")
    return Credentials(username, password, _tls_context(options) if destination.secure else None)


def _fits_a_field(text: str) -> bool:
    try:
        return len(text.encode()) <= _MOST_FIELD_BYTES
    except UnicodeError:
        return False


def _read_start(option: str, path: str, most_bytes: int = 0) -> bytes:
    try:
        # A pipe could block, and would be empty at the next connection.
        if not stat.S_ISREG(Path(path).stat().st_mode):
            raise InputError(option, path, "is not a regular file")
        with Path(path).open("rb") as file:
            return file.read(most_bytes)
    except OSError as error:
        raise InputError(option, path, f"cannot read it: {error.strerror}") from None


def _read_password(path: str) -> str:
    option = "--mqtt-password-file"
    content = _read_start(option, path, 4 * _MOST_FIELD_BYTES)
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        password = content.decode("utf-16" if wide else "utf-8-sig").rstrip("\r\n")
    except UnicodeError:
        raise InputError(option, path, "is not UTF-8 text") from None
    if not password or "\n" in password:
        raise InputError(option, path, "must hold the password, on one line")
    return password


def _tls_context(options: MqttOptions) -> ssl.SSLContext:
    """It verifies the broker's certificate and name."""
    if options.ca_file:
        _read_start("--mqtt-ca-file", options.ca_file)
    try:
        context = ssl.create_default_context(cafile=options.ca_file or None)
    except OSError:
        raise InputError("--mqtt-ca-file", options.ca_file or "", "holds no certificate in PEM form") from None
    if options.cert_file:
        _load_identity(context, options.cert_file, options.key_file or None)
    elif options.key_file:
        raise InputError("--mqtt-key-file", "", "a key needs its certificate; give --mqtt-cert-file")
    return context


def _load_identity(context: ssl.SSLContext, cert_file: str, key_file: str | None) -> None:
    certificate = ("--mqtt-cert-file", cert_file)
    key = ("--mqtt-key-file", key_file) if key_file else certificate
    _read_start(*certificate)
    _read_start(*key)

    def refuse_to_ask() -> NoReturn:  # OpenSSL would prompt on the terminal
        raise InputError(*key, "the key is encrypted; give one without a passphrase")

    try:
        # Alone first, since OpenSSL has one error for a bad certificate and a bad key.
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(cert_file)
    except OSError:
        raise InputError(*certificate, "holds no certificate in PEM form") from None
    try:
        context.load_cert_chain(cert_file, key_file, refuse_to_ask)
    except OSError as error:
        reason = getattr(error, "reason", None) or ""
        if reason.endswith(("MISMATCH", "NO_CERTIFICATE_ASSIGNED")):
            raise InputError(*key, f"is not the key of {cert_file}") from None
        if reason.endswith(("TOO_SMALL", "TOO_WEAK")):
            raise InputError(*certificate, "its key or signature is too weak for TLS; have a new one issued") from None
        advice = "" if key_file else "; give --mqtt-key-file"
        raise InputError(*key, f"holds no private key in PEM form{advice}") from None
