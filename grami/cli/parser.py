"""argparse, with shorter usage and errors."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, HelpFormatter, Namespace
from collections.abc import Sequence
from functools import partial
from typing import Any, NoReturn

from grami.cli.status import BAD_INPUT
from grami.cli.terminal import columns_of
from grami.wording import printable, suggestion


class Parser(ArgumentParser):
    """Reports a mistake in a line or two, not under a screenful of usage."""

    def __init__(self, prog: str, **settings: Any) -> None:
        formatter = partial(HelpFormatter, width=columns_of(sys.stdout) - 2)
        super().__init__(prog, formatter_class=formatter, allow_abbrev=False, **settings)

    def parse_command(self, words: Sequence[str]) -> Namespace:
        """`parse_args` for one command. The error for a misspelt flag names the nearest one."""
        # The help lists every flag anyway, so its usage line names only what must be given.
        required = [" ".join([*each.option_strings, str(each.metavar)]) for each in self._actions if each.required]
        self.usage = " ".join([self.prog, *required, "[options]"])
        arguments, unknown = self.parse_known_args(words)
        for word in unknown:
            if word.startswith("--"):
                flag = word.partition("=")[0]
                self.error(f"there is no flag {flag}.{suggestion(flag, self._option_string_actions)}")
        if unknown:
            self.error(f"unrecognized arguments: {' '.join(unknown)}")
        return arguments

    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: error: {printable(message)}\nSee {self.prog} --help.\n")
