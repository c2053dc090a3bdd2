"""The entry point: picks the command, and turns every failure into a message and an exit status."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

from grami import __version__
from grami.cli.parser import Parser
from grami.cli.status import BAD_INPUT, COMPLETE, INTERRUPTED, STOPPED
from grami.errors import GramiError
from grami.wording import printable_lines

# Each command is the module of its name, with `configure(parser)` and `execute(arguments)`.
COMMANDS = {
    "mine": "find the frequent patterns",
    "support": "count the support of one pattern",
    "match": "list the occurrences of one pattern",
    "info": "show what was read, and what was dropped",
    "convert": "save a graph as a cache that opens at once",
    "report": "make an HTML page, or another format, from a saved result",
}


def _explain_commands(words: Sequence[str]) -> NoReturn:
    """Answer a command line that starts with no command: with the help, the version or an error."""
    parser = Parser("grami", description="Find the patterns that recur in a labelled graph.")
    parser.add_argument("--version", action="version", version=f"grami {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command, purpose in COMMANDS.items():
        commands.add_parser(command, help=purpose)
    if not words:
        parser.exit(BAD_INPUT, parser.format_help())
    parser.parse_args(words)
    parser.error("give the command first")


def _dispatch(words: Sequence[str]) -> int:
    if words and words[0] in COMMANDS:
        name, words = words[0], words[1:]
        description = COMMANDS[name][0].upper() + COMMANDS[name][1:] + "."
        parser = Parser(f"grami {name}", description=description)
    elif "-f" in words:
        name, parser = "original", Parser("grami")
    else:
        _explain_commands(words)
    module = import_module(f"grami.cli.{name}")
    module.configure(parser)
    status: int = module.execute(parser.parse_command(words))
    sys.stdout.flush()
    return status


def _complain(message: object, status: int) -> int:
    print(printable_lines(f"grami: {message}"), file=sys.stderr)
    return status


def main(words: Sequence[str] | None = None) -> int:
    """Run a command line, and return its exit status."""
    try:
        return _dispatch(sys.argv[1:] if words is None else words)
    except SystemExit as request:
        return int(request.code or 0)
    except GramiError as error:
        return _complain(f"error: {error}", BAD_INPUT)
    except BrokenPipeError:
        return COMPLETE
    except OSError as error:
        return _complain(f"error: {error.filename or 'standard output'}: {error.strerror}.", BAD_INPUT)
    except MemoryError:
        return _complain("stopped by a lack of memory.", STOPPED)
    except KeyboardInterrupt:
        return _complain("interrupted.", INTERRUPTED)


def run() -> NoReturn:
    """The `grami` script."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(
            encoding=None if sys.stdout.isatty() else "utf-8", errors="backslashreplace", write_through=False
        )
    status = main()
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError):
            stream.flush()
    # Freeing a large lattice object by object can take seconds, and the system takes it all back at once.
    os._exit(status)
