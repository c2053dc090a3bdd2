import json

from reading import saved

STAR = "v 0 H\nv 1 L\nv 2 L\nv 3\ne 0 1 x\ne 1 0 x\ne 0 2 x\ne 2 2 x\ne 1 2 y\n"


def test_info_as_json(command, tmp_path):
    facts = json.loads(command("info", saved(tmp_path, "g.lg", STAR), "--format", "json").out)
    assert [facts[key] for key in ("graphs", "nodes", "edges", "node_labels", "edge_labels")] == [1, 4, 3, 2, 2]
    assert facts["commonest_node_labels"] == [{"label": "L", "count": 2}, {"label": "H", "count": 1}]
    assert facts["best_edges"] == [
        {"nodes": ["L", "L"], "edges": [[0, 1, "y"]], "support": 2},
        {"nodes": ["H", "L"], "edges": [[0, 1, "x"]], "support": 1},
    ]


def test_info_counts_graphs_in_a_collection(command, tmp_path):
    text = f"t # 0\n{STAR}t # 1\nv 0 L\nv 1 H\ne 0 1 x\n"
    facts = json.loads(command("info", saved(tmp_path, "g.lg", text), "--format", "json").out)
    assert [(edge["nodes"], edge["support"]) for edge in facts["best_edges"]] == [(["H", "L"], 2), (["L", "L"], 1)]


def test_info_as_text_keeps_control_characters_from_the_terminal(command, tmp_path):
    finished = command("info", saved(tmp_path, "g.lg", STAR.replace("H", "\x1b[31m")))
    lines = [" ".join(line.split()) for line in finished.out.splitlines()]
    assert {"4 nodes", "1 self-loops dropped", "2 L", "2 (a:L)-[y]-(b:L)"} <= set(lines)
    assert "\x1b" not in finished.out


def test_info_on_graphs_without_edges(command, tmp_path):
    for text in ("v 0 A\n", "t # 0\nv 0 A\nt # 1\nv 0 A\n"):
        assert json.loads(command("info", saved(tmp_path, "g.lg", text), "--format", "json").out)["best_edges"] == []
