"""Declares an option once. Its keyword, flag, default, check and help all derive from that declaration.

This stands in for `dataclasses`, whose import takes longer than a small mining run.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, NamedTuple, Self

from grami.errors import OptionError
from grami.wording import suggestion

Parser = Callable[[Any], Any]
"""Turns a flag's text or a Python value into the option's value, or raises ValueError with what it should be."""


class Option(NamedTuple):
    """One declared option. Without a `metavar` its flag is a switch."""

    default: Any
    parse: Parser
    help: str
    metavar: str | None
    short: str | None
    repeatable: bool
    flag: bool


def option(
    default: Any,
    parse: Parser,
    help: str,
    metavar: str | None = None,
    *,
    short: str | None = None,
    repeatable: bool = False,
    flag: bool = True,
) -> Any:
    """Declare an attribute of an `Options` class. With `flag=False` the command line does not offer it."""
    return Option(default, parse, help, metavar, short, repeatable, flag)


def flag_of(name: str) -> str:
    """The command-line spelling of an option's name."""
    return "--" + name.replace("_", "-")


class Options:
    """A checked set of keyword options. None stands for an option's default."""

    declared: ClassVar[dict[str, Option]] = {}

    def __init_subclass__(cls) -> None:
        own = {name: value for name, value in vars(cls).items() if isinstance(value, Option)}
        cls.declared = cls.declared | own
        for name, declaration in own.items():
            setattr(cls, name, declaration.default)

    def __init__(self, **values: Any) -> None:
        for name, value in values.items():
            if name not in self.declared:
                raise OptionError(f"There is no option {name!r}.{suggestion(name, self.declared)}")
            if value is not None:
                setattr(self, name, self._parsed(name, value))
        self.check()

    def _parsed(self, name: str, value: Any) -> Any:
        declaration = self.declared[name]
        try:
            return declaration.parse(value)
        except (ValueError, TypeError) as error:
            if type(error) is not ValueError and isinstance(error, ValueError):
                raise
            title = f"{flag_of(name)} ({name})" if declaration.flag and "_" in name else name
            raise OptionError(f"{title} cannot be {value!r}: {error}.") from None

    def check(self) -> None:
        """Raise OptionError if the options do not go together."""

    @classmethod
    def take(cls, values: dict[str, Any]) -> Self:
        """Remove this class's options from `values`, and return them checked."""
        return cls(**{name: values.pop(name) for name in cls.declared if name in values})

    def given(self) -> Mapping[str, Any]:
        """The options that differ from their defaults."""
        declared = self.declared
        return {
            name: value for name, value in vars(self).items() if name in declared and value is not declared[name][0]
        }

    def replace(self, **changes: Any) -> Self:
        """A copy with some options changed. Every parser accepts its own results."""
        return type(self)(**{**self.given(), **changes})

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in self.given().items())})"


def switch(value: Any) -> bool:
    """Parse an on-or-off option."""
    if value not in (True, False):
        raise ValueError("give True or False")
    return bool(value)


def unchanged(value: Any) -> Any:
    """Accept any value."""
    return value


def whole_number(lowest: int, highest: int | None = None) -> Parser:
    """A parser of integers in a range."""
    wanted = f"give a whole number {f'of {lowest} or more' if highest is None else f'from {lowest} to {highest}'}"

    def parse(value: Any) -> int:
        try:
            number = int(str(value))
        except ValueError:
            raise ValueError(wanted) from None
        if number < lowest or (highest is not None and number > highest):
            raise ValueError(wanted)
        return number

    return parse


def real_number(wanted: str = "a number", accept: Callable[[float], bool] = math.isfinite) -> Parser:
    """A parser of the finite numbers that `accept` allows, which `wanted` describes."""

    def parse(value: Any) -> float:
        try:
            number = float(str(value))
        except ValueError:
            number = math.nan
        if not (math.isfinite(number) and accept(number)):
            raise ValueError(f"give {wanted}")
        return number

    return parse


def one_of(*choices: str) -> Parser:
    """A parser of one name among `choices`. An underscore may stand for a hyphen."""

    def parse(value: Any) -> str:
        name = str(value).replace("_", "-").lower()
        if name not in choices:
            raise ValueError(f"choose from {', '.join(choices)}")
        return name

    return parse
