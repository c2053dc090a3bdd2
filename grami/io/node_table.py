"""Gives a graph's nodes the labels that a table lists for them."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from grami._kernel.parse import ABSENT, match_texts
from grami.errors import InputError
from grami.graph.draft import Draft
from grami.graph.rows import join, numbered, uint32
from grami.graph.texts import Texts
from grami.io import formats, frames
from grami.io.advice import are_names
from grami.io.layout import Cells, Judge
from grami.io.options import ReadOptions
from grami.io.source import Source, is_file
from grami.io.table import Selection, Table, folded, open_table
from grami.wording import printable

_SHEETS = ("nodes", "vertices", "node list", "elements", "labels", "attributes")
_ID_TITLES = {"id", "node", "node id", "nodeid", "name", "vertex", "gene", "protein", "label"}


def add_node_table(draft: Draft, options: ReadOptions) -> None:
    """Add the table's labels to the nodes that the graph has. Other rows are counted and ignored."""
    if not is_file(options.nodes):
        return _add(draft, frames.node_table(options.nodes), options)
    with Source(options.nodes, options.encoding) as source:
        formats.refuse_unreadable(source)
        if source.head[:4] not in (b"PAR1", b"PK\3\4") and formats.FORMATS["pajek"].recognises(source):
            from grami.io.pajek import partition_table

            table: Table = partition_table(source, draft)
        else:
            table = open_table(source, _judge(draft, options), options, _SHEETS)
        _add(draft, table, options)
        draft.advice += source.advice


def _judge(draft: Draft, options: ReadOptions) -> Judge:
    named = (options.node_id, options.node_label)
    titles = {folded(name) for name in named if name is not None and not str(name).isdecimal()}
    known: dict[str, bool] = {}

    def is_data(cells: Cells, others: Sequence[Cells]) -> bool:
        if not known.keys() >= set(cells):  # One pass over the graph's ids answers for all the rows.
            keys = list({cell for row in (cells, *others[:50]) for cell in row})
            known.update(zip(keys, _are_nodes(draft, keys, options), strict=True))
        return any(known[cell] for cell in cells)

    def is_header(cells: Cells) -> bool:
        found = set(map(folded, cells))
        return len(cells) > 1 and (titles <= found if titles else {"id", "label"} <= found or folded(cells[0]) == "id")

    def is_likely_header(cells: Cells) -> bool:
        return not (_ID_TITLES | titles).isdisjoint(map(folded, cells))

    hashtags = any(str(node).startswith("#") for node in draft.ids[:1000])
    return Judge(is_header, is_data, is_likely_header, hashtags=hashtags)


def _add(draft: Draft, table: Table, options: ReadOptions) -> None:
    key, label = _columns(draft, table, options)
    scan = table.scan(Selection([key], [label]))
    ((labels, codes),) = scan.labels
    for alias, ids in [("", draft.ids), *draft.aliases.items()]:
        of_table, of_graph = _match(scan.ids, ids, options.strip_prefix or "")
        if (of_graph != ABSENT).any() or not len(ids):
            draft.columns |= {"node id in the graph": alias} if alias else {}
            break
    else:
        raise _no_match(draft, table, key, scan.ids, options)
    row_keys = of_table[np.asarray(scan.id_codes[0])]
    nodes, rows = join(of_graph, row_keys)
    if len(rows) and all(labels[code] is None for code in np.unique(np.asarray(codes)[rows])):
        raise table.error(f"the column {table.title(label)!r} is empty for every node of the graph. {table.listing()}")

    own_nodes, own_codes = map(uint32, draft.labelling)
    if are_names(len(set(draft.node_labels) - {None}), len(draft.ids)):
        own_nodes, own_codes = own_nodes[:0], own_codes[:0]
        draft.advice.append("The graph's own labels are names, nearly all distinct, so only the table's were kept.")
    draft.labelling = (
        uint32(np.concatenate([own_nodes, nodes])),
        uint32(np.concatenate([own_codes, np.asarray(codes)[rows] + len(draft.node_labels)])),
    )
    draft.node_labels = [*draft.node_labels, *labels]
    draft.columns |= {"node id": table.title(key), "node label": table.title(label)}
    draft.other_columns = [table.title(column) for column in table.filled_columns() if column not in (key, label)]
    unused = len(row_keys) - len(np.unique(rows)) + scan.skipped["rows with an empty id skipped"]
    draft.dropped["node table rows for other nodes ignored"] = unused
    absent = np.flatnonzero(of_graph == ABSENT)
    if len(absent) > len(of_graph) / 2:
        draft.advice.append(
            f"The node table lacks {len(absent):,} of the {len(of_graph):,} nodes, such as {ids[absent[0]]!r}. "
            "Check that --node-id names the column with the graph's kind of id."
        )


