"""Runs native circuits in Aer, under the noise model that Aer itself derives from a calibration."""

import json
import sys

from qiskit import QuantumCircuit
from qiskit.circuit import Delay, Measure, Parameter
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.providers import BackendV2, Options, QubitProperties
from qiskit.transpiler import InstructionProperties, PassManager, Target
from qiskit.transpiler.passes import ALAPScheduleAnalysis, PadDelay
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError

GATES = get_standard_gate_name_mapping()


class Device(BackendV2):
    target = None
    max_circuits = None

    def __init__(self, target):
        super().__init__()
        self.target = target

    @classmethod
    def _default_options(cls):
        return Options()

    def run(self, run_input, **options):
        raise NotImplementedError


def target_of(case):
    qubits = case["qubits"]
    properties = [QubitProperties(t1=qubit["t1Seconds"], t2=qubit["t2Seconds"]) for qubit in qubits]
    target = Target(num_qubits=len(qubits), dt=1e-9, qubit_properties=properties)
    calibrations = {}
    for op in case["operations"]:
        calibration = InstructionProperties(duration=op.get("seconds", 0), error=op.get("error", 0))
        calibrations.setdefault(op["gate"], {})[tuple(op["qubits"])] = calibration
    for name, entries in calibrations.items():
        target.add_instruction(GATES[name], entries)
    target.add_instruction(Delay(Parameter("t")), {(q,): None for q in range(len(qubits))})
    target.add_instruction(Measure(), {(q,): InstructionProperties(duration=0) for q in range(len(qubits))})
    return target


def counts_of(case):
    target = target_of(case)
    circuit = QuantumCircuit(target.num_qubits, len(case["measurements"]))
    for op in case["operations"]:
        getattr(circuit, op["gate"])(*op["angles"], *op["qubits"])
    circuit.measure(case["measurements"], circuit.clbits)
    scheduled = PassManager([ALAPScheduleAnalysis(target=target), PadDelay(target=target)]).run(circuit)

    # Aer's own readout errors are symmetric.
    noise = NoiseModel.from_backend(Device(target), readout_error=False)
    for index, qubit in enumerate(case["qubits"]):
        up, down = qubit["readout"]["zeroToOne"], qubit["readout"]["oneToZero"]
        noise.add_readout_error(ReadoutError([[1 - up, up], [down, 1 - down]]), [index])
    simulator = AerSimulator(method=case.get("method", "density_matrix"), noise_model=noise, max_parallel_threads=1)
    return simulator.run(scheduled, shots=case["shots"], seed_simulator=1).result().get_counts()


json.dump([counts_of(case) for case in json.load(sys.stdin)], sys.stdout)
