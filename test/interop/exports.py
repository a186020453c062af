"""Graphs in every form in which NetworkX, pandas, igraph, NumPy and SciPy write or print them.

A form's name ends in "!" if it is ordinary, and so must give the graph. `labels` is what the form makes of the
vertices: "kept", or their positions from 0 or 1. `whole` says whether it keeps isolated vertices.
"""

import base64
import io
import json
import sys
import tempfile
import warnings
from pathlib import Path

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io

warnings.simplefilter("ignore")


def written(write):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "graph"
        write(str(path))
        return path.read_bytes()


def workbook(frame, **options):
    buffer = io.BytesIO()
    frame.to_excel(buffer, **options)
    return buffer.getvalue()


def networkx_forms(g, weighted, plain):
    """`plain` labels have no space, comma or #, which several of these formats cannot hold."""
    mark = "!" if plain else ""
    for kind, graph in [("", g), (" weighted", weighted)]:
        edges_only = {
            f"edgelist{mark}": lambda f, graph=graph: nx.write_edgelist(graph, f),
            f"edgelist bare{mark}": lambda f, graph=graph: nx.write_edgelist(graph, f, data=False),
            "edgelist commas": lambda f, graph=graph: nx.write_edgelist(graph, f, delimiter=","),
            "edgelist tabs": lambda f, graph=graph: nx.write_edgelist(graph, f, delimiter="\t", data=False),
            "weighted_edgelist": lambda f, graph=graph: nx.write_weighted_edgelist(graph, f),
        }
        for name, write in edges_only.items():
            yield kind + name, written(write), "kept", False
        names = nx.relabel_nodes(graph, str)
        whole = {
            f"adjlist{mark}": nx.write_adjlist,
            "multiline_adjlist!": nx.write_multiline_adjlist,
            "gml!": nx.write_gml,
            "gexf!": nx.write_gexf,
            "graphml!": nx.write_graphml,
            "pajek!": nx.write_pajek,
            "dot!": nx.nx_pydot.write_dot,
        }
        for name, write in whole.items():
            yield kind + name, written(lambda f, write=write, names=names: write(names, f)), "kept", True
        for name, data in {
            "node_link!": nx.node_link_data(graph, edges="edges"),
            "adjacency_data!": nx.adjacency_data(graph),
            "cytoscape!": nx.cytoscape_data(names),
            "dict_of_lists!": nx.to_dict_of_lists(names),
            "dict_of_dicts!": nx.to_dict_of_dicts(names),
        }.items():
            yield f"{kind}json {name}", json.dumps(data), "kept", True
            yield f"{kind}repr {name}", repr(data), "kept", True
        for name, text in {
            "print edges!": str(graph.edges),
            "repr edges!": repr(graph.edges),
            "edges with data!": repr(graph.edges(data=True)),
            "edges with weights": str(graph.edges(data="weight")),
            "set of edges!": repr(set(graph.edges)),
            "json edges!": json.dumps(list(graph.edges)),
            "json triples": json.dumps(list(graph.edges(data="weight"))),
            "edge a line!": "".join(f"{edge}\n" for edge in graph.edges),
            "multigraph edges": str(nx.MultiGraph(graph).edges),
        }.items():
            yield kind + name, text, "kept", False
    yield "edge attributes!", repr(nx.get_edge_attributes(weighted, "weight")), "kept", False
    yield "adj view!", repr(weighted.adj), "kept", True
    yield "adj items", repr(list(nx.to_dict_of_lists(g).items())), "kept", True
    yield "generate_adjlist", "\n".join(nx.generate_adjlist(g)) + "\n", "kept", True
    yield "generate_multiline_adjlist", "\n".join(nx.generate_multiline_adjlist(g)), "kept", True
    yield "lines of neighbours", "".join(f"{v} {list(g[v])}\n" for v in g), "kept", True
    yield "both ways", "".join(" ".join(map(str, [v, *g[v]])) + "\n" for v in g), "kept", True
    yield "summary", str(g), "kept", True
    yield "network_text", "\n".join(nx.generate_network_text(g)), "kept", True
    yield "latex", nx.to_latex(nx.convert_node_labels_to_integers(g)), 0, True


