"""Aer on the bit-flip circuit with every qubit measured after each rotation. It is given none of qiro's gates."""

import json
import sys

import networkx as nx
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import RXGate
from qiskit_aer import AerSimulator


def counts(case):
    graph = nx.empty_graph(len(case["weights"]))
    graph.add_edges_from(case["edges"])
    qubits = list(graph)
    circuit = QuantumCircuit(len(qubits), len(qubits))
    circuit.x(qubits)
    for gamma, beta in zip(case["gammas"], case["betas"], strict=True):
        for v, weight in enumerate(case["weights"]):
            circuit.p(-gamma * weight, v)
        for v in qubits:
            circuit.append(RXGate(2 * beta).control(graph.degree[v]), [*graph[v], v])
            circuit.measure(qubits, qubits)
    simulator = AerSimulator(max_parallel_threads=1, seed_simulator=1, shot_branching_enable=True)
    program = transpile(circuit, simulator, optimization_level=0)
    return simulator.run(program, shots=case["shots"]).result().get_counts()


json.dump(counts(json.load(sys.stdin)), sys.stdout)
