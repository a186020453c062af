"""Loads OpenQASM in the reference parser, Qiskit, Aer and Braket, and reports what each makes of it."""

import json
import sys
from pathlib import Path

import braket_controls
import numpy as np
import openqasm3
import qiskit_qasm3_import
from braket.default_simulator import StateVectorSimulator
from braket.ir.openqasm import Program
from qiskit import QuantumCircuit
from qiskit.circuit import Measure
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Operator, Statevector
from qiskit.transpiler import Target
from qiskit.transpiler.passes import GatesInBasis
from qiskit_aer import AerSimulator

braket_controls.mend()

GATES = get_standard_gate_name_mapping()


def interleaved(matrix):
    return np.ascontiguousarray(matrix, dtype=complex).view(float).ravel().tolist()


def gate_matrix(name, angles):
    gate = GATES["global_phase" if name == "gphase" else name]
    return interleaved(gate.base_class(*angles).to_matrix())


def load(qasm, inputs):
    """What qiskit.qasm3.loads does, with the reference parser's step in the open."""
    circuit = qiskit_qasm3_import.convert(openqasm3.parse(qasm))
    return circuit.assign_parameters(inputs)


def split_measurements(circuit):
    """The gates on the qubits in use, and the qubit behind each result bit."""
    used = list(dict.fromkeys(qubit for step in circuit.data for qubit in step.qubits))
    gates, reads = QuantumCircuit(len(used)), {}
    for step in circuit.data:
        qubits = [used.index(qubit) for qubit in step.qubits]
        if step.name == "measure":
            reads[circuit.find_bit(step.clbits[0]).index] = qubits[0]
        else:
            gates.append(step.operation, qubits)
    return gates, [reads[bit] for bit in range(len(reads))]


def recorded_device(folder):
    """Straight from IBM's files, so that a fault in our reading of them cannot hide."""
    configuration, properties = (
        json.loads(Path(folder, f"{name}.json").read_text()) for name in ("configuration", "properties")
    )
    gates = {}
    for entry in properties["gates"]:
        dead = any(each["name"] == "gate_error" and each["value"] >= 1 for each in entry["parameters"])
        if entry["gate"] in configuration["basis_gates"] and entry["gate"] in GATES and not dead:
            gates.setdefault(entry["gate"], []).append(entry["qubits"])
    return {"size": configuration["n_qubits"], "gates": gates}


def is_native(circuit, device):
    if "folder" in device:
        device = recorded_device(device["folder"])
    target = Target(num_qubits=device["size"])
    target.add_instruction(Measure())
    for name, places in device["gates"].items():
        target.add_instruction(GATES[name], places and {tuple(qubits): None for qubits in places})
    check = GatesInBasis(target=target)
    check(circuit)
    return check.property_set["all_gates_in_basis"]


def in_qiskit(qasm, inputs, device=None):
    circuit = load(qasm, inputs)
    gates, reads = split_measurements(circuit)
    if device is None:
        return {"probabilities": Statevector(gates).probabilities(reads).tolist()}
    # Aer goes by a gate's name, as a device does, and never looks at the program's definition of it.
    gates.save_probabilities(reads)
    result = AerSimulator(method="statevector", max_parallel_threads=1).run(gates, shots=1).result()
    return {"probabilities": result.data()["probabilities"].tolist(), "native": is_native(circuit, device)}


def in_braket(qasm, inputs):
    openqasm3.parse(qasm)
    simulator = StateVectorSimulator()
    program = Program(source=qasm, inputs=inputs)
    measured = simulator.run(program, shots=10).measuredQubits
    # Braket gives exact values only in place of measurements, with the first qubit as the highest bit. It
    # permutes targets that are out of order the wrong way round, so they are put in order here.
    prefix = "${}" if "$" in qasm.split("b[0] = measure")[1].split(";")[0] else "q[{}]"
    ascending = sorted(measured)
    targets = ", ".join(prefix.format(qubit) for qubit in ascending)
    exact = f"{qasm.split('b[0] = measure')[0]}#pragma braket result probability {targets}\n"
    result = simulator.run(Program(source=exact, inputs=inputs), shots=0)
    table = np.reshape(result.resultTypes[0].value, [2] * len(measured))
    axes = [ascending.index(qubit) for qubit in reversed(measured)]
    return {"probabilities": table.transpose(axes).ravel().tolist()}


TASKS = {
    "matrix": gate_matrix,
    "unitary": lambda qasm, inputs: interleaved(Operator(load(qasm, inputs)).data.T),
    "qiskit": in_qiskit,
    "braket": in_braket,
}


def answer(task, **arguments):
    try:
        return TASKS[task](**arguments)
    except Exception as error:  # noqa: BLE001 - one refused program should fail only its own test
        return {"error": repr(error)}


json.dump([answer(**request) for request in json.load(sys.stdin)], sys.stdout)