def frame_forms(title, frame, whole, ordinary):
    mark = "!" if ordinary else ""
    forms = {
        f"csv{mark}": frame.to_csv(),
        f"csv no index{mark}": frame.to_csv(index=False),
        f"tsv{mark}": frame.to_csv(index=False, sep="\t"),
        f"semicolons{mark}": frame.to_csv(sep=";", decimal=","),
        f"quoted{mark}": frame.to_csv(quoting=1),
        "spaces": frame.to_csv(sep=" ", index=False),
        "index twice": pd.read_csv(io.StringIO(frame.to_csv())).to_csv(),
        "print": str(frame),
        "to_string": frame.to_string(index=False),
        f"markdown{mark}": frame.to_markdown(),
        "grid": frame.to_markdown(index=False, tablefmt="psql"),
        "html": frame.to_html(),
        f"xlsx{mark}": workbook(frame),
        f"xlsx no index{mark}": workbook(frame, index=False, startrow=2, startcol=1),
        f"to_dict{mark}": repr(frame.to_dict()),
        "to_dict list": repr(frame.to_dict("list")),
        "to_dict records": repr(frame.to_dict("records")),
        "json lines": frame.to_json(orient="records", lines=True),
    }
    for orient in ["columns", "split"]:
        forms[f"json {orient}{mark}"] = frame.to_json(orient=orient)
    for orient in ["records", "index", "table"]:
        forms[f"json {orient}{'' if whole else mark}"] = frame.to_json(orient=orient)
    if frame.columns[0] == 0 and not whole:
        # Under the column numbers "0 1", these are the very bytes of an edge list that starts with that edge.
        del forms["spaces"]
    forms["no header"] = frame.to_csv(header=False)
    if not whole:
        forms["no header, no index"] = frame.to_csv(header=False, index=False)
        forms["itertuples"] = repr(list(frame.itertuples(name=None)))
    for name, content in forms.items():
        yield f"{title} {name}", content, "kept", whole


def pandas_forms(g, weighted):
    g, weighted = (
        nx.relabel_nodes(each, lambda v: str(v) if isinstance(v, tuple) else v) for each in (g, weighted)
    )
    edges = nx.to_pandas_edgelist(weighted)
    pairs = edges[["source", "target"]]
    ids = [f"e{i}" for i in edges.index]
    for title, frame, ordinary in [
        ("edges", pairs, True),
        ("weighted", edges, True),
        ("weight first", edges[["weight", "source", "target"]], True),
        ("twins", pd.DataFrame({"id": ids, "gene_a": pairs.source, "gene_b": pairs.target}), True),
        (
            "buses",
            pd.DataFrame({"name": ids, "kv": 20, "from_bus": pairs.source, "to_bus": pairs.target}),
            True,
        ),
        (
            "periods",
            pd.DataFrame({"p1": pairs.source, "p2": pairs.target, "start": 2001, "end": 2005}),
            False,
        ),
        ("any names", pairs.set_axis(["home", "away"], axis=1), False),
        (
            "id and any names",
            pd.DataFrame({"id": edges.index, "home": pairs.source, "away": pairs.target}),
            False,
        ),
        ("letters", pairs.set_axis(["i", "j"], axis=1), False),
        ("numbered", pairs.set_axis([0, 1], axis=1), False),
        ("numbered weighted", edges.set_axis([0, 1, 2], axis=1), False),
    ]:
        yield from frame_forms(title, frame, False, ordinary)
    yield from frame_forms("adjacency", nx.to_pandas_adjacency(g, dtype=int), True, len(g) > 3)
    yield from frame_forms("weighted adjacency", nx.to_pandas_adjacency(weighted), True, len(g) > 3)


