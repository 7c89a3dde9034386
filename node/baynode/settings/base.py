"""The base of every section of a settings file, and the kinds of value that several share."""

import dataclasses
from typing import Annotated, Any, Literal, get_origin

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationInfo, field_validator

from baynode.common.errors import suggest

LEAST_NUMBER = 1e-9
"""A smaller one counts as zero. It would pass a check for "above zero", and then overflow whatever it divides."""


def _flushed(value: Any) -> Any:
    if isinstance(value, list):
        return [_flushed(each) for each in value]
    return 0.0 if isinstance(value, float) and abs(value) < LEAST_NUMBER else value


class Section(BaseModel):
    """Each field's docstring is its entry in the settings reference."""

    # Strict, because a relay should not guess what `pickup_a = true` means.
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False, defer_build=True)

    @field_validator("*", mode="before")
    @classmethod
    def _flush_to_zero(cls, value: Any) -> Any:
        return _flushed(value)

    @field_validator("*", mode="before")
    @classmethod
    def _fold_choice(cls, value: Any, info: ValidationInfo) -> Any:
        """Engineers write "POTT" and "IEC standard"."""
        field = cls.model_fields[info.field_name or ""]
        is_choice = get_origin(field.annotation) is Literal or any(isinstance(each, Choices) for each in field.metadata)
        return "-".join(value.lower().replace("_", " ").split()) if is_choice and isinstance(value, str) else value


class SettingError(ValueError):
    """A value that makes no sense beside the other settings. Whoever catches it adds the file and the section."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(cause)
        self.key = key


def _check_impedance(parts: list[float]) -> list[float]:
    if len(parts) != 2 or not 0 <= parts[0] <= 1e5 or not 1e-6 <= parts[1] <= 1e5:
        raise ValueError("must be [R, X] in ohms, with R zero or more and X above zero")
    return parts


Impedance = Annotated[list[float], AfterValidator(_check_impedance)]
Mode = Literal["on", "blocked", "test", "test/blocked", "off"]
Amperes = Annotated[float, Field(gt=0, le=1e6)]
Volts = Annotated[float, Field(gt=0, le=2e6)]
Kilovolts = Annotated[float, Field(gt=0, le=2000)]
Seconds = Annotated[float, Field(ge=0.01, le=1e6)]
Milliseconds = Annotated[float, Field(ge=0, le=3_600_000)]


@dataclasses.dataclass(frozen=True)
class Choices(AfterValidator):
    choices: tuple[str, ...]


def one_of(*choices: str) -> Choices:
    """Annotates a string whose choices come from a table, where `Literal` would repeat them."""

    def check(value: str) -> str:
        if value not in choices:
            raise ValueError(f'"{value}" is not a choice{suggest(value, choices, most_listed=len(choices))}')
        return value

    return Choices(check, choices)
