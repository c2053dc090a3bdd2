"""Reads constraints from a TOML or JSON file, or from a plain list of allowed node labels."""

from __future__ import annotations

import json
import os
import tomllib
from collections.abc import Mapping
from typing import Any

from grami.errors import InputError, OptionError
from grami.io.source import Source
from grami.patterns.constraints import Constraints
from grami.wording import suggestion

_KEYS = Constraints.names(in_file=True)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    keys = [key for key, _ in pairs]
    if len(set(keys)) < len(keys):
        raise ValueError(f"the key {max(keys, key=keys.count)!r} is given twice")
    return dict(pairs)


def _parse(name: str, text: str) -> Any:
    ending = os.path.splitext(name)[1].lower()
    lines = [line for line in map(str.strip, text.splitlines()) if line and not line.startswith("#")]
    if ending not in (".toml", ".json"):
        first = lines[0] if lines else ""
        ending = (
            ".json"
            if first.startswith("{")
            else ".toml"
            if first.partition("=")[0].strip() in _KEYS and "=" in first
            else ".txt"
        )
    try:
        # Numbers stay as they were typed, since 1.50 names the label "1.50" and not "1.5".
        if ending == ".json":
            return json.loads(text, parse_float=str, object_pairs_hook=_without_repeats)
        if ending == ".toml":
            return tomllib.loads(text, parse_float=str)
    except (ValueError, RecursionError) as error:
        language = ending[1:].upper()
        raise InputError(f"{name} is not valid {language}: {error}. Correct that; text needs double quotes.") from None
    if not lines:
        raise InputError(f"{name} names no label. List the allowed node labels, one a line.")
    return {"allow_node_labels": lines}


def _line_of(key: str, text: str) -> str:
    starts = (key, f'"{key}"', f"[{key}", f'{{"{key}"')
    return next((f", line {n}" for n, line in enumerate(text.splitlines(), 1) if line.strip().startswith(starts)), "")


def load_constraints(source: Any, encoding: str | None) -> Constraints:
    """The constraints in the file at `source`, or in a mapping with a file's keys."""
    if isinstance(source, Mapping):
        return Constraints(**source)
    if not isinstance(source, str | os.PathLike):
        raise OptionError(f"constraints cannot be {source!r}: give grami.Constraints, or the path of a file.")
    name = os.fsdecode(source)
    with Source(source, encoding) as file:
        text = file.whole_text()
    if not text.strip():
        raise InputError(f"{name} is empty. Put constraints in it, or leave --constraints out.")
    values = _parse(name, text)
    if not isinstance(values, dict):
        raise InputError(f'{name} must hold one object, such as {{"max_nodes": 6}}.')
    for key, value in values.items():
        where = name + _line_of(key, text)
        if key not in _KEYS:
            raise InputError(f"{where}: there is no constraint {key!r}.{suggestion(key, _KEYS)}")
        try:
            Constraints(**{key: value})
        except OptionError as error:
            raise InputError(f"{where}: {error}") from None
    return Constraints(**values)
