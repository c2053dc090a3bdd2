"""Imports run one way: each package uses only those below it, and no modules import each other in a circle.

Every import counts: at the top of a file, within a function, for type checking alone, or by `import_module`.
"""

import ast
import re
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

PACKAGE = Path(__file__).resolve().parent.parent / "grami"
# From the bottom up. `__init__` offers the public names, and so stands above all that defines them.
LAYERS = [
    *("errors", "wording", "extras", "declare", "machine"),
    *("_kernel", "graph", "patterns", "io", "csp", "optimizations", "measures", "mining", "report"),
    *("api", "ask", "sklearn", "__init__", "cli", "__main__"),
]
# Pattern's methods hand over to the modules that write and draw it, which import it in turn.
MAY_CLOSE_A_CIRCLE = "grami.patterns.pattern"


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")


FILES = {module_name(path): path for path in PACKAGE.rglob("*.py*") if path.suffix in (".py", ".pyi")}


def mentions(source, package):
    """The dotted names that the source imports. Any text like "grami.io.lg" may reach `import_module`."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            # A plain `import grami` is judged by what is then taken from it.
            yield from (alias.name for alias in node.names if alias.name != "grami" or alias.asname)
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", None) == "grami":
            yield f"grami.{node.attr}"
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Constant) and re.fullmatch(r"grami\.[\w.]+", str(node.value)):
            # "grami.Graph" in a message, or the file name "grami.log", is no module.
            yield from {node.value.rstrip(".")} & FILES.keys()


def imported(source, package):
    """The modules of grami that the source imports. The version is a constant that any layer may read."""
    modules = set()
    for name in mentions(source, package):
        if name.partition(".")[0] == "grami" and name != "grami.__version__":
            while name not in FILES:
                name = name.rpartition(".")[0]
            modules.add(name)
    return modules


def layer(module):
    return LAYERS.index((module + ".__init__").split(".")[1])


IMPORTS = {
    module: imported(path.read_text("utf-8"), module_name(path.parent / "__init__.py")) - {module}
    for module, path in FILES.items()
}


def test_no_package_imports_from_above():
    assert [(module, other) for module in IMPORTS for other in IMPORTS[module] if layer(other) > layer(module)] == []


def test_no_modules_import_each_other_in_a_circle():
    # A stub is never run, and the kernel's are parts of one module.
    run = {module: others for module, others in IMPORTS.items() if FILES[module].suffix == ".py"}
    assert "grami.cli.main" in TopologicalSorter(run | {MAY_CLOSE_A_CIRCLE: ()}).static_order()


def test_every_layer_exists():
    assert {layer(module) for module in FILES} == set(range(len(LAYERS)))


@pytest.mark.parametrize(
    ("source", "module"),
    [
        ("import grami.mining.run as run", "grami.mining.run"),
        ("def late():\n    from grami.mining.run import Run", "grami.mining.run"),
        ("if TYPE_CHECKING:\n    from grami.mining import run", "grami.mining.run"),
        ("from ..mining.run import Run", "grami.mining.run"),
        ("import_module('grami.mining.run')", "grami.mining.run"),
        ("import_module(f'grami.mining.{name}')", "grami.mining"),
        ("from grami import mine", "grami"),
        ("import grami\ngrami.mine(graph)", "grami"),
    ],
)
def test_every_kind_of_import_is_seen(source, module):
    assert imported(source, "grami.graph") == {module}
    assert layer(module) > layer("grami.graph")
