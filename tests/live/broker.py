"""A real Mosquitto on loopback that can be stopped and started, and a subscriber that misses nothing across that."""

import contextlib
import json
import os
import signal
import socket
import subprocess
import tempfile
import uuid
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from paho.mqtt.client import Client, MQTTMessage
from paho.mqtt.enums import CallbackAPIVersion

from tests.live.lab import PATIENCE_S, tool, wait_for

HOST = "127.0.0.1"
_OBSERVER = "observer"
_MARKERS = "marker/"


@dataclass(frozen=True)
class Message:
    topic: str
    payload: bytes
    qos: int
    retained: bool

    def json(self) -> Any:
        def refuse(constant: str) -> None:
            raise AssertionError(f"{constant} is not JSON: {self}")

        return json.loads(self.payload, parse_constant=refuse)


@dataclass(frozen=True)
class Tls:
    """The broker's certificate and key, and the authority that must have signed a client's certificate."""

    cert_file: Path
    key_file: Path
    ca_file: Path


def openssl(folder: Path, *arguments: str) -> None:
    subprocess.run([tool("openssl", "openssl"), *arguments], cwd=folder, check=True, capture_output=True)


def certify(folder: Path, name: str, *, signer: str | None = None, host: str = f"IP:{HOST}") -> None:
    """Writes `name.crt` and `name.key`. Without a signer it is an authority."""
    request = f"req -x509 -config {os.devnull} -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN={name}"
    if signer:
        role = f"-CA {signer}.crt -CAkey {signer}.key -addext subjectAltName={host}"
    else:
        role = "-addext basicConstraints=critical,CA:TRUE -addext keyUsage=keyCertSign"
    openssl(folder, *f"{request} {role} -keyout {name}.key -out {name}.crt".split())


def _reserve_port(stack: contextlib.ExitStack) -> int:
    """Bound but not listening: Mosquitto can share it, and nobody else is given it while Mosquitto is down."""
    holder = stack.enter_context(socket.socket())
    holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    holder.bind((HOST, 0))
    return int(holder.getsockname()[1])


