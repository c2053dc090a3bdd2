"""The names that `grami` exports."""

import ast
import inspect

import pytest

import grami


def test_type_checkers_see_the_names_that_are_exported():
    imports = [node for node in ast.walk(ast.parse(inspect.getsource(grami))) if isinstance(node, ast.ImportFrom)]
    seen = {alias.asname: node.module for node in imports for alias in node.names if alias.asname}
    assert seen == {name: getattr(grami, name).__module__ for name in grami.__all__}


@pytest.mark.parametrize("name", [name for name in grami.__all__ if inspect.isfunction(getattr(grami, name))])
def test_a_public_function_has_an_example(name):
    assert ">>> " in getattr(grami, name).__doc__
