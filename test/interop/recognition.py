"""Writes one QAOA circuit for vertex cover in the ways that users of Qiskit and PennyLane do."""

import json
import sys
import warnings

import networkx as nx
import pennylane as qml
from qiskit import QuantumCircuit, qasm2, qasm3, transpile
from qiskit.circuit import Parameter
from qiskit.circuit.library import RXGate, qaoa_ansatz
from qiskit.quantum_info import SparsePauliOp

warnings.simplefilter("ignore", DeprecationWarning)
request = json.load(sys.stdin)
n, edges, order, angles = (request[key] for key in ("vertices", "edges", "order", "angles"))
graph = nx.Graph()
graph.add_nodes_from(order)
graph.add_edges_from(edges)
most_controls = max(degree for _, degree in graph.degree)
symbols = [(Parameter(f"g{i}"), Parameter(f"b{i}")) for i in range(len(angles))]


def mcrx(circuit, angle, controls, target):
    circuit.mcrx(angle, controls, target)


def controlled(circuit, angle, controls, target, state=None):
    circuit.append(RXGate(angle).control(len(controls), ctrl_state=state), [*controls, target])


def open_controlled(circuit, angle, controls, target):
    controlled(circuit, angle, controls, target, 0)


def h_mcrz_h(circuit, angle, controls, target):
    circuit.h(target)
    circuit.mcrz(angle, controls, target)
    circuit.h(target)


def toffoli_ladder(circuit, angle, controls, target):
    ladder = QuantumCircuit(circuit.num_qubits)
    holder = controls[0]
    for ancilla, control in enumerate(controls[1:], n):
        ladder.rccx(holder, control, ancilla)
        holder = ancilla
    circuit.compose(ladder, inplace=True)
    circuit.crx(angle, holder, target)
    circuit.compose(ladder.inverse(), inplace=True)


def bitflip(rotate, layers=angles, ancillas=0, inverted=False, barriers=False):
    circuit = QuantumCircuit(n + ancillas, n)
    if not inverted:
        circuit.x(range(n))
    for gamma, beta in layers:
        circuit.rz(gamma if inverted else -gamma, range(n))
        for vertex in order:
            rotate(circuit, 2 * beta, list(graph[vertex]), vertex)
        if barriers:
            circuit.barrier()
    circuit.measure(range(n), range(n))
    return circuit


def measured_again(circuit):
    circuit.remove_final_measurements()
    circuit.measure_all()
    return circuit


def qiskit_x_mixer():
    cost = SparsePauliOp.from_sparse_list(
        [("ZZ", edge, 0.5) for edge in edges] + [("Z", [v], 0.3) for v in order], n
    )
    circuit = qaoa_ansatz(cost, len(angles), insert_barriers=True)
    circuit.measure_all()
    return circuit


def pennylane(start, layer):
    @qml.qnode(qml.device("default.qubit", wires=n))
    def circuit():
        for wire in range(n):
            start(wire)
        for gamma, beta in angles:
            layer(gamma, beta)
        return qml.probs()

    return qml.to_openqasm(circuit)()


def ctrl_layer(gamma, beta):
    for wire in range(n):
        qml.PhaseShift(-gamma, wire)
    for vertex in order:
        qml.ctrl(qml.RX, list(graph[vertex]))(2 * beta, vertex)


def qaoa_layer(cost, mixer):
    def layer(gamma, beta):
        qml.qaoa.cost_layer(gamma, cost)
        qml.qaoa.mixer_layer(beta, mixer)

    return layer


def in_basis(circuit, gates, level):
    return qasm3.dumps(transpile(circuit, basis_gates=gates, optimization_level=level))


def independent_sets():
    return pennylane(qml.I, qaoa_layer(*qml.qaoa.max_independent_set(graph, constrained=True)))


SPELLINGS = {
    "Qiskit: load, measure_all, qasm3": lambda: qasm3.dumps(measured_again(qasm3.loads(request["qasm"]))),
    "Qiskit: load, qasm2": lambda: qasm2.dumps(qasm3.loads(request["qasm"])),
    "Qiskit: mcrx, barriers, inputs": lambda: qasm3.dumps(bitflip(mcrx, symbols, barriers=True)),
    "Qiskit: RXGate.control, inputs": lambda: qasm3.dumps(bitflip(controlled, symbols)),
    "Qiskit: open controls": lambda: qasm3.dumps(bitflip(open_controlled, inverted=True)),
    "Qiskit: h mcrz h": lambda: qasm3.dumps(bitflip(h_mcrz_h)),
    "Qiskit: rccx ladder on ancillas": lambda: qasm3.dumps(
        bitflip(toffoli_ladder, ancillas=most_controls - 1)
    ),
    "Qiskit: mcrx, decompose": lambda: qasm3.dumps(bitflip(mcrx).decompose()),
    "Qiskit: transpile to cx, level 0": lambda: in_basis(bitflip(mcrx), ["cx", "u"], 0),
    "Qiskit: transpile to cz, level 0": lambda: in_basis(bitflip(mcrx), ["cz", "rz", "sx", "x"], 0),
    "PennyLane: ctrl(RX)": lambda: pennylane(qml.X, ctrl_layer),
    "PennyLane: min_vertex_cover": lambda: pennylane(qml.X, qaoa_layer(*qml.qaoa.min_vertex_cover(graph))),
    "PennyLane: max_independent_set": independent_sets,
    "X mixer, Qiskit: qaoa_ansatz, barriers": lambda: qasm3.dumps(qiskit_x_mixer()),
    "X mixer, PennyLane: unconstrained cover": lambda: pennylane(
        qml.H, qaoa_layer(*qml.qaoa.min_vertex_cover(graph, constrained=False))
    ),
}
json.dump({name: write() for name, write in SPELLINGS.items()}, sys.stdout)
