"""How the formats of collections are told from others. This is on the path of every run, so it imports little."""

from __future__ import annotations

import os
import re
from typing import TYPE_CHECKING

from grami.io.source import Source

if TYPE_CHECKING:
    from grami.io.options import ReadOptions
    from grami.io.table import Table

SMILES_SUFFIXES = (".smi", ".smiles", ".ism", ".can", ".cxsmiles")
_SMILES = r"(?:\[[\w@+:*-]+\]|Cl|Br|[BCNOPSFIbcnops*])(?:\[[\w@+:*-]+\]|Cl|Br|[BCNOPSFIbcnops*\d%()=#$:/\\.<>-])*+"
# Roots of XML formats that describe a network or a page. Their tree of tags is hardly what the user wants mined.
_NO_TREES = rb"html|graph|graphs|graphml|gexf|gxl|entrySet|RDF|sbml|pathway"


def _first_lines(source: Source, count: int) -> list[str]:
    lines = source.opening[:16384].decode(errors="ignore").split("\n")
    whole = lines[:-1] if len(source.opening) > 16384 and len(lines) > 1 else lines
    return [text for line in whole if (text := line.strip()) and not text.startswith("#")][:count]


def is_smiles_title(title: str) -> bool:
    """Whether a column's title is SMILES, canonical_smiles or the like."""
    return bool(re.fullmatch(r"(?i)#?(?:[a-z_ .-]*smiles(?:[ _-]?(?:string|code|std|parent|canonical))?|smi)", title))


def looks_like_smiles(text: str) -> bool:
    """Whether a text is made of the signs of SMILES."""
    return bool(re.fullmatch(_SMILES, text))


def _titles_molecules(titles: list[str]) -> bool:
    """One of the titles says SMILES, and they are not those of an edge list that merely has such a column."""
    folded = {title.lower() for title in titles}
    is_edge_list = (
        {"source", "target"} <= folded or {"from", "to"} <= folded or {"source_smiles", "target_smiles"} <= folded
    )
    return any(map(is_smiles_title, titles)) and not is_edge_list


def lists_molecules(table: Table, options: ReadOptions) -> bool:
    """Whether a workbook, frame or other table that was not declared an edge list is one of molecules."""
    declared = options.input_format == "table" or options.edge_source is not None or options.edge_target is not None
    return not declared and _titles_molecules([str(title) for title in table.header or [*table.rows, []][0]])


def _has_smiles_header(lines: list[str]) -> bool:
    rows = [[cell.strip("\"' ") for cell in re.split(r"[,;|\s]", line)] for line in lines]
    for at, cells in enumerate(rows[:10]):
        if _titles_molecules(cells):
            return any(looks_like_smiles(cell) for below in rows[at + 1 :] for cell in below)
    return False


def smiles_lead(source: Source) -> bool:
    """Whether the file has no header, and its lines start with a SMILES that a blank or the line's end follows."""
    lines = _first_lines(source, 30)
    words = [line.split()[0] for line in lines]
    has_header = _has_smiles_header(lines) or any(map(is_smiles_title, words[:1]))
    return not has_header and 2 * sum(map(looks_like_smiles, words)) >= len(words)


def is_smiles(source: Source) -> bool:
    """By a header, or by first cells that are SMILES with branches, rings or double bonds, as no node's id is."""
    lines = _first_lines(source, 30)
    if source.suffix in SMILES_SUFFIXES or ("smi" in "".join(lines[:10]).lower() and _has_smiles_header(lines)):
        return True
    rows = [re.split(r"[,;\s]+", line.replace('"', "")) for line in lines]

    def count_molecules(column: int) -> int:
        cells = (cells[column] for cells in rows if cells[column:])
        return sum(bool(re.search(r"[(=]|[cn]1.*1", cell)) and looks_like_smiles(cell) for cell in cells)

    # With molecules in the second column too, this is a network of them.
    return 3 * count_molecules(0) > len(rows) and not count_molecules(1)


def is_sdf(source: Source) -> bool:
    """By the version on the counts line, which is the fourth."""
    return bool(re.match(rb"(?:[^\n]*+\n){0,8}?[ \d]{6}[^\n]{0,40}V[23]000[ \t]*\n", source.opening))


def tree_fields(words: list[str]) -> int | None:
    """How many words come before the nodes on a line of TreeMiner's: three, or four if a class leads."""
    for count in (3, 4):
        if len(words) > count and words[count - 1] == str(len(words) - count) and words[count - 2] == words[count - 3]:
            return count
    return None


def is_trees(source: Source) -> bool:
    """Each line gives its id twice and its length, and some go back up with -1."""
    rows = [line.split() for line in _first_lines(source, 30)]
    return source.suffix == ".trees" or (all(map(tree_fields, rows)) and any("-1" in words[4:] for words in rows))


def is_tudataset(source: Source) -> bool:
    """A folder with such files in it or just below, or the edge file of one."""
    if source.is_folder:
        return bool(tudataset_edge_files(source.path or ""))
    stem = source.name.removesuffix("_A.txt")
    return stem != source.name and (source.name != source.path or os.path.exists(f"{stem}_graph_indicator.txt"))


def tudataset_edge_files(folder: str, depth: int = 2) -> list[str]:
    """The DS_A.txt files in a folder, or failing that below it, where unpacking and PyTorch Geometric put them."""
    paths = files_in(folder)
    found = [path for path in paths if path.endswith("_A.txt") and f"{path[:-5]}graph_indicator.txt" in paths]
    below = () if found or not depth else filter(os.path.isdir, paths)
    return found or [path for inner in below for path in tudataset_edge_files(inner, depth - 1)]


def files_in(folder: str) -> dict[str, None]:
    """The paths in a folder, sorted and without the hidden ones. One that cannot be listed has none."""
    try:
        return {os.path.join(folder, name): None for name in sorted(os.listdir(folder)) if not name.startswith(".")}
    except OSError:
        return {}


def xml_files(folder: str) -> list[str]:
    """The XML documents in a folder."""
    return [path for path in files_in(folder) if path.lower().endswith((".xml", ".xml.gz")) and os.path.isfile(path)]


def is_xml(source: Source) -> bool:
    """A folder of XML documents, or one that is not of a well-known other format."""
    if source.is_folder:
        return bool(xml_files(source.path or ""))
    prolog = rb"\s*+(?:(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*+)?>)\s*+)*+"
    root = re.match(prolog + rb"<(?:[\w.-]+:)?([\w.\x80-\xff-]+)(?:\s+[\w:.-]+\s*=|\s*/?>)", source.opening, re.DOTALL)
    if root is None or re.fullmatch(_NO_TREES, root[1], re.IGNORECASE) or source.suffix in (".graphml", ".gexf"):
        return False
    # The nodes of an edge list may be in angle brackets too, but none is ever closed.
    return source.suffix == ".xml" or bool(re.search(rb"<\?xml|</[\w\x80-\xff]|<[\w:]+\s*/>", source.opening))
