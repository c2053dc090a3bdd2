import json
import shutil
import subprocess

import pytest

from grami import Pattern


def test_dot():
    pattern = Pattern(["DB", None], [(1, 0, "4"), (0, 1, None)], directed=True)
    assert pattern.to_dot().splitlines() == [
        "digraph pattern {",
        '  a [label="DB"];',
        '  b [label=""];',
        '  b -> a [label="4"];',
        "  a -> b;",
        "}",
    ]


def test_dot_quotes_labels():
    assert r'a [label="\"]; x \\N &amp;lt;\\n\\"];' in Pattern(['"]; x \\N &lt;\n\\', "B"], [(0, 1, None)]).to_dot()


@pytest.mark.skipif(shutil.which("dot") is None, reason="Graphviz is absent")
def test_graphviz_shows_odd_labels_as_they_are():
    labels = ['"]; x [label="', "\\N\\", "&lt;<b>", "é"]
    source = Pattern(labels, [(0, 1, "\\G")]).to_dot()
    drawn = json.loads(subprocess.run(["dot", "-Tjson"], input=source.encode(), capture_output=True).stdout)
    texts = [step["text"] for item in drawn["objects"] + drawn["edges"] for step in item["_ldraw_"] if "text" in step]
    assert texts == [*labels, "\\G"]


def test_cypher():
    pattern = Pattern(["DB", "Mr. Hi", None], [(0, 1, 4), (2, 1, None)], directed=True)
    assert pattern.to_cypher().splitlines() == [
        "MATCH (a:`DB`)-[:`4`]->(b:`Mr. Hi`), (c)-->(b)",
        "WHERE a <> b AND a <> c AND b <> c",
        "RETURN DISTINCT a, b, c",
    ]


def test_no_label_can_end_its_quotes_in_cypher():
    pattern = Pattern(["`) DELETE a //", "\\u0060) DELETE b"], [(0, 1, "'\n")])
    assert pattern.to_cypher().splitlines()[:2] == [
        "MATCH (a:```) DELETE a //`)-[r0]-(b)",
        r"WHERE a <> b AND type(r0) = '\'\u000a' AND '\\u0060) DELETE b' IN labels(b)",
    ]


def test_cypher_names_are_never_keywords():
    assert ", `as`, " in Pattern(["A"] * 50, [(0, 1, None)]).to_cypher()
