"""Keeps the clock for a run, and stops it from inside any long step."""

from __future__ import annotations

import math
import time
from collections.abc import Callable


class Stop(Exception):
    """Ends a run early. What was found is kept. `reason` finishes the sentence "Stopped by ..."."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


class Watch:
    """Long steps call `check` several times a second. `observer` then hears of the progress, which is kept here."""

    def __init__(self, time_limit: float | None = None) -> None:
        self.started = time.monotonic()
        self.observer: Callable[[Watch], None] | None = None
        self.stage = "preparing"
        self.candidates = 0
        self.taken = 0
        self.in_doubt = 0
        self.found = 0
        self._deadline = math.inf
        self._reason = ""
        if time_limit is not None:
            self.stop_in(time_limit, "the time limit")

    def stop_in(self, seconds: float, reason: str) -> None:
        """Make `check` raise Stop after so long, unless an earlier stop is due. Safe in a signal handler."""
        deadline = time.monotonic() + seconds
        if deadline < self._deadline:
            self._reason, self._deadline = reason, deadline

    def begin(self, stage: str, candidates: int = 0) -> None:
        """Note that a stage with so many candidates starts."""
        self.stage, self.candidates, self.taken, self.in_doubt = stage, candidates, 0, 0

    def check(self) -> None:
        """Raise Stop if the run is to end."""
        if time.monotonic() >= self._deadline:
            raise Stop(self._reason)
        if self.observer is not None:
            self.observer(self)
