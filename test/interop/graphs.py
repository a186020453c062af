"""NetworkX's random graphs, and graphs as NetworkX, SciPy and NumPy write them."""

import io
import json
import sys

import networkx as nx
import numpy as np
import scipy.io


def written(write):
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue().decode()


def files_of(graph):
    """The files that keep isolated vertices, and those that hold edges only."""
    sparse = nx.to_scipy_sparse_array(graph)
    dense = nx.to_numpy_array(graph)
    whole = [
        written(lambda file: nx.write_graph6(graph, file)),
        written(lambda file: nx.write_graph6(graph, file, header=False)),
        written(lambda file: nx.write_sparse6(graph, file)),
        written(lambda file: nx.write_graphml(graph, file)),
        written(lambda file: np.savetxt(file, dense)),
        written(lambda file: scipy.io.mmwrite(file, sparse)),
        written(lambda file: scipy.io.mmwrite(file, dense)),
        json.dumps(nx.node_link_data(graph, edges="edges")),
        json.dumps(nx.node_link_data(graph, edges="links")),
        json.dumps(nx.adjacency_data(graph)),
        json.dumps(nx.to_dict_of_lists(graph)),
        json.dumps(nx.to_dict_of_dicts(graph)),
    ]
    edges_only = [
        written(lambda file: nx.write_edgelist(graph, file)),
        written(lambda file: nx.write_edgelist(graph, file, delimiter=",", data=False)),
        written(lambda file: np.savetxt(file, np.array(graph.edges))),
    ]
    adjacency = written(lambda file: nx.write_adjlist(graph, file))
    return {"whole": [*whole, adjacency], "edgesOnly": edges_only}


def edges_of(graph):
    return sorted(sorted(edge) for edge in graph.edges)


request = json.load(sys.stdin)
gnp = [nx.gnp_random_graph(n, q, seed) for n, q, seed in request["random"]]
geometric = [nx.random_geometric_graph(n, r, seed=seed) for n, r, seed in request["random"]]
reply = {
    "gnp": [edges_of(graph) for graph in gnp],
    "geometric": [edges_of(graph) for graph in geometric],
    "files": [files_of(nx.gnp_random_graph(*case)) for case in request["written"]],
}
json.dump(reply, sys.stdout)
