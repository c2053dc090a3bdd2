import gzip
import io
import json

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import cases

import grami
from grami import Found, Pattern
from grami.report.writers import WRITERS

hashables = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text() | st.binary(),
    lambda inner: st.lists(inner, max_size=3).map(tuple) | st.frozensets(inner, max_size=3),
    max_leaves=5,
)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("saved") / "result.jsonl"


@pytest.fixture
def lines(examples, path):
    grami.mine(examples / "collaboration.lg", support=4, max_edges=2).save(path)
    return path.read_text().splitlines(keepends=True)


def whole(result):
    patterns = [
        ([getattr(f.pattern, n) for n in Pattern.__slots__], f.support, f.bound, dict(f.details)) for f in result
    ]
    unsaved = {"stats", "doubts"}
    return patterns, {name: value for name, value in vars(result.summary).items() if name not in unsaved}


@given(cases(), st.booleans(), st.none() | st.integers(1, 4))
def test_a_mined_result_comes_back_whole(path, case, exact, limit):
    result = grami.mine(case.to_networkx(), support=1, max_edges=3, exact_support=exact, max_patterns=limit)
    result.save(path)
    assert whole(grami.load(path)) == whole(result)
    assert grami.load(path).complete == result.complete
    for line in path.read_text().splitlines():
        assert list(json.loads(line))[:4] == ["nodes", "edges", "support", "exact"]


