from grami.io.summary import describe


def test_one_line_says_what_was_read(read):
    graph = read("from,to,label\na,b,x\nb,a,x\nb,b,x\n", "e.csv", table="id,kind\na,A\nb,B\n")
    assert describe(graph).endswith(
        "e.csv (table): 2 nodes, 1 edge, 2 node labels, 1 edge label, undirected; "
        "source from 'from', target from 'to', edge label from 'label', node id from 'id', node label from 'kind'; "
        "self-loops dropped: 1, repeated edges merged: 1."
    )
