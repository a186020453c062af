"""Compiles circuits with Qiskit at optimisation level 3, by default or as an expert would. Reads and prints JSON."""

import itertools
import json
import sys
import time

import qiskit
from bitflip_forms import ladder, without_unseen, write_gray, write_mcrx, write_mcrz
from qiskit import QuantumCircuit, transpile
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
    couplers = device["couplers"]
    if "allToAll" in couplers:
        couplers = [{**couplers["allToAll"], "qubits": pair} for pair in itertools.permutations(alive, 2)]
    target.add_instruction(
        GATES[device["twoQubitGate"]],
        {
            tuple(c["qubits"]): properties(c)
            for c in couplers
            if not c.get("dead") and all(i in alive for i in c["qubits"])
        },
    )
    return target


def build(source, write_rotation=write_mcrx, ancillas=0):
    size = source["qubitCount"]
    circuit = QuantumCircuit(size + ancillas, len(source["measurements"]))
    for op in source["operations"]:
        if op["controls"] and op["gate"] == "rx":
            write_rotation(circuit, *op["angles"], op["controls"], *op["qubits"], range(size, size + ancillas))
        else:
            name = "c" * len(op["controls"]) + op["gate"]
            getattr(circuit, name)(*op["angles"], *op["controls"], *op["qubits"])
    if source["measurements"]:
        circuit.measure(source["measurements"], circuit.clbits)
    return circuit


class Peer:
    """Each rival is a method that yields its forms of a circuit: a name, the circuit, and settings of its own."""

    def __init__(self, device):
        """The device is a qiro Target, or "cx" for all-to-all coupling."""
        self.device = device
        self.target = None if device == "cx" else qiskit_target(device)
        self.lines = {}

    def default(self, source):
        if any(op["controls"] and op["gate"] == "rx" for op in source["operations"]):
            yield "mcrx", build(source, write_mcrx), {}
            yield "mcrz", build(source, write_mcrz), {}
        else:
            yield "default", build(source), {}

    def expert(self, source):
        return self.pruned_forms(source, ("mcrz", "ladder"), write_mcrz, 2)

    def gray(self, source):
        return self.pruned_forms(source, ("Gray", "Gray ladder"), write_gray, 3)

    def pruned_forms(self, source, names, write_rotation, centre_controls):
        """Each rotation whole, and then inside a ladder, on as many of its ancillas as the device has room for."""
        pruned = {**source, "operations": without_unseen(source["operations"])}
        yield names[0], build(pruned, write_rotation), {}
        ancillas = max(len(op["controls"]) for op in pruned["operations"]) - centre_controls
        if self.target:
            connected = len(self.target.build_coupling_map().largest_connected_component())
            ancillas = min(ancillas, connected - source["qubitCount"])
        if ancillas > 0:
            yield names[1], build(pruned, ladder(write_rotation, centre_controls), ancillas), {}

    def swap_strategy(self, source):
        # Imported here because only this rival needs the SAT solver.
        from swap_strategy import best_line, on_line

        size = source["qubitCount"]
        if self.target and size not in self.lines:
            self.lines[size] = best_line(self.target, self.device["twoQubitGate"], size)
        if line := self.lines.get(size):
            yield "swap strategy", on_line(source), {"initial_layout": line, "routing_method": "none"}

    def compile(self, rival, source, seed):
        """The rival's form with the fewest gates, or None if it has none. Only that form's `transpile` is timed."""
        where = {"target": self.target} if self.target else {"basis_gates": ["cx", "u"]}
        results = []
        begun = time.perf_counter()
        for form, circuit, settings in getattr(self, rival)(source):
            start, cpu_start = time.perf_counter(), time.process_time()
            compiled = transpile(circuit, optimization_level=3, seed_transpiler=seed, **where, **settings)
            figures = {
                "seconds": time.perf_counter() - start,
                "cpuSeconds": time.process_time() - cpu_start,
                "gates": compiled.num_nonlocal_gates(),
                "depth": compiled.depth(lambda op: op.operation.num_qubits == 2),
                "form": form,
            }
            results.append((figures, compiled))
        if not results:
            return None
        figures, compiled = min(results, key=lambda result: (result[0]["gates"], result[0]["depth"]))
        return {**figures, "totalSeconds": time.perf_counter() - begun, "circuit": qiro_circuit(compiled)}


def qiro_circuit(circuit):
    operations, measurements = [], [None] * circuit.num_clbits
    for op in circuit:
        qubits = [circuit.find_bit(qubit).index for qubit in op.qubits]
        if op.name == "measure":
            measurements[circuit.find_bit(op.clbits[0]).index] = qubits[0]
        else:
            operations.append({"gate": op.name, "qubits": qubits, "angles": op.params, "controls": []})
    return {
        "qubitCount": circuit.num_qubits,
        "parameters": [],
        "operations": operations,
        "measurements": measurements,
    }


def main():
    request = json.load(sys.stdin)
    peer, rival, cases = Peer(request["target"]), request["rival"], request["cases"]
    # Loads the plugins, untimed.
    peer.compile("default" if rival == "swap_strategy" else rival, cases[0]["circuit"], cases[0]["seed"])
    results = [peer.compile(rival, case["circuit"], case["seed"]) for case in cases]
    json.dump({"version": qiskit.__version__, "results": results}, sys.stdout)


if __name__ == "__main__":
    main()
