"""The hidden `.part` file in which an output is written until it is complete.

Its run holds a lock on it. So one that is not locked was left by a run that was killed.
"""

from __future__ import annotations

import os
import re
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import suppress

from grami.runtime.locks import try_lock

# Windows needs no lock, as it lets nobody delete a file that is open. Nor can an open file be renamed there.
_NEEDS_LOCKS = sys.platform != "win32"
_RANDOM_BYTES = 4
# A killed run keeps its lock until the system has freed its memory, and a script may start the next run before that.
_SECONDS_TO_DIE = 0.5
# Leaves room for the rest within the 255 bytes of a file's name.
_MOST_CHARACTERS = 50


def _prefix(target: str) -> str:
    """How the paths of this output's part files begin. The checksum tells apart long names that begin alike."""
    folder, name = os.path.split(target)
    return os.path.join(folder, f".{name[:_MOST_CHARACTERS]}.{zlib.crc32(os.fsencode(name)):08x}")


def part_files_of(target: str) -> Iterator[str]:
    """The paths of the part files that other runs to this output have made, alive or dead."""
    folder, prefix = os.path.split(_prefix(target))
    is_part = re.compile(rf"{re.escape(prefix)}[0-9a-f]{{{2 * _RANDOM_BYTES}}}\.part").fullmatch
    with suppress(OSError):
        yield from (os.path.join(folder, name) for name in filter(is_part, os.listdir(folder)))


def remove_abandoned(paths: list[str]) -> None:
    """Delete these part files, except those whose runs are alive or of which that cannot be told."""
    deadline = time.monotonic() + _SECONDS_TO_DIE
    while (paths := list(filter(_is_held, paths))) and time.monotonic() < deadline:
        time.sleep(0.02)


def _is_held(path: str) -> bool:
    """Whether a run holds the part file. If none does, it is deleted."""
    with suppress(OSError):
        if not _NEEDS_LOCKS:
            os.unlink(path)
        elif os.path.isfile(path):
            with open(path, "rb") as file:
                if not try_lock(file.fileno(), shared=True):
                    return True
                os.unlink(path)
    return False


class PartFile:
    """A part file of `target`. Open it with `create` as the opener, and always call `discard` in the end."""

    def __init__(self, target: str) -> None:
        self._target = target
        self._path = ""
        # A second descriptor keeps the lock between the closing of the stream and the rename.
        self._lock: int | None = None

    def create(self, _: str, flags: int) -> int:
        """Make and lock the file, and return its descriptor."""
        while True:
            self._path = f"{_prefix(self._target)}{os.urandom(_RANDOM_BYTES).hex()}.part"
            descriptor = os.open(self._path, flags | os.O_EXCL, 0o666)
            if not _NEEDS_LOCKS or self._claim(descriptor):
                return descriptor
            os.close(descriptor)

    def _claim(self, descriptor: int) -> bool:
        """Lock the new file. False if another run took it for an abandoned one, in the moment before the lock."""
        with suppress(OSError):  # Where there are no locks, no run deletes another's file.
            if not try_lock(descriptor) or not os.path.exists(self._path):
                return False
            self._lock = os.dup(descriptor)
        return True

    def is_empty(self) -> bool:
        """Whether nothing has been written."""
        return not os.path.getsize(self._path)

    def publish(self, path: str) -> None:
        """Give the file its final name, and the permissions of a file that it replaces."""
        with suppress(OSError):
            os.chmod(self._path, os.stat(path).st_mode)
        os.replace(self._path, path)

    def discard(self) -> None:
        """Delete the file, unless it was published."""
        with suppress(OSError):
            os.unlink(self._path)
        if self._lock is not None:
            os.close(self._lock)
