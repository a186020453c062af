"""The lowest energy of X-mixer QAOA on weighted graphs that SciPy's L-BFGS-B finds from random starts."""

import json
import sys

import numpy as np
from scipy.linalg import hadamard
from scipy.optimize import minimize


def lowest_energy(weights, edges, depth, starts, random):
    n = len(weights)
    bits = (np.arange(2**n)[:, None] >> np.arange(n)) & 1
    cost = bits @ weights + 2 * max(weights) * sum((1 - bits[:, u]) * (1 - bits[:, v]) for u, v in edges)
    # The mixer is diagonal in the Hadamard basis.
    basis = hadamard(2**n) / 2 ** (n / 2)
    mixer = n - 2 * bits.sum(axis=1)

    def change(state):
        return basis @ state.real + 1j * (basis @ state.imag)

    def energy(angles):
        state = np.full(2**n, 2 ** (-n / 2), dtype=complex)
        for gamma, beta in zip(angles[:depth] / max(weights), angles[depth:], strict=True):
            state = change(np.exp(-1j * beta * mixer) * change(np.exp(-1j * gamma * cost) * state))
        return np.abs(state) ** 2 @ cost

    # Starts near 0, and over half a turn of the lightest vertex, take turns.
    reaches = [1, np.pi * max(weights) / min(weights)]
    points = [
        np.concatenate(
            [random.uniform(-1, 1, depth) * reaches[k % 2], random.uniform(-1, 1, depth) * np.pi / 2]
        )
        for k in range(starts)
    ]
    return min(minimize(energy, point, method="L-BFGS-B").fun for point in points)


request = json.load(sys.stdin)
random = np.random.default_rng(request["seed"])
energies = [
    lowest_energy(np.array(case["weights"]), case["edges"], request["depth"], request["starts"], random)
    for case in request["cases"]
]
json.dump(energies, sys.stdout)
