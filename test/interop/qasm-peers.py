"""Has Qiskit, PennyLane, Braket, Cirq and pytket write circuits of all their gates, and simulate them themselves.

Prints {title: {qasm, inputs, probabilities}}, where result bit 0 is the lowest bit of an index.
"""

import inspect
import json
import sys

import braket.circuits as braket
import braket_controls
import cirq
import numpy as np
import pennylane as qml
import pytket
from braket.devices import LocalSimulator
from pennylane.io.to_openqasm import OPENQASM_GATES
from pytket.qasm import circuit_to_qasm_str
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm2, qasm3, transpile
from qiskit.circuit import Gate, Parameter, ParameterVector, Qubit
from qiskit.circuit.library import QFTGate, get_standard_gate_name_mapping
from qiskit.quantum_info import Statevector, random_unitary
from qiskit.transpiler import CouplingMap

braket_controls.mend()

WIDTH = 5
random = np.random.default_rng(7)


def angles(count):
    return random.uniform(-3, 3, count).tolist()


def shuffled_qubits():
    return random.permutation(WIDTH).tolist()


def case(qasm, probabilities, inputs=None):
    return {"qasm": qasm, "inputs": inputs or {}, "probabilities": np.asarray(probabilities).tolist()}


def lowest_first(state):
    """The probabilities of a state whose first qubit is the highest bit."""
    return (np.abs(np.asarray(state).reshape([2] * WIDTH).T) ** 2).ravel()


def qiskit_cases():
    circuit = QuantumCircuit(QuantumRegister(2, "left"), QuantumRegister(3, "right"), global_phase=0.3)
    standard = [gate for gate in get_standard_gate_name_mapping().values() if isinstance(gate, Gate)]
    gates = [gate.base_class(*angles(len(gate.params))) for gate in standard if gate.num_qubits > 0]
    named = {gate.name: gate for gate in gates}
    gates += [named["x"].control(4, annotated=False), named["rx"].control(3, ctrl_state=5, annotated=False)]
    gates += [named["u3"].control(2, annotated=False), named["swap"].power(0.5), QFTGate(3).inverse()]
    for gate in gates:
        qubits = shuffled_qubits()[: gate.num_qubits]
        for qubit in qubits:
            circuit.ry(*angles(1), qubit)
        circuit.append(gate, qubits)
    probabilities = Statevector(circuit).probabilities([4, 0, 2, 1, 3])
    circuit.add_register(ClassicalRegister(3, "first"), ClassicalRegister(2, "second"))
    circuit.barrier()
    circuit.measure([4, 0, 2, 1, 3], range(WIDTH))
    yield "Qiskit, version 3", case(qasm3.dumps(circuit), probabilities)
    yield "Qiskit, version 3 with aliases", case(qasm3.dumps(circuit, allow_aliasing=True), probabilities)
    yield "Qiskit, version 2", case(qasm2.dumps(circuit), probabilities)

    beta, gamma = ParameterVector("β", 2), Parameter("γ")
    circuit = QuantumCircuit([Qubit() for _ in range(3)])
    circuit.h(range(3))
    circuit.rzz(2 * gamma, 0, 2)
    circuit.rzz(gamma * beta[0], 1, 2)
    circuit.rx(beta[0] / 2 - 1, 0)
    circuit.ry(beta[1].sin() + beta[1] ** 2, [1, 2])
    probabilities = Statevector(circuit.assign_parameters([0.9, -0.4, 0.6])).probabilities()
    circuit.measure_all()
    inputs = {"_β_0_": 0.9, "_β_1_": -0.4, "γ": 0.6}
    yield "Qiskit, with inputs and loose qubits", case(qasm3.dumps(circuit), probabilities, inputs)
    line = CouplingMap.from_line(6, bidirectional=False)
    basis = ["rz", "sx", "x", "ecr"]
    native = transpile(
        circuit, coupling_map=line, basis_gates=basis, initial_layout=[5, 1, 3], seed_transpiler=1
    )
    yield "Qiskit, transpiled", case(qasm3.dumps(native), probabilities, inputs)

    circuit = QuantumCircuit(1, 1)
    circuit.reset(0)
    with circuit.for_loop(range(1, 8, 2)) as i:
        circuit.ry(0.1 * i, 0)
    circuit.measure(0, 0)
    yield "Qiskit, with a loop", case(qasm3.dumps(circuit), [np.cos(0.8) ** 2, np.sin(0.8) ** 2])


def pennylane_cases():
    names = [name for name in OPENQASM_GATES if "(" not in name]
    names += ["Rot", "SX", "CY", "CH", "ISWAP", "IsingXX", "IsingZZ", "CRot", "SingleExcitation"]
    steps = []
    for kind in (getattr(qml, name) for name in names):
        wires = shuffled_qubits()[: kind.num_wires or 1]
        steps += [qml.RY(*angles(1), wire) for wire in wires]
        steps.append(kind(*angles(kind.num_params), wires=wires))
    steps += [qml.adjoint(qml.S(1)), qml.adjoint(qml.T(2)), qml.Hadamard(1), qml.Hadamard(2)]
    steps.append(qml.ctrl(qml.RX(0.8, 0), [1, 2, 4]))
    tape = qml.tape.QuantumScript(steps, [qml.probs(range(WIDTH))])
    state = qml.matrix(tape, wire_order=range(WIDTH))[:, 0]
    yield "PennyLane", case(qml.to_openqasm(tape, wires=qml.wires.Wires(range(WIDTH))), lowest_first(state))


