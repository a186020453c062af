"""Seeded random models as dimod, NumPy and SciPy write them, with dimod's energies."""

import io
import json
import sys

import dimod
import numpy as np
import scipy.io
import scipy.sparse
from dimod.serialization import coo

LABELS = {
    "integers": lambda i: 3 * i + 2,
    "strings": lambda i: f"x {i}",
    "tuples": lambda i: (i // 3, ("ab"[i % 2], i)),
}


def label_text(label):
    return f"({', '.join(map(label_text, label))})" if isinstance(label, tuple) else str(label)


def random_model(size, vartype, kind, rng):
    """Biases are multiples of 1/64, which the six decimals of COO hold exactly."""

    def bias():
        return int(rng.integers(1, 640)) * int(rng.choice([-1, 1])) / 64

    labels = [LABELS[kind](int(i)) for i in rng.permutation(size)]
    pairs = [(u, v) for i, u in enumerate(labels) for v in labels[:i] if rng.random() < 0.6]
    return dimod.BQM({v: bias() for v in labels}, {pair: bias() for pair in pairs}, bias(), vartype)


def written(write):
    file = io.BytesIO()
    write(file)
    return file.getvalue().decode()


def files_of(bqm, kind):
    """Each with the offset that it cannot hold, and the model's labels in its order if it has none."""
    files = {
        "JSON": {"text": json.dumps(bqm.to_serializable())},
        "printed to_serializable": {"text": str(bqm.to_serializable())},
        "printed model": {"text": str(bqm)},
        "to_qubo": {"text": str(bqm.to_qubo())},
        "to_ising": {"text": str(bqm.to_ising())},
    }
    terms, offset = bqm.to_qubo()
    files["to_qubo's dictionary"] = {"text": str(terms), "lost": offset}
    if kind == "integers":
        files["COO"] = {"text": coo.dumps(bqm, vartype_header=True), "lost": bqm.offset}
        if bqm.vartype is dimod.BINARY:
            files["bare COO"] = {"text": coo.dumps(bqm), "lost": bqm.offset}
    order = list(bqm.variables)
    upper = np.zeros((len(order), len(order)))
    for (u, v), value in terms.items():
        upper[tuple(sorted([order.index(u), order.index(v)]))] = value
    for shape, matrix in {"triangular": upper, "symmetric": (upper + upper.T) / 2}.items():
        texts = {
            "str": str(matrix),
            "repr": repr(matrix),
            "JSON": json.dumps(matrix.tolist()),
            "savetxt": written(lambda file, m=matrix: np.savetxt(file, m)),
            "dense mmwrite": written(lambda file, m=matrix: scipy.io.mmwrite(file, m)),
            "mmwrite": written(lambda file, m=matrix: scipy.io.mmwrite(file, scipy.sparse.coo_array(m))),
        }
        for name, text in texts.items():
            files[f"{shape} {name}"] = {"text": text, "lost": offset, "order": list(map(label_text, order))}
    return files


def case_of(size, vartype, kind, seed):
    rng = np.random.default_rng(seed)
    bqm = random_model(size, vartype, kind, rng)
    values = sorted(bqm.vartype.value)
    samples = [{v: int(rng.integers(2)) for v in bqm.variables} for _ in range(20)]
    states = dimod.ExactSolver().sample(bqm)
    energies = states.record.energy
    return {
        "files": files_of(bqm, kind),
        "samples": [
            {
                "bits": {label_text(v): bit for v, bit in bits.items()},
                "energy": float(bqm.energy({v: values[bit] for v, bit in bits.items()})),
            }
            for bits in samples
        ],
        "states": [
            {"bits": {label_text(v): int(value > 0) for v, value in sample.items()}, "energy": float(energy)}
            for sample, energy in states.data(["sample", "energy"])
        ],
        "minimum": float(energies.min()),
        "maximum": float(energies.max()),
    }


json.dump([case_of(*case) for case in json.load(sys.stdin)], sys.stdout)
