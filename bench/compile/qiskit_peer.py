"""Compiles circuits with Qiskit at optimisation level 3. Reads and prints JSON."""

import json
import sys
import time

import qiskit
from qiskit import QuantumCircuit, qasm3, transpile
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.transpiler import InstructionProperties, QubitProperties, Target

GATES = get_standard_gate_name_mapping()


def properties(calibration):
    return InstructionProperties(error=calibration.get("error", 0), duration=calibration.get("seconds", 0))


def qiskit_target(device):
    """The same calibration that qiro gets, without dead qubits and couplers."""
    qubits = device["qubits"]
    target = Target(
        num_qubits=len(qubits),
        qubit_properties=[QubitProperties(t1=q.get("t1Seconds"), t2=q.get("t2Seconds")) for q in qubits],
    )
    alive = {i: q for i, q in enumerate(qubits) if not q.get("dead")}
    for name in device["oneQubitGates"]:
        target.add_instruction(
            GATES[name],
            {(i,): properties(q.get("gates", {}).get(name, {})) for i, q in alive.items()},
        )
    target.add_instruction(
        GATES["measure"],
        {
            (i,): InstructionProperties(
                error=sum(q.get("readout", {}).values()) / 2,
                duration=q.get("readoutSeconds", 0),
            )
            for i, q in alive.items()
        },
    )
    target.add_instruction(
        GATES[device["twoQubitGate"]],
        {
            tuple(c["qubits"]): properties(c)
            for c in device["couplers"]
            if not c.get("dead") and all(i in alive for i in c["qubits"])
        },
    )
    return target


def build(source, through_rz):
    circuit = QuantumCircuit(source["qubitCount"], len(source["measurements"]))
    for op in source["operations"]:
        if not op["controls"]:
            getattr(circuit, op["gate"])(*op["angles"], *op["qubits"])
        elif through_rz:
            circuit.h(op["qubits"])
            circuit.mcrz(*op["angles"], op["controls"], *op["qubits"])
            circuit.h(op["qubits"])
        else:
            circuit.mcrx(*op["angles"], op["controls"], *op["qubits"])
    circuit.measure(source["measurements"], range(circuit.num_clbits))
    return circuit


def settings_for(device, seed):
    """Arguments of `transpile`. The device is a qiro Target, or "cx" for all-to-all coupling."""
    where = {"basis_gates": ["cx", "u"]} if device == "cx" else {"target": qiskit_target(device)}
    return {"optimization_level": 3, "seed_transpiler": seed, **where}


def measure(circuit, settings):
    start = time.perf_counter()
    compiled = transpile(circuit, **settings)
    seconds = time.perf_counter() - start
    return compiled, {
        "gates": compiled.num_nonlocal_gates(),
        "depth": compiled.depth(lambda op: op.operation.num_qubits == 2),
        "seconds": seconds,
    }


def best_form(source, settings):
    """The better of mcrx and h, mcrz, h: the circuit and its figures. Only the winner's time counts."""
    if isinstance(source, str):
        return measure(qasm3.loads(source), settings)
    controlled = any(op["controls"] for op in source["operations"])
    forms = [False, True] if controlled else [False]
    results = [measure(build(source, form), settings) for form in forms]
    return min(results, key=lambda result: (result[1]["gates"], result[1]["depth"]))


def main():
    request = json.load(sys.stdin)
    settings = settings_for(request["target"], request["seed"])
    best_form(request["circuits"][0], settings)  # Loads the plugins, untimed.
    results = []
    for source in request["circuits"]:
        compiled, figures = best_form(source, settings)
        results.append({**figures, "qasm": qasm3.dumps(compiled)} if request.get("qasm") else figures)
    json.dump({"version": qiskit.__version__, "results": results}, sys.stdout)


if __name__ == "__main__":
    main()
