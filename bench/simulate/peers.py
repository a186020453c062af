"""Times one QAOA energy in each peer simulator, in double precision.

Each peer runs in the fastest form that we found within its public interface: native controlled
rotations and two-qubit phases, and the energy from the final state and a precomputed cost diagonal,
which is quicker than a sum of Pauli terms. Building the circuit, the diagonal and the simulator is
not timed.
"""

import json
import os
import sys
import time
from importlib import import_module
from statistics import median
from types import ModuleType

import numpy as np
import pennylane as qml
import qulacs
from qiskit import QuantumCircuit
from qiskit.circuit import Gate
from qiskit_aer import AerSimulator

THREADS = int(os.environ["OMP_NUM_THREADS"])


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


def mean_cost(state, diagonal):
    parts = np.asarray(state).view(np.float64).reshape(-1, 2)
    return np.einsum("ij,ij,i->", parts, parts, diagonal)


def lightning_run(case, measurement):
    builders = {"h": qml.Hadamard, "x": qml.PauliX, "rx": qml.RX, "rz": qml.RZ, "rzz": qml.IsingZZ}

    def wires(qubits):
        return [case["qubits"] - 1 - qubit for qubit in qubits]

    operations = []
    for op in case["operations"]:
        gate = builders[op["gate"]](*op["angles"], wires=wires(op["qubits"]))
        operations.append(qml.ctrl(gate, wires(op["controls"])) if op["controls"] else gate)
    tape = qml.tape.QuantumScript(operations, [measurement])
    device = qml.device("lightning.qubit", wires=case["qubits"], c_dtype=np.complex128)
    # The device allocates its state when first used.
    device.execute(qml.tape.QuantumScript([], [measurement]))
    return lambda: device.execute(tape)


def lightning(case):
    run = lightning_run(case, qml.state())
    diagonal = cost_diagonal(case)
    return lambda: mean_cost(run(), diagonal)


def lightning_circuit(case):
    """The gates, and only as much of a result as shows that they ran: Z of qubit 0."""
    return lightning_run(case, qml.expval(qml.Z(case["qubits"] - 1)))


def aer(case):
    circuit = QuantumCircuit(case["qubits"])
    for op in case["operations"]:
        if op["controls"]:
            gate = Gate("mcrx", len(op["controls"]) + 1, op["angles"])
            circuit.append(gate, op["controls"] + op["qubits"])
        else:
            getattr(circuit, op["gate"])(*op["angles"], *op["qubits"])
    circuit.save_statevector()
    simulator = AerSimulator(method="statevector", precision="double", max_parallel_threads=THREADS)
    diagonal = cost_diagonal(case)
    return lambda: mean_cost(simulator.run(circuit, shots=1).result().get_statevector(), diagonal)


def qulacs_mixer(case, rotations):
    circuit = qulacs.QuantumCircuit(case["qubits"])
    for op in rotations:
        gate = qulacs.gate.RotX(*op["qubits"], *op["angles"])
        if op["controls"]:
            gate = qulacs.gate.to_matrix_gate(gate)
            for control in op["controls"]:
                gate.add_control_qubit(control, 1)
        circuit.add_gate(gate)
    return circuit


def qulacs_layers(case):
    """Qulacs can take a whole cost layer as one diagonal gate, which beats its separate phases."""
    qubits = list(range(case["qubits"]))
    diagonal = cost_diagonal(case)
    levels = np.unique(diagonal)
    indices = np.searchsorted(levels, diagonal)
    rotations = [op for op in case["operations"] if op["gate"] == "rx"]
    starts = range(0, len(rotations), len(qubits))
    mixers = [qulacs_mixer(case, rotations[i : i + len(qubits)]) for i in starts]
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
        return mean_cost(state.get_vector(), diagonal)

    return energy


def qokit(case):
    """QOKit's C simulator, which takes the X mixer only and halves gamma."""
    # The package's own first file imports vendors' SDKs, at versions that clash with the other peers.
    sys.modules["qokit"] = ModuleType("qokit")
    sys.modules["qokit"].__path__ = [case["qokit"]]
    diagonal = cost_diagonal(case)
    simulator = import_module("qokit.fur").choose_simulator("c")(case["qubits"], costs=diagonal)
    gammas = [2 * gamma for gamma in case["gammas"]]

    def energy():
        state = simulator.simulate_qaoa(gammas, case["betas"])
        return sum(np.einsum("i,i,i->", part, part, diagonal) for part in (state.real, state.imag))

    return energy


PEERS = {
    "Lightning": lightning,
    "Lightning's circuit": lightning_circuit,
    "Aer": aer,
    "Qulacs": qulacs_layers,
    "QOKit": qokit,
}


def measure(evaluate, seconds):
    """The median of as many calls as fit the time, and of one at least."""
    times = []
    while sum(times) < seconds:
        start = time.perf_counter()
        value = evaluate()
        times.append(time.perf_counter() - start)
    return {"value": float(value), "ms": 1000 * median(times)}


request = json.load(sys.stdin)
json.dump([measure(PEERS[name](request), request["seconds"]) for name in request["peers"]], sys.stdout)
