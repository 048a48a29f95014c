"""Refusing bad input with a message that names the cause."""

import difflib
import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from numbers import Integral, Real


class InputError(ValueError):
    """The caller's input is wrong. The command line prints the message and exits with 2."""


@contextmanager
def errors_in(place: object) -> Iterator[None]:
    """Put `place`, such as a file's path, before the message of any `InputError` in the block."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def require(condition: object, message: str) -> None:
    if not condition:
        raise InputError(message)


def require_count(name: str, value: object, minimum: int = 1) -> None:
    require(
        isinstance(value, Integral) and not isinstance(value, bool) and int(value) >= minimum,
        f"{name} must be a whole number of at least {minimum}, not {value!r}",
    )


def require_between(name: str, value: object, low: float, high: float = math.inf) -> None:
    span = f"of at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
    require(
        isinstance(value, Real) and math.isfinite(value) and low <= float(value) <= high,
        f"{name} must be a number {span}, not {value!r}",
    )


def require_positive(name: str, value: object) -> None:
    require(
        isinstance(value, Real) and 0 < float(value) < math.inf,
        f"{name} must be a positive number, not {value!r}",
    )


def require_known(kind: str, name: object, known: Collection[str]) -> None:
    """Refuse a name that is not in `known`, and offer the nearest one."""
    if isinstance(name, str) and name in known:
        return
    nearest = difflib.get_close_matches(str(name), list(known), n=1, cutoff=0.0)
    hint = f"; the nearest is {nearest[0]!r}" if nearest else ""
    choices = f" (choose from {', '.join(known)})" if 1 < len(known) <= 12 else ""
    raise InputError(f"unknown {kind} {name!r}{hint}{choices}")
