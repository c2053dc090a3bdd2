"""The formats that grami reads, and how each is told from the others.

To add a format, write a module with `read(source: Source, options: ReadOptions) -> Draft | Graph` and list it in
`FORMATS`. The module is imported only when a file needs it, so the test that recognises its files belongs here.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from grami.io import signs
from grami.io.source import Source


class Format(NamedTuple):
    """`recognises` judges by content; `suffixes` decide where no content is recognised.

    `columns` lists the options naming a column or attribute that mean something for this format.
    """

    module: str
    suffixes: tuple[str, ...]
    recognises: Callable[[Source], object]
    columns: tuple[str, ...] = ()


ATTRIBUTES = ("node_id", "node_label", "edge_label", "weight")
TABLE_COLUMNS = ("edge_source", "edge_target", "edge_label", "weight")


def _starts(pattern: bytes) -> Callable[[Source], object]:
    return lambda source: re.match(pattern, source.opening, re.IGNORECASE | re.DOTALL)


def _xml_root(tag: bytes) -> Callable[[Source], object]:
    return _starts(rb"\s*+(?:<(?:\?|!(?!--))[^>]*+>\s*+|<!--.*?-->\s*+|\]>\s*+)*+<(?:\w+:)?" + tag + rb"[\s>/]")


def _is_lg(source: Source) -> bool:
    """The first lines are all of .lg's kinds, and are unlikely to be edges between nodes named t, v and e."""
    lines = [line.split() for line in source.opening[:8192].lower().split(b"\n", 40)[:40]]
    lines = [words for words in lines if words and words[0][:1] not in b"#%/"]
    kinds = {words[0] for words in lines}
    if not kinds or not kinds <= {b"t", b"t#", b"v", b"e", b"u", b"x"}:
        return False
    if source.suffix == ".lg":
        return True
    edges = [words for words in lines if words[0] == b"e"]
    enough = {b"v", b"e"} <= kinds or (len(lines) > 20 and (b"t" in kinds or len(lines[-2]) > 2))
    return source.suffix != ".sif" and (enough or lines[0][:2] == [b"t", b"#"]) and (not edges or len(edges[0]) > 2)


def _is_sif(source: Source) -> bool:
    if source.suffix in (".csv", ".lg"):
        return False
    from grami.io.sif import looks_like_sif

    return looks_like_sif(source.opening)


def _never(source: Source) -> bool:
    return False


# In the order of trial. Binary formats come first, since asking a binary file for its text is an error.
FORMATS = {
    "grami": Format("grami.io.cache", (), lambda source: source.head[:6] == b"\x89GRAMI" or source.suffix == ".grami"),
    "excel": Format("grami.io.edge_list", (), lambda source: source.head.startswith(b"PK\3\4"), TABLE_COLUMNS),
    "parquet": Format("grami.io.edge_list", (), lambda source: source.head.startswith(b"PAR1"), TABLE_COLUMNS),
    "lg": Format("grami.io.lg", (".lg",), _is_lg),
    "graphml": Format("grami.io.graphml", (".graphml",), _xml_root(b"graphml"), ATTRIBUTES),
    "gexf": Format("grami.io.gexf", (".gexf",), _xml_root(b"gexf"), ATTRIBUTES),
    "xml": Format("grami.io.xml_trees", (), signs.is_xml),
    "json": Format("grami.io.node_link", (".json", ".cyjs"), _starts(rb'[\s\[]*+\{\s*+"[^"\n]*+"\s*+:'), ATTRIBUTES),
    "gml": Format(
        "grami.io.gml",
        (".gml",),
        _starts(rb'(?:\s++|#[^\n]*+|\w++[ \t]++(?:"[^"]*+"|[\d.]++))*+graph\s*+\['),
        ATTRIBUTES,
    ),
    "pajek": Format(
        "grami.io.pajek",
        (".paj",),
        _starts(rb"(?:\s++|(?:[%#]|/\*)[^\n]*+)*+\*(?:network|vertices|partition)\b"),
        ATTRIBUTES,
    ),
    "tudataset": Format("grami.io.tudataset", (), signs.is_tudataset),
    "sdf": Format("grami.io.sdf", (".sdf", ".sd", ".mol"), signs.is_sdf),
    "trees": Format("grami.io.trees", (".trees",), signs.is_trees),
    "smiles": Format("grami.io.smiles", signs.SMILES_SUFFIXES, signs.is_smiles),
    "sif": Format("grami.io.sif", (".sif",), _is_sif),
    "table": Format("grami.io.edge_list", (), _never, TABLE_COLUMNS),
}

# What would otherwise be refused as "not text", or worse, be taken for a table.
_UNREADABLE_BYTES = {
    b"\xd0\xcf\x11\xe0": "an Excel 97 workbook, or one with a password. Save it as .xlsx or CSV",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard. Unpack it first",
    b"7z\xbc\xaf": "a 7-Zip archive. Unpack it first",
    b"Rar!\x1a": "a RAR archive. Unpack it first",
    b"%PDF-": "a PDF document. Give a graph file",
    b"version https://git-lfs": "a Git LFS pointer. Fetch the file itself with git lfs pull",
    **dict.fromkeys(
        (b"\x80\2", b"\x80\3", b"\x80\4", b"\x80\5"),
        "a pickle, which is never opened as it can run code. Load it yourself, and pass the graph to grami in Python",
    ),
}
_UNREADABLE_TEXT = {
    rb"\s*<(?:!doctype html|html)": "a web page. Download the raw file",
    rb"\s*<(?:[?!]|[\w:]+(?:\s+[\w:]+=|>\s*<\w+[>\s]))": (
        "XML, but neither GraphML nor GEXF. Export it as one of those, or mine its tags with --input-format xml"
    ),
    rb"(?:\s++|//[^\n]*+)*+(?:strict\s+)?(?:di)?graph\b[^\n{]*+\s*+\{": "a Graphviz file. Convert it with gv2gml",
    rb"\s*nodedef>": "in the GDF format. Export it from Gephi as GEXF",
    rb"\s*dl[\s,]+n\s*=": "in UCINET's DL format. Export it as Pajek",
    rb"\s*\[\s*[\[\]]": "a JSON array. Give an object with nodes and links, or a table",
}


def refuse_unreadable(source: Source) -> None:
    """Raise the error for a folder, or a binary file of a well-known kind that no format reads."""
    if source.is_folder:
        raise source.error("this is a folder, with no TUDataset or XML in it. Give one of its files.")
    for start, what in _UNREADABLE_BYTES.items():
        if source.head.startswith(start):
            raise source.error(f"this is {what}.")
    if source.head[257:263] in (b"ustar\0", b"ustar "):
        raise source.error("this is a tar archive. Unpack it first.")


def detect(source: Source) -> str:
    """The name of the file's format. Whatever text is nothing else is a table."""
    try:
        for name, format in FORMATS.items():
            if format.recognises(source):
                return name
    except ValueError:
        refuse_unreadable(source)
        raise
    refuse_unreadable(source)
    for pattern, what in _UNREADABLE_TEXT.items():
        if re.match(pattern, source.opening, re.IGNORECASE):
            raise source.error(f"this is {what}.")
    return next((name for name, format in FORMATS.items() if source.suffix in format.suffixes), "table")
