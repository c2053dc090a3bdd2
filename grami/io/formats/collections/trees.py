"""TreeMiner's format: a tree a line, as `ID ID LENGTH` and then its labels in preorder, with -1 for each step up.

XRules puts the tree's class in front.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator

from grami._kernel.parse import link_preorder
from grami.graph.draft import Draft
from grami.io.files.source import Source
from grami.io.formats.collections.members import SideBySide
from grami.io.options import ReadOptions
from grami.io.recognition.signatures import tree_fields


def read(source: Source, options: ReadOptions) -> Draft:
    """Read the trees, with arcs from parent to child. A node's id is its position in preorder."""
    trees = SideBySide()
    code_of = trees.node_codes.__getitem__
    step_up, items, ends = code_of("-1"), array("I"), array("I")
    lines, ids, classes = [], [], []
    for line, words, count in _rows(source):
        items.extend(map(code_of, words[count:]))
        ends.append(len(items))
        lines.append(line)
        ids.append(words[count - 2])
        if count > 3:
            classes.append({"class": words[0]})
    labels, parents, children, starts, bad_tree = link_preorder(items, ends, step_up)
    if bad_tree is not None:
        raise source.error("the tree goes on above its root. Remove a -1, or add a common root.", lines[bad_tree])
    trees.add_graphs(list(map(str, range(len(ids)))), classes, starts[1:], labels, (parents, children))
    trees.prefer_names(ids)
    return trees.draft("trees", directed=True, collection=len(ids) > 1)


def _rows(source: Source) -> Iterator[tuple[int, list[str], int]]:
    """Each tree's line number, its words, and how many of those come before its items."""
    count = 0
    for line, text in source.lines():
        words = text.split()
        if not words or words[0].startswith("#"):
            continue
        count = count or tree_fields(words) or 3  # The first tree decides whether there are classes.
        if len(words) <= count or words[count - 1] != str(len(words) - count):
            raise source.error(_complaint(words, count), line)
        yield line, words, count


def _complaint(words: list[str], count: int) -> str:
    form = f"Write '{'CLASS ' * (count - 3)}ID ID LENGTH', and then that many labels and -1s."
    if len(words) <= count:
        return f"the line holds no tree. {form}"
    return f"the length is given as {words[count - 1][:20]}, but {len(words) - count} items follow. {form}"
