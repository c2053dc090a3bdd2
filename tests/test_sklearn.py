import pickle

import networkx as nx
import numpy as np
import oracle
import pytest
from collection_oracle import as_networkx, collections, general_patterns
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn.exceptions import NotFittedError
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline

import grami
from grami.sklearn import PatternTransformer

PATHS = [nx.path_graph(size) for size in (4, 2, 3)]


@settings(max_examples=settings().max_examples // 2)
@given(collections(max_edges=5), st.booleans(), st.sampled_from([{}, {"min_edges": 2}, {"allow_disconnected": True}]))
def test_applies_patterns_to_other_graphs(graphs, induced, options):
    transformer = PatternTransformer(support=1, max_nodes=4, induced=induced, options=options)
    own = transformer.fit_transform(as_networkx(graphs[:2]))
    columns = list(map(oracle.key, transformer.patterns_))
    held = [general_patterns(graph, induced, "allow_disconnected" not in options, 4) for graph in graphs]
    expected = [[int(column in patterns) for column in columns] for patterns in held]
    assert own.toarray().tolist() == expected[:2]
    assert transformer.transform(as_networkx(graphs[1:])).toarray().tolist() == expected[1:]


def test_works_in_a_grid_search():
    graphs = np.empty(12, dtype=object)
    for size in range(6):
        graphs[2 * size], graphs[2 * size + 1] = nx.path_graph(size + 4), nx.star_graph(size + 3)
    model = make_pipeline(PatternTransformer(support=2, contrast=(1, 0)), LogisticRegression())
    search = GridSearchCV(model, {"patterntransformer__max_edges": [1, 3]}, cv=2).fit(graphs, [0, 1] * 6)
    assert (search.best_params_, search.best_score_) == ({"patterntransformer__max_edges": 3}, 1)
    assert pickle.loads(pickle.dumps(search)).predict([nx.star_graph(20)]).tolist() == [1]


def test_rooted_trees_and_delta():
    fork, chain = nx.DiGraph([(0, 1), (0, 2)]), nx.path_graph(3, nx.DiGraph)
    trees = PatternTransformer(support=1, shape="ordered-tree", options={"min_edges": 1}).fit([fork])
    assert trees.transform([chain, fork]).toarray().tolist() == [[1, 0], [1, 1]]
    near = PatternTransformer(support=1, options={"delta": 2, "min_edges": 3}).fit([nx.cycle_graph(3)])
    assert near.transform(PATHS).toarray().tolist() == [[1], [0], [1]]


def test_names_and_mistakes():
    with pytest.raises(NotFittedError):
        PatternTransformer().transform(PATHS)
    fitted = PatternTransformer(support="100%").fit(PATHS)
    assert fitted.get_feature_names_out().tolist() == ["(a)--(b)"]
    with pytest.raises(grami.GramiError, match="of one kind"):
        fitted.transform([nx.DiGraph([(0, 1)])])


def test_the_matrix_of_a_result_survives_saving(tmp_path):
    result = grami.mine([*PATHS, nx.Graph()], support=1)
    result.save(tmp_path / "paths.jsonl")
    for matrix in (result.to_matrix(), grami.load(tmp_path / "paths.jsonl").to_matrix()):
        assert matrix.toarray().tolist() == [[1, 1, 1], [1, 0, 0], [1, 1, 0], [0, 0, 0]]
    assert grami.mine(PATHS, support=4).to_matrix().shape == (3, 0)
    with pytest.raises(grami.GramiError, match="mni support"):
        grami.mine(PATHS[0], support=1).to_matrix()
