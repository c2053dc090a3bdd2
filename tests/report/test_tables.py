import csv
import io
import json
import re
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracle import cases

import grami
from grami import Found, Pattern
from grami.report.spreadsheet import cell
from grami.report.table import TERMINAL_ROWS
from grami.report.writers import WRITERS


class Terminal(io.StringIO):
    def isatty(self):
        return True


def written(result, name, out=None):
    out = out or io.StringIO()
    WRITERS[name](iter(result), result.summary, out)
    return out.getvalue()


def edge(label="B"):
    return Pattern(["A", label], [(0, 1, None)])


def test_csv_and_pandas_hold_the_same(contrast):
    rows, frame = list(csv.DictReader(io.StringIO(written(contrast, "csv")))), contrast.to_pandas()
    assert rows[1] == {
        "pattern": "(a:C)-[2]-(b:O)",
        "support": "2",
        "exact": "true",
        "bound": "exact",
        "nodes": "2",
        "edges": "1",
        "labels": '["C", "O"]',
        "graphs": '["g0", "g1"]',
        "class_counts_active": "2",
        "class_counts_0": "0",
        "chi_squared": "12.345",
        "examples": f'[["x", {2**70}], ["y z", 5]]',
        "example_graphs": '["g0", "g1"]',
    }
    assert list(frame.columns) == list(rows[1])
    assert frame.support.tolist() == [25, 2]
    assert frame.loc[1, ["labels", "graphs", "chi_squared"]].tolist() == [("C", "O"), ["g0", "g1"], 12.345]


def test_an_empty_result_keeps_its_columns(made):
    assert written(made(), "csv").strip().split(",") == list(made().to_pandas().columns) != []


def test_missing_pandas_is_explained(made, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(grami.GramiError, match="pip install pandas"):
        made().to_pandas()


@given(st.text(alphabet="=+-@\t\r\n ;,\"'a\\\x1b\uff1d", max_size=6))
def test_no_cell_is_a_formula(made, text):
    details = {"examples": [(text, "x")], "note": text, text or "empty": {"a": 1}}
    output = written(made(Found(edge(text), 3, "exact", details)), "csv")
    assert output.count("\n") == 2
    assert output.replace("\n", "").isprintable()
    for delimiter in ",;":
        for row in csv.reader(io.StringIO(output), delimiter=delimiter):
            assert not any(re.match(r"\s*[-=+@\uff1d]", each) for each in row)
    row = next(csv.DictReader(io.StringIO(output)))
    assert (json.loads(row["labels"]), json.loads(row["examples"])) == (["A", text], [[text, "x"]])


def test_numbers_stay_numbers():
    assert [cell(value) for value in (-1, -0.5, None, "-1")] == [-1, -0.5, None, "'-1"]


def test_the_table_is_aligned_and_marks_bounds(made):
    result = made(*(Found(edge(), *each) for each in [(5, "lower"), (1234567, "exact"), (80, "upper")]))
    assert written(result, "table").splitlines() == [
        "   support  nodes  edges  pattern",
        "        ≥5      2      1  (a:A)--(b:B)",
        "   1234567      2      1  (a:A)--(b:B)",
        "       ≤80      2      1  (a:A)--(b:B)",
    ]


def test_the_table_shows_figures_and_examples(contrast):
    header, _, _, _, row, _, example = written(contrast, "table").splitlines()
    assert header.split()[3:] == ["class_counts_active", "class_counts_0", "chi_squared", "pattern"]
    assert row.split()[3:] == ["2", "0", "12.35", "(a:C)-[2]-(b:O)"]
    assert row.index("(") == header.index("pattern")
    assert example.strip() == 'a="y z" b=5 graph=g1'


def test_a_terminal_gets_the_best_rows_and_a_pipe_all(made):
    supports = [number * 37 % 100 for number in range(100)]
    result = made(*(Found(edge(), support, "exact") for support in supports))
    *rows, _, advice = written(result, "table", Terminal()).splitlines()[1:]
    assert [int(row.split()[0]) for row in rows] == sorted(supports, reverse=True)[:TERMINAL_ROWS]
    assert f"best {TERMINAL_ROWS} of 100" in advice
    assert "-o patterns.csv" in advice
    assert [int(row.split()[0]) for row in written(result, "table").splitlines()[1:]] == supports


def test_a_terminal_gets_all_of_a_short_table_or_a_top_k(made):
    for result in made(*[edge()] * TERMINAL_ROWS), made(*[edge()] * 100, settings={"top_k": 100}):
        assert written(result, "table", Terminal()) == written(result, "table")


@pytest.mark.parametrize("name", ["table", "jsonl", "csv", "lg", "html"])
def test_no_format_holds_a_control_character(made, awkward_labels, name):
    found = [Found(edge(text), 3, "lower", {"examples": [(text, text)], "by": {text: 1}}) for text in awkward_labels]
    for each in found:
        assert written(made(each), name, Terminal()).replace("\n", "").isprintable()


def read_back(pattern, made, path):
    made(pattern).save(path)
    graph = grami.read(path, directed=pattern.directed)
    return grami.mine(graph, support=1, min_edges=len(pattern.edges))[0].pattern


@given(cases(several_labels=False))
def test_lg_reads_back(made, tmp_path_factory, case):
    pattern = grami.mine(case.to_networkx(), support=1, max_edges=4)[-1].pattern
    assert read_back(pattern, made, tmp_path_factory.getbasetemp() / "pattern.lg") == pattern


def test_lg_reads_back_any_text(made, awkward_labels, tmp_path):
    for text in [*awkward_labels, "7", "#", "%", "null", "é\\", "🧬\t🧬", None]:
        pattern = Pattern([text, text], [(0, 1, text)])
        assert read_back(pattern, made, tmp_path / "pattern.lg") == pattern


def test_save_checks_its_format_and_spares_the_input(examples, tmp_path):
    source = tmp_path / "graph.lg"
    source.write_bytes(before := (examples / "collaboration.lg").read_bytes())
    result = grami.mine(source, support=4, max_edges=1)
    for path, name in (source, None), (tmp_path / "a.xyz", None), (tmp_path / "a.csv", "xyz"):
        with pytest.raises(grami.GramiError):
            result.save(path, format=name)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]
    result.save(tmp_path / "a.xyz", format="csv")
    assert (tmp_path / "a.xyz").read_text() == written(result, "csv")
