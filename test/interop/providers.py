"""Checks requests and replies with IBM's, IonQ's and Amazon's own packages.

Each check imports its vendor's packages, since they take seconds to load and a run needs only one vendor's.
"""

import base64
import io
import json
import sys
import zlib

import numpy as np
from pydantic import ValidationError


def read_ndarray(wrapper):
    return np.load(io.BytesIO(zlib.decompress(base64.b64decode(wrapper.value_))))


def schema_faults(model, document):
    try:
        model.model_validate(document)
    except ValidationError as error:
        return [".".join(map(str, fault["loc"])) for fault in error.errors()]
    return []


def check_ibm(job, shots):
    from ibm_quantum_schemas.executor import version_2_0 as executor
    from ibm_quantum_schemas.sampler import version_0_1 as sampler
    from qiskit import qasm3
    from qiskit.primitives import BitArray
    from qiskit_aer import AerSimulator

    params, reply = job["params"], job["reply"]
    report = {}
    if "quantum_program" in params:
        report["faults"] = schema_faults(executor.ParamsModel, params)
        program = executor.ParamsModel.model_validate(params).quantum_program
        circuits = program.circuits.to_python()
        report["valueShapes"] = [item.circuit_arguments.to_numpy().shape for item in program.items]
        items = executor.QuantumProgramResultModel.model_validate(reply).data
        arrays = [BitArray.from_bool_array(item.results["c"].to_numpy(), order="little") for item in items]
        report["replyCounts"] = [array.get_counts() for array in arrays]
    else:
        report["faults"] = schema_faults(sampler.ParamsModel, params)
        circuits = [qasm3.loads(pub[0]) for pub in params["pubs"]]
    if params.get("support_qiskit"):
        pubs = sampler.ParamsModel.model_validate(params).pubs
        report["valueShapes"] = [read_ndarray(pub.root[1]).shape for pub in pubs]
        results = sampler.PrimitiveResultWrapperModel.model_validate(reply).value_.pub_results
        fields = [result.value_.data.value_.fields["c"].value_ for result in results]
        report["replyCounts"] = [BitArray(read_ndarray(f.array), f.num_bits).get_counts() for f in fields]
    aer = AerSimulator(seed_simulator=1)
    report["gates"] = sorted({name for circuit in circuits for name in circuit.count_ops()})
    report["simulatedCounts"] = [aer.run(circuit, shots=shots).result().get_counts() for circuit in circuits]
    return report


def check_ionq(model, document):
    """IonQ's models raise on a missing field or an unknown value, and drop a field that they do not know."""
    from ionq_core import models as ionq

    return getattr(ionq, model).from_dict(document).to_dict()


def check_braket(task, shots):
    """Returns the names of the schemas that were passed, and the local simulator's result for each program."""
    from braket.default_simulator import StateVectorSimulator
    from braket.schema_common import BraketSchemaBase

    action = BraketSchemaBase.parse_raw_schema(task["action"])
    documents = [action] + [BraketSchemaBase.parse_raw_schema(text) for text in task["documents"]]
    np.random.seed(1)
    results = [
        StateVectorSimulator().run_openqasm(each, shots) for each in getattr(action, "programs", [action])
    ]
    return {
        "schemas": sorted({type(document).__name__ for document in documents}),
        "results": [result.json() for result in results],
    }


request = json.load(sys.stdin)
json.dump(
    {
        "ibm": [check_ibm(job, request["shots"]) for job in request["ibm"]],
        "ionq": [check_ionq(model, document) for model, document in request["ionq"]],
        "braket": [check_braket(task, request["shots"]) for task in request["braket"]],
    },
    sys.stdout,
)
