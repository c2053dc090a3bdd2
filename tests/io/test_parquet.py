import pandas as pd
import pyarrow
import pyarrow.parquet
from reading import content, weights

import grami


def stored(**columns):
    return pd.DataFrame(columns).to_parquet()


def test_nested_and_missing_values(tmp_path):
    edges = {"extra": [{"a": 1}] * 2, "src": [1, 2], "dst": [2, 3], "weight": [1.25, None], "label": ["x,y", None]}
    pyarrow.parquet.write_table(pyarrow.table(edges), tmp_path / "edges")
    pyarrow.parquet.write_table(
        pyarrow.table({"id": ["1", "2", "3"], "terms": [["A", "B"], [], None]}), tmp_path / "nodes"
    )
    graph = grami.read(tmp_path / "edges", nodes=tmp_path / "nodes")
    assert content(graph) == ({"1": {"A", "B"}, "2": set(), "3": set()}, {("1", "2", "x,y"), ("2", "3", None)}, False)
    assert weights(graph)["1", "2"] == 1.25


def test_an_id_is_one_node_however_it_was_stored(read):
    assert list(read(stored(source=[12345678901.0, None], target=[12345678901, 2])).ids) == ["12345678901"]
    assert list(read(stored(source=["\u00e9"], target=["e\u0301"])).ids) == ["\u00e9"]


def test_the_decimal_mark_applies_to_weights_that_are_text(read):
    for weight in (1.25, 1.251, "1,251"):
        graph = read(stored(source=["a"], target=["b"], weight=[weight]), decimal="comma")
        assert weights(graph) == {("a", "b"): float(str(weight).replace(",", "."))}


def test_the_index_that_pandas_stores(read):
    nodes = pd.DataFrame({"gene": list("abzc"), "kind": list("ABZA")})
    for frame in (nodes.drop(index=2), nodes.set_index("gene"), nodes.set_index("gene").rename_axis(None)):
        assert content(read("a b\nb c\n", table=frame.to_parquet())).labels == {"a": {"A"}, "b": {"B"}, "c": {"A"}}
