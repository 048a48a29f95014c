"""Reading the mappings of a spec: forgiving about spelling, strict about meaning."""

import math
import re
from collections.abc import Collection, Mapping
from numbers import Real
from typing import Any, cast

from arraysynth._checks import InputError, require, require_between, require_count, require_known


def plain(word: object) -> str:
    """`Max FNBW (deg)` -> `max_fnbw_deg`."""
    return "_".join(re.findall(r"[^\W_]+", str(word).lower()))


def as_number(name: str, value: Any) -> float:
    """A finite number, also from text with a typographic minus or a decimal comma."""
    if isinstance(value, str):
        text = value.strip().replace("\N{MINUS SIGN}", "-")
        require(
            not re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", text),
            f"{name}: the comma in {value!r} is ambiguous",
        )
        if re.fullmatch(r"[+-]?([0-9]+[.,]?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", text):
            value = float(text.replace(",", "."))
    usable = (
        isinstance(value, Real)
        and not isinstance(value, bool)
        and -1e300 < cast(float, value) < 1e300
    )
    require(usable, f"{name} must be a number, not {value!r:.60}")
    return float(value)


def as_count(name: str, value: Any, low: int = 1, high: float = 1e18) -> int:
    number = as_number(name, value)
    require_count(name, int(number) if number.is_integer() else number, low)
    require(number <= high, f"{name} must be at most {high:,.0f}, not {number:,.0f}")
    return int(number)


class Section:
    """A mapping that may hold only the `known` keys. `name` is its place in the spec, for messages."""

    def __init__(self, name: str, content: Any, known: Collection[str]) -> None:
        if not isinstance(content, Mapping | None):
            raise InputError(
                f"{name or 'the spec'} must be a mapping of keys to values, not {content!r:.60}"
            )
        self._prefix = f"{name}." if name else ""
        self._values: dict[str, Any] = {}
        for key, value in (content or {}).items():
            require_known(f"key in {name or 'the spec'}:", plain(key), known)
            require(plain(key) not in self._values, f"{self.path(plain(key))} is given twice")
            if value is not None:
                self._values[plain(key)] = value

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def path(self, key: str) -> str:
        return self._prefix + key

    def get(self, key: str, default: Any = None) -> Any:
        return self._values.get(key, default)

    def need(self, key: str) -> Any:
        require(key in self, f"{self.path(key)} is missing")
        return self._values[key]

    def items(self, key: str) -> list[Any]:
        """A list, of which a lone value is the only item."""
        value = self.get(key, [])
        return list(value) if isinstance(value, list | tuple | range) else [value]

    def number(self, key: str, low: float, high: float = math.inf, default: Any = None) -> Any:
        if key not in self:
            return default
        value = as_number(self.path(key), self.get(key))
        require_between(self.path(key), value, low, high)
        return value

    def count(self, key: str, low: int, high: float, default: Any = None) -> Any:
        return as_count(self.path(key), self.get(key), low, high) if key in self else default

    def choice(self, key: str, known: Collection[str], default: Any = None) -> Any:
        if key not in self:
            return default
        require_known(self.path(key), plain(self.get(key)), known)
        return plain(self.get(key))

    def flag(self, key: str, default: bool) -> bool:
        require(isinstance(self.get(key, default), bool), f"{self.path(key)} must be true or false")
        return bool(self.get(key, default))

    def section(self, key: str, *known: str) -> "Section":
        return Section(self.path(key), self.get(key), known)

    def sections(self, key: str, *known: str) -> list["Section"]:
        require(len(self.items(key)) <= 100, f"{self.path(key)} has more than 100 entries")
        return [
            Section(f"{self.path(key)}[{n}]", item, known)
            for n, item in enumerate(self.items(key), 1)
        ]