@settings(max_examples=settings().max_examples // 2)
@given(hashables, hashables, st.sampled_from(["exact", "lower", "upper"]))
def test_any_label_or_id_comes_back(made, path, one, other, bound):
    details = {"examples": [(one, other)], "graphs": [other], "class_counts": {one: 2, "$set": 1}}
    result = made(Found(Pattern([one, other], [(1, 0, one)], True), 7, bound, details), graph_names=[one, other])
    result.save(path)
    assert whole(grami.load(path)) == whole(result)
    assert path.read_text().replace("\n", "").isprintable()
    json.loads(path.read_text(), parse_constant=pytest.fail)


def test_details_come_back(contrast, path):
    contrast.save(path)
    assert whole(grami.load(path)) == whole(contrast)


def test_ordered_trees_keep_their_order(path):
    tree = nx.DiGraph([(0, 1), (0, 2), (0, 3)])
    nx.set_node_attributes(tree, dict(enumerate("RABA")), "label")
    result = grami.mine(tree, support=1, shape="ordered-tree")
    result.save(path)
    assert len({found.pattern for found in grami.load(path)}) == len(result)
    assert [found.pattern for found in grami.load(path)] == [found.pattern for found in result]


def test_a_mined_contrast_comes_back_whole(path):
    graphs = [nx.path_graph(size) for size in (4, 3, 2, 2)]
    result = grami.mine(graphs, support=1, classes=[1, 1, 0, 0], contrast=(1, 0), max_support=1, examples=1)
    result.save(path)
    loaded = grami.load(path)
    assert whole(loaded)[0] == whole(result)[0] != []
    assert loaded.to_pandas().equals(result.to_pandas())
    assert loaded.to_matrix().toarray().tolist() == result.to_matrix().toarray().tolist()


def test_null_stays_a_label(made, path):
    made(Pattern("AB", [(0, 1, None)], null_is_label=True)).save(path)
    assert grami.load(path)[0].pattern.null_is_label


def test_numpy_values_become_numbers_and_other_objects_text(made, path):
    made(Pattern([np.int64(3), 2j], [(0, 1, np.float32(0.5))])).save(path)
    pattern = grami.load(path)[0].pattern
    assert (pattern.nodes, pattern.edges) == ((3, "2j"), ((0, 1, 0.5),))


def test_the_bytes_do_not_depend_on_threads(command, examples):
    words = "mine", examples / "collaboration.lg", "-s", 3, "--max-nodes", 5, "--format", "jsonl", "--threads"
    assert command(*words, 1).out == command(*words, 4).out != ""


@pytest.mark.parametrize(("name", "written"), [("jsonl", 2), ("csv", 4), ("table", 4), ("lg", 12)])
def test_text_formats_stream(made, name, written):
    result, out = made(*[Pattern("AB", [(0, 1, None)])] * 3), io.StringIO()

    def patterns():
        yield from result
        assert out.getvalue().count("\n") == written

    WRITERS[name](patterns(), result.summary, out)


def test_a_failure_leaves_whole_lines_without_an_end(made):
    result, out = made(*[Pattern("AB", [(0, 1, None)])] * 2), io.StringIO()

    def patterns():
        yield from result
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        WRITERS["jsonl"](patterns(), result.summary, out)
    assert ["end" in json.loads(line) for line in out.getvalue().splitlines()] == [False, False]


@pytest.mark.parametrize(
    ("kept", "words"),
    [([0, 1, 2], "truncated"), ([0, 1, 5], "wrote 6 patterns, but the file holds 3"), ([3, 4, 5], "settings")],
)
def test_lost_lines_are_noticed_and_stay_noticed(lines, path, kept, words):
    path.write_text("".join(lines[number] for number in kept))
    with pytest.warns(grami.GramiWarning, match=words):
        result = grami.load(path)
    assert (len(result), result.complete) == (3, False)
    result.save(path)
    with pytest.warns(grami.GramiWarning):
        assert not grami.load(path).complete


def test_no_prefix_passes_for_the_whole(lines, path):
    text = "".join(lines)
    for size in range(1, len(text) - 1, 7):
        path.write_text(text[:size])
        if "\n" not in text[size - 1 : size + 1]:
            with pytest.raises(grami.GramiError, match=f"line {text[:size].count(chr(10)) + 1}: the line is cut"):
                grami.load(path)


def test_sorted_lines_and_windows_encodings_are_fine(lines, path):
    for encoding in ("utf-8-sig", "utf-16"):
        path.write_text("".join(reversed(lines)) + "\n", encoding=encoding, newline="\r\n")
        assert grami.load(path).complete


def test_a_compressed_or_open_file_is_read_but_no_folder(lines, path):
    assert grami.load(io.StringIO("".join(lines))).complete
    path.write_bytes(gzip.compress(path.read_bytes()))
    assert grami.load(path).complete
    for wrong in path.parent, 0:
        with pytest.raises(grami.GramiError, match=r"RESULT\.jsonl"):
            grami.load(wrong)


def test_an_empty_result_is_an_empty_file_that_claims_nothing(made, path):
    made().save(path)
    result = grami.load(path)
    assert (path.read_text(), len(result), result.complete) == ("", 0, False)


def test_a_newer_version_is_refused(path):
    path.write_text('{"nodes": "of a new kind", "run": {"version": 2}}\n')
    with pytest.raises(grami.GramiError, match=r"line 1: .*version 2.*Upgrade"):
        grami.load(path)


def test_two_results_in_one_file_are_refused(lines, path):
    path.write_text("".join(lines * 2))
    with pytest.raises(grami.GramiError, match=r"line 7: .*second result"):
        grami.load(path)


@pytest.mark.parametrize(
    "change",
    [
        {"nodes": "AB"},
        {"nodes": ["A", {"a": 1}]},
        {"edges": [[0, 2, None]]},
        {"edges": [[0, -1, None]]},
        {"edges": [[1, 1, None]]},
        {"edges": [[0, 1]]},
        {"edges": [[0, 1, "x"], [1, 0, "y"]]},
        {"edges": [5]},
        {"support": "3"},
        {"exact": None},
        {"bound": "upper"},
        {"directed": True},
        {"examples": [[1]]},
        {"graphs": 3},
        {"end": {"complete": True}},
        {"run": []},
    ],
)
def test_a_damaged_line_is_named(path, change):
    record = {"nodes": ["A", "B"], "edges": [[0, 1, None]], "support": 3, "exact": True}
    path.write_text(f"{json.dumps(record)}\n{json.dumps(record | change)}\n")
    with pytest.raises(grami.GramiError, match=r"result\.jsonl, line 2"):
        grami.load(path)


@pytest.mark.parametrize("content", [b"t # 0\nv 0 A\n", b"[1]\n", b"[" * 100_000], ids=["lg", "array", "deep"])
def test_another_kind_of_file_is_refused(path, content):
    path.write_bytes(content)
    with pytest.raises(grami.GramiError, match=r"line 1: .*RESULT\.jsonl"):
        grami.load(path)


@pytest.mark.parametrize("name", ["g.csv", "nodes.csv", "labels.txt"])
def test_save_writes_over_no_input(tmp_path, name):
    inputs = {"g.csv": "source,target\na,b\n", "nodes.csv": "id,label\na,A\nb,B\n", "labels.txt": "A\nB\n"}
    for file, text in inputs.items():
        (tmp_path / file).write_text(text)
    graph, nodes, labels = (tmp_path / file for file in inputs)
    with pytest.raises(grami.GramiError, match="never writes over"):
        grami.mine(grami.read(graph, nodes=nodes), constraints=labels, support=1).save(tmp_path / name)
    assert (tmp_path / name).read_text() == inputs[name]
