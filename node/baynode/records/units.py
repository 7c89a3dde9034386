"""The spellings of amperes and volts that recorders use."""

import re

from baynode.records.record import Quantity

# Cyrillic А and В look like Latin A and B, and writers mix the two alphabets.
_BASES: dict[Quantity, str] = {
    "current": "a|а|amps?|amp[eè]res?|ампер|安培?",
    "voltage": "v|в|volts?|вольт|伏特?|(?<=к)b",
}
_PREFIXES = {1.0: "", 1e3: "k|к|kilo|кило|千", 1e-3: "m|м|milli|毫", 1e-6: "u|μ|мк"}
_QUALIFIERS = "rms|peak|pk|ac|dc|prim?|primary|sec|secondary"


def interpret_unit(unit: str) -> tuple[Quantity | None, float]:
    """What the unit measures, and the factor to amperes or volts. Any other unit gives (None, 1)."""
    bare = re.sub(r"[\s()\[\]._]", "", unit)
    if bare.startswith("MV"):
        return None, 1.0  # megavolts, or millivolts in capitals: a guess could be out by 10⁹
    for quantity, base in _BASES.items():
        for factor, prefix in _PREFIXES.items():
            if re.fullmatch(f"({prefix})({base})({_QUALIFIERS})?", bare.casefold()):
                return quantity, factor
    return None, 1.0
