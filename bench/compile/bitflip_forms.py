"""The ways in which a Qiskit user can write the bit-flip mixer's multi-controlled rotations."""


def without_unseen(operations):
    """Drops controls that are still 1, and phases before a qubit's first rotation or after its last."""
    last_rotation = {op["qubits"][0]: i for i, op in enumerate(operations) if op["gate"] == "rx"}
    rotated = set()
    kept = []
    for i, op in enumerate(operations):
        (qubit,) = op["qubits"]
        if op["gate"] == "rx":
            kept.append({**op, "controls": [control for control in op["controls"] if control in rotated]})
            rotated.add(qubit)
        elif op["gate"] != "rz" or (qubit in rotated and i < last_rotation[qubit]):
            kept.append(op)
    return kept


def write_mcrx(circuit, angle, controls, target, _ancillas):
    circuit.mcrx(angle, controls, target)


def write_mcrz(circuit, angle, controls, target, _ancillas):
    circuit.h(target)
    circuit.mcrz(angle, controls, target)
    circuit.h(target)


def write_gray(circuit, angle, controls, target, _ancillas):
    """Visits every parity of the controls in Gray-code order: 2^k cx, which is fewer than mcrz takes up to k = 5."""
    if len(controls) > 5:
        return write_mcrz(circuit, angle, controls, target, [])
    parities = 2 ** len(controls)
    circuit.h(target)
    for step in range(1, parities + 1):
        circuit.rz(angle / parities * (1 if step % 2 else -1), target)
        lowest_bit = (step & -step).bit_length() - 1
        circuit.cx(controls[min(lowest_bit, len(controls) - 1)], target)
    circuit.h(target)


def ladder(write_centre, centre_controls):
    """Each clean ancilla takes the AND of two controls, until so many are left or the ancillas run out."""

    def write(circuit, angle, controls, target, ancillas):
        rungs = []
        for ancilla in ancillas[: max(0, len(controls) - centre_controls)]:
            rungs.append((controls[0], controls[1], ancilla))
            controls = [ancilla, *controls[2:]]
        for rung in rungs:
            circuit.rccx(*rung)
        write_centre(circuit, angle, controls, target, [])
        for rung in reversed(rungs):
            circuit.rccx(*rung)

    return write
