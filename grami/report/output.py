"""Where results go: to standard output, or to a file that is written completely or not at all."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from itertools import chain, count
from typing import TextIO

from grami.errors import OptionError, OutOfMemoryError
from grami.report.part_file import PartFile, part_files_of, remove_abandoned
from grami.runtime.memory import reserve

DEFAULT_FORMAT = "table"
_FORMAT_BY_ENDING = {"txt": "table", "ndjson": "jsonl", "json": "jsonl", "htm": "html"}


def choose_format(given: str | None, path: str | None, formats: Collection[str], default: str = DEFAULT_FORMAT) -> str:
    """The format that was asked for, or else the one that the file's extension implies, or else the default."""
    if given is not None:
        return given
    ending = os.path.splitext(path or "")[1][1:].lower()
    name = _FORMAT_BY_ENDING.get(ending, ending) or default
    if name not in formats:
        raise OptionError(f"The extension of {path} is not that of a format. Add --format {'|'.join(formats)}.")
    return name


def _is_input(path: str, source: object) -> bool:
    """Whether `path` is the file `source`, lies in the folder `source`, or is what standard input reads."""
    if not isinstance(source, str | os.PathLike) or not os.path.exists(path):
        return False
    with suppress(OSError):
        if source == "-":
            return os.path.isfile(path) and os.path.samestat(os.stat(path), os.fstat(0))
        if os.path.isdir(source):
            return os.path.samefile(os.path.dirname(os.path.realpath(path)), source)
        return os.path.samefile(path, source)
    return False


def spare_inputs(path: str | None, inputs: Iterable[object]) -> None:
    """Raise OptionError if the output is among `inputs`. Some are known only once the graph is read."""
    if path is not None and path != "-" and any(_is_input(path, source) for source in inputs):
        raise OptionError(f"{path} is an input of this run, and grami never writes over one. Choose another name.")


def unused_name(stem: str, ending: str) -> str:
    """A path that no file has: such as result.jsonl, or else result-2.jsonl."""
    paths = chain([stem + ending], (f"{stem}-{number}{ending}" for number in count(2)))
    return next(path for path in paths if not os.path.lexists(path))


def file_of(out: TextIO) -> str | None:
    """The path of the file that a stream from `destination` will become; None for standard output or a device."""
    path = None if out is sys.stdout else getattr(out, "name", None)
    return path if isinstance(path, str) and not _is_special(path) else None


def _is_special(path: str) -> bool:
    """Whether this is a pipe or a device, which cannot be replaced, only written to."""
    return os.path.exists(path) and not os.path.isfile(path)


def _open(path: str, opener: Callable[[str, int], int] | None = None) -> TextIO:
    return open(path, "w", encoding="utf-8", errors="backslashreplace", newline="", opener=opener)


@contextmanager
def destination(path: str | None, inputs: Iterable[object], *, keep_partial: bool = True) -> Iterator[TextIO]:
    """A stream to `path`, or to standard output. The file appears only if the block ends without an error.

    Raises OptionError if it cannot be written, or is among `inputs`. Those that are not paths are ignored. If memory
    runs out, `keep_partial` keeps what was written under another name, which an OutOfMemoryError gives.
    """
    if path is None or path == "-":
        if not sys.stdout.writable():
            raise OptionError("Standard output is closed. Name a file for the output.")
        yield sys.stdout
        sys.stdout.flush()
        return
    if not path:
        raise OptionError("The name of the output file is empty. Give a name, or - for standard output.")
    inputs = list(inputs)
    spare_inputs(path, inputs)
    try:
        with _open(path) if _is_special(path) else _replacing(path, inputs, keep_partial) as stream:
            yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OptionError(f"Cannot write {path}: {error.strerror}. Check the folder and the free space.") from None


@contextmanager
def _replacing(path: str, inputs: list[object], keep_partial: bool) -> Iterator[TextIO]:
    """A stream to a part file, which takes the place of `path` at the end."""
    target = os.path.realpath(path)
    others = [other for other in part_files_of(target) if not any(_is_input(other, source) for source in inputs)]
    remove_abandoned(others)
    part = PartFile(target)
    try:
        with _open(path, part.create) as stream, reserve() if keep_partial else nullcontext():
            yield stream
        part.publish(target)
    except MemoryError as error:
        if not keep_partial or isinstance(error, OutOfMemoryError) or part.is_empty():
            raise
        stem, ending = os.path.splitext(path)
        part.publish(kept := unused_name(f"{stem}.partial", ending))
        raise OutOfMemoryError(f"Memory ran out while {path} was written. What was written is in {kept}.") from None
    finally:
        part.discard()
