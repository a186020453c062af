"""Correlations of vertex cover QAOA circuits from quimb, which is given the graph and none of qiro's gates."""

import json
import sys
from functools import reduce

import networkx as nx
import numpy as np
import quimb.tensor as qtn

Z = np.diag([1.0, -1.0])

# The default also splits tensors, which is slow. Controls need their diagonals and columns reduced.
SIMPLIFICATIONS = {"x": "R", "bitflip": "DCR"}


def commuting_rounds(graph):
    """quimb's cones ignore that the phases commute, so they stay small only if disjoint edges come together."""
    colours = nx.greedy_color(nx.line_graph(graph))
    return sorted(colours, key=colours.get)


def colour_order(graph):
    colours = nx.greedy_color(graph, strategy=lambda graph, _: sorted(graph, key=graph.degree))
    return sorted(colours, key=colours.get)


def circuit_of(case):
    """The cost is the sum of w x, and for the X mixer of penalty (1 - x)(1 - x') too, where x = (1 - Z) / 2."""
    graph = nx.empty_graph(len(case["weights"]))
    graph.add_edges_from(case["edges"])
    constrained = case["mixer"] == "bitflip"
    coupling = 0 if constrained else case["penalty"] / 4
    circuit = qtn.Circuit(len(graph), gate_contract=False)
    for v in graph:
        circuit.apply_gate("X" if constrained else "H", v)
    for gamma, beta in zip(case["gammas"], case["betas"], strict=True):
        for v, weight in enumerate(case["weights"]):
            circuit.rz(gamma * (2 * coupling * graph.degree[v] - weight), v)
        if constrained:
            for v in colour_order(graph):
                rotation = np.eye(2 ** (graph.degree[v] + 1), dtype=complex)
                rotation[-2:, -2:] = qtn.Gate("RX", [2 * beta], [v]).array
                circuit.apply_gate_raw(rotation, [*graph[v], v])
        else:
            for u, v in commuting_rounds(graph):
                circuit.rzz(2 * gamma * coupling, u, v)
            for v in graph:
                circuit.rx(2 * beta, v)
    return circuit


def correlations(case):
    circuit = circuit_of(case)
    options = {"optimize": "greedy", "simplify_sequence": SIMPLIFICATIONS[case["mixer"]]}
    return [
        circuit.local_expectation(reduce(np.kron, [Z] * len(qubits)), qubits, **options).real
        for qubits in case["products"]
    ]


json.dump([correlations(case) for case in json.load(sys.stdin)], sys.stdout)
