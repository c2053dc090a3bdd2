"""A checkpoint's folder: a header that says what run it belongs to, and a log that only grows.

The header is JSON, and is put in place by a rename. The log is a series of frames: the length and the CRC-32 of the
payload as little-endian uint32, and then the payload. A frame that was cut short fails its CRC and is dropped, so
each write counts whole or not at all.
"""

from __future__ import annotations

import json
import os
import struct
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from typing import Any, BinaryIO

from grami.errors import InputError, OptionError

VERSION = 1
_HEADER, _LOG, _LOCK = "grami-checkpoint.json", "grami-checkpoint.log", "grami-checkpoint.lock"
_FRAME = struct.Struct("<II")
_SECONDS_BETWEEN_SYNCS = 2


def _lock(file: BinaryIO) -> None:
    """Lock a file, or raise OSError. The system lifts the lock when the process ends, however it ends."""
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)


class Journal:
    """Opens or starts the checkpoint of the run that `identity` describes. Any other is refused, and not touched."""

    def __init__(self, folder: str, identity: dict[str, Any]) -> None:
        self._folder = folder
        self._identity = json.loads(json.dumps(identity))
        self._next_sync = time.monotonic() + _SECONDS_BETWEEN_SYNCS
        try:
            with ExitStack() as files:
                self._has_header()  # Refuses another run's folder before anything is made in it.
                os.makedirs(folder, exist_ok=True)
                self._take(files.enter_context(open(self._path(_LOCK), "ab")))
                if not self._has_header():
                    self._start()
                self._log = files.enter_context(open(self._path(_LOG), "a+b", buffering=0))
                self._files = files.pop_all()
        except OSError as error:
            raise OptionError(
                f"Cannot keep a checkpoint in {folder}: {error.strerror}. Choose another folder."
            ) from None

    def _path(self, name: str) -> str:
        return os.path.join(self._folder, name)

    def _take(self, lock: BinaryIO) -> None:
        try:
            _lock(lock)
        except (BlockingIOError, PermissionError):
            raise OptionError(f"Another run is using the checkpoint {self._folder}. Wait, or choose another.") from None

    def _refusal(self, problem: str) -> InputError:
        return InputError(
            f"The checkpoint {self._folder} {problem}. It is untouched; choose another folder to start anew."
        )

    def _has_header(self) -> bool:
        """Whether the checkpoint has been started. Raises InputError if it is damaged, or is of another run."""
        try:
            with open(self._path(_HEADER), "rb") as file:
                header = json.load(file)
            if header["version"] > VERSION:
                raise self._refusal(f"has the format version {header['version']}, which needs a newer grami")
            graph, options = header["graph"], dict(header["options"])
        except FileNotFoundError:
            if os.path.exists(self._path(_LOG)):
                raise self._refusal(f"has lost its {_HEADER}") from None
            return False
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, RecursionError):
            raise self._refusal(f"has a damaged {_HEADER}") from None
        now = self._identity["options"]
        for name in sorted(options.keys() | now.keys()):
            if options.get(name) != now.get(name):
                values = (json.dumps(side[name]) if name in side else "not given" for side in (options, now))
                raise self._refusal("is from other options: {} was {}, and is now {}".format(name, *values))
        if graph != self._identity["graph"]:
            raise self._refusal("is from another graph, or from the same file read in another way")
        return True

    def _start(self) -> None:
        """Write the header, whole or not at all."""
        draft = self._path(_HEADER + ".part")
        with open(draft, "w", encoding="utf-8") as file:
            json.dump({"version": VERSION, **self._identity}, file, indent=1)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, self._path(_HEADER))

    def frames(self) -> Iterator[bytes]:
        """The payloads so far. Read them all before appending, since that also cuts off a broken end."""
        size, whole = os.fstat(self._log.fileno()).st_size, 0
        with open(self._path(_LOG), "rb") as log:
            while size - whole >= _FRAME.size:
                length, checksum = _FRAME.unpack(log.read(_FRAME.size))
                if not 0 < length <= size - whole - _FRAME.size or zlib.crc32(payload := log.read(length)) != checksum:
                    break
                whole += _FRAME.size + length
                yield payload
        if whole < size:
            self._log.truncate(whole)

    def append(self, payload: bytes) -> None:
        """Add a frame. It outlives the process at once, and a power cut within seconds. Raises OSError."""
        unwritten = memoryview(_FRAME.pack(len(payload), zlib.crc32(payload)) + payload)
        while unwritten:
            unwritten = unwritten[self._log.write(unwritten) :]
        if time.monotonic() >= self._next_sync:
            os.fsync(self._log.fileno())
            self._next_sync = time.monotonic() + _SECONDS_BETWEEN_SYNCS

    def close(self) -> None:
        """Let another run have the checkpoint."""
        with suppress(OSError):
            os.fsync(self._log.fileno())
        self._files.close()