class Broker:
    """Runs for the length of a `with` block. Give the node `url`; `users` maps names to passwords.

    It has its own subscriber to every topic, on a second port, whose session outlives `stop` and `start`.
    """

    def __init__(self, *, users: Mapping[str, str] | None = None, tls: Tls | None = None) -> None:
        self._program, self._users, self._tls = tool("mosquitto", "mosquitto"), users, tls
        self._process: subprocess.Popen[bytes] | None = None
        self._heard: list[Message] = []

    def __enter__(self) -> Self:
        with contextlib.ExitStack() as stack:
            self.folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="baynode-broker-")))
            self.port, self._observer_port = _reserve_port(stack), _reserve_port(stack)
            self.url = f"{'mqtts' if self._tls else 'mqtt'}://{HOST}:{self.port}"
            (self.folder / "mosquitto.conf").write_text("".join(f"{line}\n" for line in self._configuration()))
            stack.callback(self.stop)
            self.start()
            self._cleanup = stack.pop_all()
        return self

    def __exit__(self, *_error: object) -> None:
        print(f"broker:\n{self.log[-3000:]}")  # which pytest shows if the test has failed
        self._cleanup.close()

    def _configuration(self) -> Iterator[str]:
        if not os.geteuid():
            yield "user root"  # or it becomes a user who cannot read the folder
        yield from ("persistence true", f"persistence_location {self.folder}/", "max_queued_messages 1000000")
        yield "set_tcp_nodelay true"
        yield from (f"log_type {each}" for each in ("error", "warning", "notice", "information", "subscribe"))
        if self._users:
            passwords = self.folder / "passwords"
            passwords.touch(0o600)
            for name, password in {**self._users, _OBSERVER: _OBSERVER}.items():
                subprocess.run([tool("mosquitto_passwd", "mosquitto"), "-b", passwords, name, password], check=True)
            yield f"password_file {passwords}"
        yield f"allow_anonymous {'false' if self._users else 'true'}"
        yield from (f"listener {self._observer_port} {HOST}", f"listener {self.port} {HOST}")
        if tls := self._tls:
            yield from (f"certfile {tls.cert_file}", f"keyfile {tls.key_file}", f"cafile {tls.ca_file}")
            yield "require_certificate true"

    def start(self) -> None:
        """Returns when the subscriber has all that was queued for it."""
        assert not self._process, "the broker is already running"
        starts = self.log.count(" running\n")
        with (self.folder / "log").open("ab") as log:
            command = [self._program, "-c", str(self.folder / "mosquitto.conf")]
            self._process = process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        self._session = contextlib.ExitStack()
        wait_for(lambda: self.log.count(" running\n") > starts or process.poll() is not None, explain=lambda: self.log)
        assert process.poll() is None, self.log
        self._observer = self._session.enter_context(self._subscriber("#", self._heard, identifier=_OBSERVER))

    def stop(self) -> None:
        """Mosquitto saves what it has acknowledged and not yet delivered."""
        if process := self._process:
            self._process = None
            process.terminate()
            process.send_signal(signal.SIGCONT)
            try:
                process.wait(PATIENCE_S)
            finally:
                process.kill()
                self._session.close()

    @contextlib.contextmanager
    def frozen(self) -> Iterator[None]:
        """Connections stay open, and nothing is answered."""
        process = self._process
        assert process, "the broker is not running"
        process.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            process.send_signal(signal.SIGCONT)

    @property
    def log(self) -> str:
        path = self.folder / "log"
        return path.read_text() if path.exists() else ""

    def messages(self, topic: str | None = None) -> list[Message]:
        """All so far on exactly this topic, or on any, in order and with repeats."""
        heard = [each for each in self._heard if not each.topic.startswith(_MARKERS)]
        return [each for each in heard if topic in (None, each.topic)]

    def payloads(self, topic: str) -> list[Any]:
        return [each.json() for each in self.messages(topic)]

    def events(self, ied: str = "BAY1", prefix: str = "baynode") -> list[dict[str, Any]]:
        """A node's events in the order of arrival, without repeats."""
        events = self.payloads(f"{prefix}/{ied}/events")
        return list({(each["journal"], each["id"]): each for each in events}.values())

    def retained(self, topic: str) -> list[Message]:
        """What a newcomer is given on subscribing. Wildcards are allowed."""
        heard: list[Message] = []
        with self._subscriber(topic, heard):
            return [each for each in heard if each.retained]

    def publish(self, topic: str, payload: str | bytes, *, retain: bool = False) -> None:
        self._observer.publish(topic, payload, qos=1, retain=retain).wait_for_publish(PATIENCE_S)

    def settle(self) -> None:
        """Returns when the subscriber has all that the broker has taken so far."""
        self._round_trip(self._observer, self._heard)

    def _round_trip(self, client: Client, heard: list[Message]) -> None:
        marker = f"{_MARKERS}{uuid.uuid4().hex}"
        client.publish(marker, qos=1)
        wait_for(lambda: any(each.topic == marker for each in heard), explain=lambda: self.log)

    @contextlib.contextmanager
    def _subscriber(self, topic: str, heard: list[Message], identifier: str = "") -> Iterator[Client]:
        def keep(_client: Client, _userdata: object, message: MQTTMessage) -> None:
            # Subscribing again in a lasting session brings the retained messages again.
            if not (identifier and message.retain):
                heard.append(Message(message.topic, message.payload, message.qos, bool(message.retain)))

        client = Client(
            CallbackAPIVersion.VERSION2, identifier, clean_session=not identifier, reconnect_on_failure=False
        )
        client.on_message = keep
        if self._users:
            client.username_pw_set(_OBSERVER, _OBSERVER)
        client.connect(HOST, self._observer_port)
        client.loop_start()
        try:
            wait_for(client.is_connected, explain=lambda: self.log)
            client.subscribe([(each, 1) for each in ([topic] if topic == "#" else [topic, f"{_MARKERS}#"])])
            self._round_trip(client, heard)
            yield client
        finally:
            client.disconnect()
            client.loop_stop()
