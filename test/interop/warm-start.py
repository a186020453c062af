"""Warm-started states by Qiskit, from the mixer's Hamiltonian, and the two relaxations by SciPy."""

import json
import sys

import numpy as np
from qiskit.quantum_info import SparsePauliOp, Statevector
from scipy.linalg import expm
from scipy.optimize import linprog, minimize


def probabilities(case):
    starts, weights = case["starts"], case["weights"]
    count = len(starts)
    bits = (np.arange(2**count)[:, None] >> np.arange(count)) & 1
    cost = bits @ weights + case["penalty"] * sum(
        (1 - bits[:, u]) * (1 - bits[:, v]) for u, v in case["edges"]
    )
    terms = [("X", [v], -2 * np.sqrt(c * (1 - c))) for v, c in enumerate(starts)]
    terms += [("Z", [v], 2 * c - 1) for v, c in enumerate(starts)]
    mixer = SparsePauliOp.from_sparse_list(terms, count).to_matrix()
    state = Statevector(np.linalg.eigh(mixer)[1][:, 0])
    for gamma, beta in zip(case["gammas"], case["betas"], strict=True):
        state = state.evolve(np.diag(np.exp(-1j * gamma * cost))).evolve(expm(-1j * beta * mixer))
    return state.probabilities().tolist()


def lp_minimum(graph):
    rows = np.zeros((len(graph["edges"]), len(graph["weights"])))
    for row, ends in zip(rows, graph["edges"], strict=True):
        row[ends] = -1
    return linprog(graph["weights"], A_ub=rows, b_ub=-np.ones(len(rows)), bounds=(0, 1)).fun


def sdp_values(qubo):
    """Minimises over Gram matrices of full rank, where every local minimum is the relaxation's optimum."""
    size = len(qubo["labels"]) + 1

    def moments(flat):
        vectors = flat.reshape(size, size)
        vectors = vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
        x = (vectors[-1] - vectors[:-1]) / 2
        return x @ x.T

    def cost(flat):
        products = moments(flat)
        return sum(value * products[u, v] for u, v, value in qubo["terms"])

    start = np.random.default_rng(1).normal(size=size * size)
    return np.diag(moments(minimize(cost, start, tol=1e-9).x)).tolist()


request = json.load(sys.stdin)
reply = {
    "states": [probabilities(case) for case in request["circuits"]],
    "minima": [lp_minimum(graph) for graph in request["graphs"]],
    "values": sdp_values(request["qubo"]),
}
json.dump(reply, sys.stdout)