def _columns(draft: Draft, table: Table, options: ReadOptions) -> tuple[int, int]:
    filled = table.filled_columns()
    label = table.optional_column(options.node_label, "--node-label", "label")
    key = table.optional_column(options.node_id, "--node-id", "id")
    if len(filled) < 2 and (key is None or label is None):
        raise table.error(f"a node table needs a column of ids and one of labels. {table.listing()} Check --delimiter.")
    if table.is_row_number(0) and key != 0 and (key is not None or any(_are_nodes(draft, table.sample(1), options))):
        filled = filled[1:]
    if key is None:
        key = next((column for column in filled if column != label), filled[0])
    if label is None:
        others = [column for column in filled if column != key]
        if len(others) != 1:
            raise table.error(f"say with --node-label which column holds the labels. {table.listing()}")
        label = others[0]
    return key, label


def _match(keys: Sequence[Hashable], ids: Sequence[Hashable], prefix: str) -> tuple[Any, Any]:
    """Number the keys, and give each id the number of its key, or ABSENT. Text matches what is spelt the same."""
    if not isinstance(keys, Texts) and not isinstance(ids, Texts) and not prefix:
        distinct, (of_keys,) = numbered(keys)
        numbers = {key: number for number, key in enumerate(distinct)}
        of_ids = uint32([numbers.get(node, ABSENT) for node in ids])
        if (of_ids != ABSENT).any():
            return of_keys, of_ids
    left, right = Texts.of(keys), Texts.of(ids)
    return tuple(map(np.asarray, match_texts(left.buffer, left.offsets, right.buffer, right.offsets, prefix)))  # type: ignore[return-value]


def _are_nodes(draft: Draft, cells: Sequence[str], options: ReadOptions) -> list[bool]:
    found = np.zeros(len(cells), bool)
    for ids in (draft.ids, *draft.aliases.values()):
        found |= np.isin(*_match(Texts.of(cells), ids, options.strip_prefix or ""))
    return list(found)


def _no_match(draft: Draft, table: Table, key: int, keys: Sequence[Hashable], options: ReadOptions) -> InputError:
    """The error for ids that do not meet, with the likeliest remedy."""
    of_graph, of_table = [str(node) for node in draft.ids[:2000]], [str(node) for node in keys[:100_000]]
    example, other, remedy = of_graph[0], "".join(of_table[:1]), "Choose the matching column with --node-id."
    if found := _prefixed(of_graph, of_table):
        example, other = found
        remedy = f"Give --strip-prefix {example.removesuffix(other)} to match them."
    elif found := _prefixed(of_table, of_graph):
        other, example = found
        remedy = f"Give --strip-prefix {other.removesuffix(example)} to match them."
    elif {node.casefold() for node in of_graph} & {node.casefold() for node in of_table}:
        remedy = "They differ in letter case, which counts in ids. Make the files agree."
    else:
        for column in range(min(table.width, 50)):
            if column != key and _share_of_nodes(draft, table.sample(column), options) > 0.2:
                remedy = f"The column {table.title(column)!r} has such ids: give it as --node-id."
                break
        else:
            start = example[: example.find(".") + 1]
            if start and all(node.startswith(start) for node in of_graph):
                remedy += f" If the table's ids lack the {start} that the graph's have, give --strip-prefix {start}"
    return InputError(
        printable(
            f"{table.name}: no id of the graph is in the node table. The graph has {example!r}, and the table's column "
            f"{table.title(key)!r} has {other!r}. {remedy}"
        )
    )


def _share_of_nodes(draft: Draft, cells: Sequence[str], options: ReadOptions) -> float:
    distinct = list(set(cells))
    return sum(_are_nodes(draft, distinct, options)) / max(1, len(distinct))


def _prefixed(longer: Sequence[str], shorter: Sequence[str]) -> tuple[str, str] | None:
    """An id of one side that is an id of the other behind a prefix, such as `4932.` or `uniprotkb:`."""
    known = set(shorter)
    for node in longer:
        for end in range(1, min(len(node), 40)):
            boundary = node[end - 1] in ".:_-|/" or (node[:end].isalpha() and node[end:].isdigit())
            if boundary and node[end:] in known:
                return node, node[end:]
    return None
