"""Has Qiskit judge programs against a device with fractional gates, as IBM's files describe it."""

import json
import sys

from qiskit import QuantumCircuit, qasm3
from qiskit.circuit import Measure, Parameter
from qiskit.circuit.library import CZGate, RXGate, RZGate, RZZGate, SXGate, XGate
from qiskit.quantum_info import Statevector
from qiskit.transpiler import Target

ANGLE = Parameter("angle")
GATES = {"cz": CZGate(), "rzz": RZZGate(ANGLE), "rx": RXGate(ANGLE), "sx": SXGate(), "x": XGate()}


def target_of(properties):
    target = Target(num_qubits=len(properties["qubits"]))
    for name, gate in GATES.items():
        listed = [each for each in properties["gates"] if each["gate"] == name]
        working = {tuple(each["qubits"]): None for each in listed if each["parameters"][0]["value"] < 1}
        target.add_instruction(gate, working)
    for gate in (RZGate(ANGLE), Measure()):
        target.add_instruction(gate, {(qubit,): None for qubit in range(target.num_qubits)})
    return target


def judge(circuit, target):
    steps = [(each.operation, [circuit.find_bit(qubit).index for qubit in each.qubits]) for each in circuit.data]
    unitary = QuantumCircuit(circuit.num_qubits)
    for operation, qubits in steps:
        if operation.name != "measure":
            unitary.append(operation, qubits)
    measured = [qubits[0] for operation, qubits in steps if operation.name == "measure"]
    return {
        "unsupported": [op.name for op, qubits in steps if not target.instruction_supported(op.name, tuple(qubits))],
        "angles": [float(op.params[0]) for op, _ in steps if op.name == "rzz"],
        "probabilities": Statevector(unitary).probabilities(measured).tolist(),
    }


request = json.load(sys.stdin)
device = target_of(request["properties"])
print(json.dumps([judge(qasm3.loads(program), device) for program in request["programs"]]))
