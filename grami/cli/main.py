"""The entry point: picks the command, and turns every failure into a message and an exit status."""

from __future__ import annotations

import errno
import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

from grami import __version__
from grami.cli.parser import Parser
from grami.cli.signals import signals
from grami.cli.status import BAD_INPUT, COMPLETE, INTERRUPTED, SIGNALLED, STOPPED
from grami.cli.streams import prepare_streams
from grami.errors import GramiError, OutOfMemoryError, memory_errors_in_imports
from grami.wording import printable_lines

_OBJECTS_BETWEEN_COLLECTIONS = 50_000
# Each command is the module of its name, with `configure(parser)` and `execute(arguments)`.
COMMANDS = {
    "mine": "find the frequent patterns",
    "motifs": "find the patterns that chance does not explain",
    "predict": "give the likeliest labels of the nodes that have none, with reasons",
    "census": "count every small pattern, in the graph or through each node",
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


def _conclude(words: Sequence[str]) -> int:
    """Run a command line, and return its exit status. An error outranks a signal, since then nothing was written."""
    try:
        with signals.undisguised(), memory_errors_in_imports():
            status = _dispatch(words)
    except SystemExit as request:
        status = int(request.code or 0)
    except OutOfMemoryError as error:
        status = _complain(error, STOPPED)
    except GramiError as error:
        return _complain(f"error: {error}", BAD_INPUT)
    except BrokenPipeError:
        status = COMPLETE
    except OSError as error:
        status = _complain(f"error: {error.filename or 'standard output'}: {error.strerror}.", BAD_INPUT)
        # A terminal that has hung up refuses output, which is no fault of the input.
        if error.errno != errno.EIO:
            return status
    except MemoryError:
        status = _complain("stopped by a lack of memory.", STOPPED)
    except KeyboardInterrupt:
        status = _complain(f"stopped by {signals.reason}.", INTERRUPTED)
    return status if signals.first is None else SIGNALLED + signals.first


def main(words: Sequence[str] | None = None) -> int:
    """Run a command line within this process, and return its exit status."""
    with signals.handled():
        return _conclude(sys.argv[1:] if words is None else words)


def run() -> NoReturn:
    """The `grami` script."""
    prepare_streams()
    # Loading the command makes many objects and no garbage, so collections at the usual rate would only slow the start.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # NumPy's BLAS starts a thread for each core on import, and ends the process if it cannot.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with signals.handled():
        status = _conclude(sys.argv[1:])
        signals.redirect(lambda _: None)
        for stream in (sys.stdout, sys.stderr):
            with suppress(OSError, KeyboardInterrupt):
                stream.flush()
        # Freeing a large lattice object by object can take seconds, and the system takes it all back at once.
        os._exit(status)
