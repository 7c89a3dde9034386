"""What the protection process tells the station process when it starts it."""

import dataclasses
import json


@dataclasses.dataclass(frozen=True)
class MqttOptions:
    url: str
    ca_file: str | None = None
    cert_file: str | None = None
    key_file: str | None = None
    username: str | None = None
    password: str | None = dataclasses.field(default=None, repr=False)
    password_file: str | None = None


@dataclasses.dataclass(frozen=True)
class MmsOptions:
    address: str  # as given: HOST:PORT, or a port alone for loopback
    cert_file: str | None = None
    key_file: str | None = None
    ca_file: str | None = None


@dataclasses.dataclass(frozen=True)
class Handover:
    bay_source: str
    bay_text: str
    bus_name: str
    state_folder: str
    memory_descriptor: int
    http_descriptor: int | None  # a listening socket
    mqtt: MqttOptions | None
    mms: MmsOptions | None
    mms_descriptor: int | None  # a listening socket
    command_descriptor: int
    prp: bool
    notifier_descriptor: int

    def encode(self) -> bytes:
        return json.dumps(dataclasses.asdict(self)).encode()

    @classmethod
    def decode(cls, content: bytes) -> "Handover":
        fields = json.loads(content)
        for name, options in (("mqtt", MqttOptions), ("mms", MmsOptions)):
            fields[name] = fields[name] and options(**fields[name])
        return cls(**fields)
