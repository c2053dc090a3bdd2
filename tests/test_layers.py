"""Imports run one way: each package uses only those below it."""

import ast
from pathlib import Path

import grami

# From the bottom up.
LAYERS = ["errors", "declare", "machine", "_kernel", "graph", "patterns", "io", "csp", "optimizations", "measures"]
LAYERS += ["mining", "report", "api", "ask", "sklearn", "cli"]


def imported_parts(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            names = [(prefix + alias.name).split(".") for alias in node.names]
            yield from (name[1] for name in names if name[0] == "grami" and name[1:] not in ([], ["__version__"]))


def test_no_package_imports_from_above():
    package = Path(grami.__file__).parent
    upward = [
        (str(path.relative_to(package)), part)
        for path in package.rglob("*.py")
        if not (own := path.relative_to(package).parts[0].removesuffix(".py")).startswith("__")
        for part in imported_parts(path)
        if LAYERS.index(part) > LAYERS.index(own)
    ]
    assert upward == []
