"""Where results go: to standard output, or to a file that is written whole or not at all."""

from __future__ import annotations

import os
import sys
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from grami.errors import OptionError

DEFAULT_FORMAT = "table"
_FORMAT_BY_ENDING = {"txt": "table", "ndjson": "jsonl", "json": "jsonl", "htm": "html"}


def choose_format(given: str | None, path: str | None, formats: Collection[str], default: str = DEFAULT_FORMAT) -> str:
    """The format that was asked for, or else the one that the file's ending names, or else the default."""
    if given is not None:
        return given
    ending = os.path.splitext(path or "")[1][1:].lower()
    name = _FORMAT_BY_ENDING.get(ending, ending) or default
    if name not in formats:
        raise OptionError(f"The ending of {path} names no format. Add --format {'|'.join(formats)}.")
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


@contextmanager
def destination(path: str | None, inputs: Iterable[object]) -> Iterator[TextIO]:
    """A stream to `path`, or to standard output. The file appears only if the block ends without an error.

    Raises OptionError if it cannot be written, or is among `inputs`. Those that are not paths are ignored.
    """
    if path is None or path == "-":
        yield sys.stdout
        sys.stdout.flush()
        return
    if not path:
        raise OptionError("The name of the output file is empty. Give a name, or - for standard output.")
    spare_inputs(path, inputs)
    # A pipe or a device cannot be replaced, only written to.
    in_place = os.path.exists(path) and not os.path.isfile(path)
    target = path if in_place else os.path.realpath(path)
    draft = target if in_place else os.path.join(os.path.dirname(target), f".grami-{os.urandom(6).hex()}.part")
    try:
        with open(draft, "w" if in_place else "x", encoding="utf-8", errors="backslashreplace", newline="") as stream:
            yield stream
        if not in_place:
            with suppress(OSError):
                os.chmod(draft, os.stat(target).st_mode)
            os.replace(draft, target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OptionError(f"Cannot write {path}: {error.strerror}. Check the folder and the free space.") from None
    finally:
        if not in_place:
            with suppress(OSError):
                os.unlink(draft)