def braket_gates():
    for name, kind in inspect.getmembers(braket.gates, inspect.isclass):
        if kind.__module__ == braket.gates.__name__ and name not in ("PulseGate", "Unitary"):
            yield kind(*angles(sum(name.startswith("angle") for name in inspect.signature(kind).parameters)))


def braket_case(circuit, inputs=None):
    # Circuit.to_unitary() would leave the control modifiers out.
    state = LocalSimulator().run(circuit.copy().state_vector(), shots=0, inputs=inputs).result().values[0]
    return case(circuit.to_ir(braket.serialization.IRType.OPENQASM).source, lowest_first(state), inputs)


def braket_cases():
    for title, controls in (("Braket", 0), ("Braket, with controls", 2)):
        circuit = braket.Circuit().h(range(WIDTH))
        for gate in braket_gates():
            qubits = shuffled_qubits()
            # Braket's simulator refuses a negative control on a global phase.
            state = [1, 0 if gate.qubit_count else 1][:controls]
            target, control = qubits[: gate.qubit_count], qubits[gate.qubit_count :][: len(state)]
            circuit.ry(qubits[:3], *angles(1))
            circuit.add(braket.Instruction(gate, target, control=control, control_state=state))
        yield title, braket_case(circuit)

    circuit = braket.Circuit().ry(range(WIDTH), 1.1).rx(2, 2 * braket.FreeParameter("theta") + 0.5)
    # At an eigenvalue of -1, rounding picks the branch of Braket's fractional power, so none has one here.
    circuit.xy(0, 2, 1.9, power=0.5).iswap(1, 2, power=-0.3).v(3, power=0.7).cv(3, 4, power=1.5)
    circuit.t(0, power=-3).swap(0, 2, power=3)
    for targets in ([1], [4, 0], [2, 0, 3]):
        circuit.unitary(targets, random_unitary(2 ** len(targets), seed=1).data)
    yield (
        "Braket, with powers, matrices and an input",
        braket_case(circuit.rx(range(WIDTH), 0.7), {"theta": 0.4}),
    )

    box = braket.Circuit().prx(range(WIDTH), 1.1, 0.3).cz(0, 3).prx(3, 0.8, -1.2)
    yield "Braket, with a verbatim box", braket_case(braket.Circuit().add_verbatim_box(box))


def cirq_cases():
    qubits = cirq.LineQubit.range(WIDTH)
    fixed = [cirq.X, cirq.Y, cirq.Z, cirq.H, cirq.S, cirq.T, cirq.CNOT, cirq.CZ, cirq.SWAP, cirq.ISWAP]
    fixed += [cirq.XX, cirq.YY, cirq.ZZ, cirq.CCX, cirq.CCZ]
    gates = [gate**power for gate in fixed for power in (1, -0.5, 0.37)]
    gates += [
        cirq.I,
        cirq.CSWAP,
        cirq.Y.controlled(),
        cirq.rx(0.4),
        cirq.ry(-1.2),
        cirq.rz(2.2),
        cirq.ms(0.3),
    ]
    gates += [cirq.FSimGate(0.3, 0.9), cirq.PhasedXPowGate(phase_exponent=0.2, exponent=0.5)]
    gates += [cirq.PhasedXZGate(x_exponent=0.3, z_exponent=0.6, axis_phase_exponent=0.1)]
    circuit = cirq.Circuit()
    for gate in gates:
        targets = [qubits[index] for index in shuffled_qubits()[: gate.num_qubits()]]
        circuit.append([cirq.ry(*angles(1)).on_each(targets), gate(*targets)])
    probabilities = lowest_first((circuit + cirq.X(qubits[1])).final_state_vector(dtype=np.complex128))
    circuit.append(cirq.Moment(cirq.measure(*qubits[:2], key="a b", invert_mask=(False, True))))
    circuit.append(cirq.Moment(cirq.measure(*qubits[2:], key="rest")))
    for version in ("2.0", "3.0"):
        yield (
            f"Cirq, version {version[0]}",
            case(circuit.to_qasm(precision=15, version=version), probabilities),
        )


def pytket_cases():
    circuit = pytket.Circuit(WIDTH)
    names = ["PhasedX", "Rz", "ZZMax", "ZZPhase", "TK2", "CS", "CSdg", "CSX", "CX", "CRz", "H", "T"]
    for name in names * 2:
        count = {"PhasedX": 2, "TK2": 3, "Rz": 1, "ZZPhase": 1, "CRz": 1}.get(name, 0)
        gate = pytket.circuit.Op.create(pytket.OpType.from_name(name), angles(count))
        targets = shuffled_qubits()[: gate.n_qubits]
        for target in targets:
            circuit.Ry(*angles(1), target)
        circuit.add_gate(gate, targets)
    probabilities = lowest_first(circuit.get_statevector())
    circuit.measure_all()
    for header in ("hqslib1", "hqslib1_dev"):
        yield f"pytket, {header}", case(circuit_to_qasm_str(circuit, header=header), probabilities)


peers = [qiskit_cases, pennylane_cases, braket_cases, cirq_cases, pytket_cases]
json.dump({title: written for cases in peers for title, written in cases()}, sys.stdout)
