from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st
from matcher import patterns

from grami import GramiError, Pattern
from grami.patterns.syntax import parse
from grami.patterns.text import NULL


@given(patterns(st.none() | st.text(max_size=4) | st.sampled_from(["null", "A", "a b", '"', "\x1b[0m", "-1"])))
def test_what_is_printed_reads_back_as_the_same_pattern(pattern):
    assert str(pattern).isprintable()
    assert parse(str(pattern)).pattern == pattern


@pytest.mark.parametrize(
    ("text", "nodes", "edges"),
    [
        ("(b:X)--(a:Y)", ("X", "Y"), ((0, 1, None),)),
        (" ( a : X ) - [ : 4 ] - > ( :Y ) ", ("X", "Y"), ((0, 1, "4"),)),
        ("(a)<-[]-(b:Y),\n(a:X)-->(b)", ("X", "Y"), ((1, 0, None), (0, 1, None))),
        ("(a:GO:0005634)-[-1]-(b:'Mr. Hi')--(c:`x)`)", ("GO:0005634", "Mr. Hi", "x)"), ((0, 1, "-1"), (1, 2, None))),
        ('()-[null]-()-["null"]-()', (None, None, None), ((0, 1, NULL), (1, 2, "null"))),
        ("(a:01), (b:1)", ("01", "1"), ()),
    ],
)
def test_spellings(text, nodes, edges):
    pattern = parse(text).pattern
    assert (pattern.nodes, pattern.edges) == (nodes, edges)


@pytest.mark.parametrize(
    ("text", "column", "words"),
    [
        ("", 1, "expected a node"),
        ("(a:DB", 6, "closing )"),
        ("(a:Mr Hi)", 7, "needs quotes"),
        ("(a:)", 4, "expected a label"),
        ('(a:"DB)--(b)', 4, "never closed"),
        (r'(a:"C:\dir")', 7, "backslash"),
        ("(a)-(b)", 5, "second -"),
        ("(a)->(b)", 5, "second -"),
        ("(a)--", 6, "expected a node"),
        ("(a)(b)", 4, "expected an edge"),
        ("(a)-[x-(b)", 8, "closing ]"),
        ("(a)<-->(b)", 4, "one head"),
        ("(a)--(a)", 4, "two different nodes"),
        ("(a)--(b)--(a)", 9, "joined already"),
        ("(a)-->(b)--(c)", 10, "mixed"),
        ("(a:X)--(b)--(c)--(a:Y)", 18, "already has the label X"),
        ("--".join(["()"] * 65), 257, "at most 64 nodes"),
    ],
)
def test_an_error_points_at_its_column(text, column, words):
    with pytest.raises(GramiError) as caught:
        parse(text)
    message, shown, caret = str(caught.value).split("\n")
    assert f"column {column}:" in message
    assert words in message
    assert shown[caret.index("^") :] == text[column - 1 :]


def test_an_error_gives_the_line_and_spells_escapes_out():
    with pytest.raises(GramiError, match=r"line 2, column 4") as caught:
        parse("(a)--(b),\n(c)\x1b[2J")
    assert "\x1b" not in str(caught.value)


@given(st.text("()[]-<>:,ab \"'\\\n", max_size=14))
def test_any_text_is_a_pattern_or_a_clear_error(text):
    with suppress(GramiError):
        pattern, names = parse(text)
        assert len(set(names)) == len(pattern.nodes)


def test_the_largest_pattern_reads_back():
    path = Pattern(["A"] * 64, [(node, node + 1, None) for node in range(63)])
    assert parse(str(path)).pattern == path
