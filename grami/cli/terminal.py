"""The width of the terminal, without `shutil`, whose import would slow every start."""

from __future__ import annotations

import os
from typing import TextIO

_USUAL_COLUMNS = 80


def columns_of(stream: TextIO) -> int:
    """How many characters fit on a line of the stream's terminal, or the usual number if it has none."""
    try:
        return os.get_terminal_size(stream.fileno()).columns or _USUAL_COLUMNS
    except (OSError, ValueError):
        return _USUAL_COLUMNS
