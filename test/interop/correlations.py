"""One- and two-point correlations of PennyLane's own vertex cover QAOA circuits."""

import json
import sys

import networkx as nx
import pennylane as qml
from pennylane import qaoa


def correlations(case):
    graph = nx.Graph()
    graph.add_nodes_from(case["mixerOrder"])
    graph.add_edges_from(case["edges"])
    wires = sorted(graph)
    constrained = case["mixer"] == "bitflip"
    cost, mixer = qaoa.min_vertex_cover(graph, constrained=constrained)

    @qml.qnode(qml.device("lightning.qubit", wires=wires))
    def circuit():
        for wire in wires:
            (qml.PauliX if constrained else qml.Hadamard)(wire)
        for gamma, beta in zip(case["gammas"], case["betas"], strict=True):
            qaoa.cost_layer(gamma, cost)
            qaoa.mixer_layer(beta, mixer)
        return [qml.expval(qml.prod(*map(qml.Z, product))) for product in case["products"]]

    return [float(value) for value in circuit()]


json.dump([correlations(case) for case in json.load(sys.stdin)], sys.stdout)
