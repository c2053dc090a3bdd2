# Both commands set up .venv on first use. They need Python 3.11 or later and a C++20 compiler.
PYTHON ?= python3
BIN := .venv/bin
BUILD_INPUTS := pyproject.toml CMakeLists.txt $(wildcard grami/_kernel/*.hpp grami/_kernel/*/*.[ch]pp grami/_kernel/*/*/*.[ch]pp)

.PHONY: demo test lint

demo: .venv/has-grami
	$(BIN)/grami mine examples/collaboration.lg --support 4 --exact-support

test: .venv/has-tools
	$(BIN)/python -m pytest

lint: .venv/has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/has-grami: $(BUILD_INPUTS) | $(BIN)/python
	@echo "Compiling the kernel, which takes a few minutes the first time."
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/has-tools: $(BUILD_INPUTS) | $(BIN)/python
	@echo "Installing the test tools and compiling the kernel, which takes a few minutes the first time."
	$(BIN)/python -m pip install --quiet --editable ".[test,lint]"
	@touch $@ .venv/has-grami