def array_forms(g, weighted):
    for kind, graph, dtype in [("", g, int), ("weighted ", weighted, float)]:
        dense = nx.to_numpy_array(graph, dtype=dtype)
        sparse = nx.to_scipy_sparse_array(graph)
        small = "!" if 2 < len(g) < 30 else ""
        yield f"{kind}print matrix{small}", str(dense), 0, True
        yield f"{kind}repr matrix{small}", repr(dense), 0, True
        yield f"{kind}matrix tolist{small}", json.dumps(dense.tolist()), 0, True
        yield f"{kind}savetxt matrix{small}", written(lambda f, dense=dense: np.savetxt(f, dense)), 0, True
        yield f"{kind}print sparse", str(sparse), 0, False
        buffer = io.BytesIO()
        scipy.io.mmwrite(buffer, sparse)
        yield f"{kind}mmwrite!", buffer.getvalue(), 1, True
    edges = np.array(nx.convert_node_labels_to_integers(g).edges)
    yield "print edge array!", str(edges), 0, False
    yield "numpy scalars!", repr([tuple(edge) for edge in edges]), 0, False
    yield "edge_index", repr(edges.T), 0, False
    yield "savetxt edge_index", written(lambda f: np.savetxt(f, edges.T, fmt="%d")), 0, False
    yield "savetxt header!", written(lambda f: np.savetxt(f, edges, header="u v")), 0, False


def igraph_forms(g, weighted, plain):
    for kind, graph in [("", g), ("weighted ", weighted)]:
        numbered = ig.Graph(len(g), list(nx.convert_node_labels_to_integers(graph).edges))
        if graph is weighted:
            numbered.es["weight"] = [weight for *_, weight in graph.edges(data="weight")]
        named = numbered.copy()
        named.vs["name"] = [str(v) for v in g]
        for name in ["gml", "graphml", "graphmlz", "dot"]:
            yield f"{kind}{name}!", written(getattr(named, f"write_{name}")), "kept", True
        yield f"{kind}numbered gml!", written(numbered.write_gml), 0, True
        yield f"{kind}numbered dot!", written(numbered.write_dot), 0, True
        yield f"{kind}pajek!", written(numbered.write_pajek), 1, True
        yield f"{kind}edgelist!", written(numbered.write_edgelist), 0, False
        yield f"{kind}adjacency", written(numbered.write_adjacency), 0, True
        if graph is weighted:
            matrix = written(lambda f, graph=numbered: graph.write_adjacency(f, attribute="weight"))
            yield "matrix of weights", matrix, 0, True
        yield f"{kind}leda", written(named.write_leda), "kept", True
        yield f"{kind}dimacs", written(lambda f, graph=numbered: graph.write_dimacs(f, 0, 1)), 1, True
        if plain and all(str(v).isascii() for v in g):
            yield f"{kind}ncol", written(named.write_ncol), "kept", False
            yield f"{kind}lgl", written(named.write_lgl), "kept", True
        yield f"{kind}edge dataframe!", numbered.get_edge_dataframe().to_csv(), 0, False
        yield f"{kind}print dataframe", str(numbered.get_edge_dataframe()), 0, False
    yield "get_edgelist!", repr(numbered.get_edgelist()), 0, False
    yield "get_adjlist", repr(numbered.get_adjlist()), 0, True
    yield "print matrix", str(numbered.get_adjacency()), 0, True
    yield "print", str(named), "kept", True
    yield "pickle", written(named.write_pickle), "kept", True


def forms_of(case):
    vertices = [tuple(v) if isinstance(v, list) else v for v in case["vertices"]]
    g, weighted = nx.Graph(), nx.Graph()
    for graph in (g, weighted):
        graph.add_nodes_from(vertices)
    for (u, v), weight in zip(case["edges"], case["edgeWeights"], strict=True):
        g.add_edge(vertices[u], vertices[v])
        weighted.add_edge(vertices[u], vertices[v], weight=weight)
    plain = all(str(v).isalnum() for v in vertices)
    for peer, forms in [
        ("networkx", networkx_forms(g, weighted, plain)),
        ("pandas", pandas_forms(g, weighted)),
        ("numpy", array_forms(g, weighted)),
        ("igraph", igraph_forms(g, weighted, plain)),
    ]:
        for name, content, labels, whole in forms:
            data = content.encode() if isinstance(content, str) else content
            yield {
                "form": f"{peer} {name}",
                "data": base64.b64encode(data).decode(),
                "labels": labels,
                "whole": whole,
            }


json.dump([list(forms_of(case)) for case in json.load(sys.stdin)], sys.stdout)
