"""Times one QAOA energy in each peer simulator, in double precision.

Each peer gets native controlled rotations and two-qubit phases. Building the circuit, the
observable and the simulator is not timed.
"""

import json
import os
import sys
import time
from statistics import median

import numpy as np
import pennylane as qml
import qulacs
from qiskit import QuantumCircuit
from qiskit.circuit import Gate
from qiskit.quantum_info import SparsePauliOp
from qiskit_aer import AerSimulator

THREADS = int(os.environ["OMP_NUM_THREADS"])


def lightning(case):
    builders = {
        "h": lambda qubits, _: qml.Hadamard(qubits),
        "x": lambda qubits, _: qml.PauliX(qubits),
        "rx": lambda qubits, angles: qml.RX(angles[0], qubits),
        "rz": lambda qubits, angles: qml.RZ(angles[0], qubits),
        "rzz": lambda qubits, angles: qml.IsingZZ(angles[0], qubits),
    }
    operations = []
    for op in case["operations"]:
        gate = builders[op["gate"]](op["qubits"], op["angles"])
        operations.append(qml.ctrl(gate, op["controls"]) if op["controls"] else gate)
    cost = qml.Hamiltonian(
        [term["coefficient"] for term in case["terms"]],
        [qml.prod(*(qml.Z(bit) for bit in term["bits"])) for term in case["terms"]],
    )
    tape = qml.tape.QuantumScript(operations, [qml.expval(cost)])
    device = qml.device("lightning.qubit", wires=case["qubits"], c_dtype=np.complex128)
    return lambda: device.execute(tape)


def aer(case):
    circuit = QuantumCircuit(case["qubits"])
    for op in case["operations"]:
        if op["controls"]:
            gate = Gate("mcrx", len(op["controls"]) + 1, op["angles"])
            circuit.append(gate, op["controls"] + op["qubits"])
        else:
            getattr(circuit, op["gate"])(*op["angles"], *op["qubits"])
    terms = [("Z" * len(term["bits"]), term["bits"], term["coefficient"]) for term in case["terms"]]
    circuit.save_expectation_value(SparsePauliOp.from_sparse_list(terms, case["qubits"]), circuit.qubits)
    simulator = AerSimulator(method="statevector", precision="double", max_parallel_threads=THREADS)
    return lambda: simulator.run(circuit, shots=1).result().data()["expectation_value"]


def qulacs_circuit(case, operations):
    circuit = qulacs.QuantumCircuit(case["qubits"])
    for op in operations:
        if op["gate"] in ("h", "x"):
            gate = getattr(qulacs.gate, op["gate"].upper())(*op["qubits"])
        elif op["gate"] == "rzz":
            gate = qulacs.gate.PauliRotation(op["qubits"], [3, 3], -op["angles"][0])
        else:
            gate = getattr(qulacs.gate, "Rot" + op["gate"][1].upper())(*op["qubits"], *op["angles"])
        if op["controls"]:
            gate = qulacs.gate.to_matrix_gate(gate)
            for control in op["controls"]:
                gate.add_control_qubit(control, 1)
        circuit.add_gate(gate)
    return circuit


def qulacs_gates(case):
    circuit = qulacs_circuit(case, case["operations"])
    cost = qulacs.Observable(case["qubits"])
    for term in case["terms"]:
        cost.add_operator(term["coefficient"], " ".join(f"Z {bit}" for bit in term["bits"]))
    state = qulacs.QuantumState(case["qubits"])

    def energy():
        state.set_zero_state()
        circuit.update_quantum_state(state)
        return cost.get_expectation_value(state)

    return energy


def cost_diagonal(case):
    """The cost of every basis state, doubled up one qubit at a time."""
    coefficients = {tuple(sorted(term["bits"])): term["coefficient"] for term in case["terms"]}
    diagonal = np.zeros(1)
    for qubit in range(case["qubits"]):
        field = np.array([coefficients.get((qubit,), 0.0)])
        for other in range(qubit):
            coupling = coefficients.get((other, qubit), 0.0)
            field = np.concatenate([field + coupling, field - coupling])
        diagonal = np.concatenate([diagonal + field, diagonal - field])
    return diagonal


def qulacs_diagonal(case):
    """Qulacs as a QAOA specialist would drive it: each cost layer is one precomputed diagonal."""
    qubits = list(range(case["qubits"]))
    diagonal = cost_diagonal(case)
    levels = np.unique(diagonal)
    indices = np.searchsorted(levels, diagonal)
    rotations = [op for op in case["operations"] if op["gate"] == "rx"]
    mixers = [
        qulacs_circuit(case, rotations[i : i + len(qubits)]) for i in range(0, len(rotations), len(qubits))
    ]
    from_ones = case["operations"][0]["gate"] == "x"
    state = qulacs.QuantumState(len(qubits))

    def energy():
        for layer, (gamma, mixer) in enumerate(zip(case["gammas"], mixers, strict=True)):
            phases = np.exp(-1j * gamma * levels)
            if layer > 0:
                qulacs.gate.DiagonalMatrix(qubits, phases.take(indices)).update_quantum_state(state)
            elif from_ones:
                state.set_computational_basis(len(diagonal) - 1)
            else:
                state.load((phases / np.sqrt(len(diagonal))).take(indices))
            mixer.update_quantum_state(state)
        parts = state.get_vector().view(np.float64).reshape(-1, 2)
        return np.einsum("ij,ij,i->", parts, parts, diagonal)

    return energy


PEERS = {"Lightning": lightning, "Aer": aer, "Qulacs": qulacs_gates, "Qulacs, diagonal": qulacs_diagonal}


def measure(energy, seconds):
    """The median of as many calls as fit the time, and of one at least."""
    times = []
    while sum(times) < seconds:
        start = time.perf_counter()
        value = energy()
        times.append(time.perf_counter() - start)
    return {"energy": float(value), "ms": 1000 * median(times)}


request = json.load(sys.stdin)
json.dump([measure(PEERS[name](request), request["seconds"]) for name in request["peers"]], sys.stdout)
