"""A transformer's vector group, as on its rating plate."""

import dataclasses
import re

from baynode.settings.base import SettingError

_WINDING = r"(D|YN?|ZN?|A)(\d{1,2})?"


@dataclasses.dataclass(frozen=True)
class Connection:
    connection: str  # Y, D or Z
    earthed: bool
    clock: int  # it lags the first winding by this many times 30°


def parse_vector_group(text: str) -> list[Connection]:
    """Such as YNd11 or YNa0d1, in any case. Raises SettingError."""
    spelled = re.sub(r"[\s,+()/-]", "", text).upper()
    found = re.findall(_WINDING, spelled) if re.fullmatch(f"(?:{_WINDING}){{2,3}}", spelled, re.ASCII) else []
    if not found or found[0][1] or found[0][0] == "A" or not all(clock and int(clock) < 12 for _, clock in found[1:]):
        raise SettingError("vector_group", f'"{text}" is not a vector group like "YNd11", "Dyn5" or "YNyn0d1"')
    # The tapping of an autotransformer shares the first winding's star point.
    kinds = [found[0][0] if kind == "A" else kind for kind, _ in found]
    windings = [
        Connection(kind[0], "N" in kind, int(clock or 0)) for kind, (_, clock) in zip(kinds, found, strict=True)
    ]
    for each in windings[1:]:
        if each.clock % 2 != ((each.connection == "Y") != (windings[0].connection == "Y")):
            parity = "an even" if each.clock % 2 else "an odd"
            raise SettingError("vector_group", f'"{text}" cannot be built: that pair of windings has {parity} number')
    return windings
