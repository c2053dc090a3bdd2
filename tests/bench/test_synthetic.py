import io
from pathlib import Path
from runpy import run_path
from types import SimpleNamespace

import numpy as np
import pytest

import grami

synthetic = SimpleNamespace(**run_path(str(Path(__file__).resolve().parents[2] / "bench" / "synthetic.py")))
SIZE = synthetic.SIZES["mico"].times(0.1)


def written(size, seed=0):
    stream = io.BytesIO()
    synthetic.write_graph(stream, size, seed)
    return stream.getvalue()


@pytest.mark.parametrize("size", [SIZE, synthetic.Size(453, 900, 453), synthetic.Size(100, 500, 1)])
def test_the_size_is_exact_without_loops_or_repeats(size):
    graph = grami.read(io.BytesIO(written(size)))
    assert (graph.node_count, graph.edge_count, len(graph.node_labels)) == size
    assert graph.provenance.dropped == {}


def test_the_seed_decides_the_bytes():
    assert written(SIZE, 1) == written(SIZE, 1) != written(SIZE, 2)


def test_degrees_are_heavy_tailed_labels_skewed_and_edges_like_with_like():
    graph = grami.read(io.BytesIO(written(SIZE)))
    ends, labels = np.array(graph.edges[:2]), np.asarray(graph.labelling.codes)
    degrees, sizes = np.bincount(ends.ravel()), np.bincount(labels)
    assert degrees.max() > 20 * np.median(degrees)
    assert sizes[0] / sizes[9] == pytest.approx(10, rel=0.05)
    assert 0.75 < np.mean(labels[ends[0]] == labels[ends[1]]) < 0.85


@pytest.mark.parametrize("size", [(10, 45, 2), (3, 0, 4)])
def test_an_impossible_size_is_refused(size):
    with pytest.raises(ValueError, match="the graph needs"):
        written(synthetic.Size(*size))
