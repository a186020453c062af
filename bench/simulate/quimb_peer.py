"""Times every Z and every edge's ZZ in quimb, in three set-ups, each with more done by hand than the last.

One contraction for each edge gives the chances of its two bits, and so its ZZ and both Zs. A set-up is a
function that plans, and returns the function that evaluates.
"""

import json
import sys
import time
from statistics import median

import autoray
import cotengra
import networkx as nx
import numpy as np
import quimb.tensor as qtn

TURNING = {"rx"}
PREPARED = {"h": np.sqrt([0.5, 0.5]), "x": np.array([0.0, 1.0])}
SIGNS = np.array([[1, 1, -1, -1], [1, -1, 1, -1], [1, -1, -1, 1]])


def kind_of(op):
    return op["gate"], len(op["controls"]), *op["angles"]


def in_rounds(operations):
    """quimb's cones ignore that the phases commute, so they stay small only if disjoint edges come together."""
    pairs = nx.Graph(op["qubits"] for op in operations if op["gate"] == "rzz")
    colours = {
        frozenset(edge): colour for edge, colour in nx.greedy_color(nx.line_graph(pairs), "DSATUR").items()
    }
    ordered, phases = [], []
    for op in operations:
        if op["gate"] == "rzz":
            phases.append(op)
        else:
            ordered += [*sorted(phases, key=lambda phase: colours[frozenset(phase["qubits"])]), op]
            phases = []
    return ordered + phases


def tight_cone(operations, gates_on, edge):
    """The gates that do not commute with what follows them. Phases and controls only read a qubit."""
    read, turned, kept = set(edge), set(), []
    waiting = {i for qubit in edge for i in gates_on[qubit]}
    while waiting:
        waiting.remove(i := max(waiting))
        op = operations[i]
        turns, reads = (op["qubits"], op["controls"]) if op["gate"] in TURNING else ([], op["qubits"])
        if read.isdisjoint(turns) and turned.isdisjoint(reads):
            continue
        kept.append(op)
        for qubit in {*turns, *reads} - read - turned:
            waiting.update(earlier for earlier in gates_on[qubit] if earlier < i)
        read.update(reads)
        turned.update(turns)
    return kept[::-1]


def network_of(cone, edge, start):
    """Tensors as (name, indices), and the output. Phases and controls share their qubit's index.

    An index is a qubit, the turns it has left, and a side. The last one is common to ket and bra. One that
    starts in a basis state is fixed, and the tensor's name says which of its axes are.
    """
    left = dict.fromkeys([*edge, *(qubit for op in cone for qubit in op["controls"] + op["qubits"])], 0)
    for op in cone:
        left[op["qubits"][0]] += op["gate"] in TURNING
    first = list(left.items())
    ket = [] if start == "x" else [((start, 0), [index]) for index in first]
    fixed = set(first) if start == "x" else set()
    for op in cone:
        indices = [(qubit, left[qubit]) for qubit in op["controls"] + op["qubits"]]
        if op["gate"] in TURNING:
            target = op["qubits"][0]
            left[target] -= 1
            indices.append((target, left[target]))
        ket.append((kind_of(op), indices))
    tensors = []
    for kind, indices in ket:
        axes = tuple(index in fixed for index in indices)
        for side in (0, 1):
            free = [(*index, side if index[1] else 0) for index in indices if index not in fixed]
            tensors.append(((kind, axes, side), free))
    return tensors, [(qubit, 0, 0) for qubit in edge]


def array_of(name):
    (gate, controls, *angles), fixed, side = name
    if gate in PREPARED:
        return PREPARED[gate].astype(complex)
    matrix = np.asarray(qtn.Gate(gate.upper(), angles, [0]).array)
    if gate in TURNING:
        array = np.tile(np.eye(2, dtype=complex), (2,) * controls + (1, 1))
        array[(1,) * controls] = matrix.T
    else:
        array = matrix.reshape(2 ** len(fixed), -1).diagonal().reshape((2,) * len(fixed))
    array = array[tuple(1 if is_fixed else slice(None) for is_fixed in fixed)]
    return np.array(array.conj() if side else array)


def tight_networks(case):
    operations = [op for op in case["operations"] if op["gate"] not in PREPARED]
    gates_on = [[] for _ in range(case["qubits"])]
    for i, op in enumerate(operations):
        for qubit in op["controls"] + op["qubits"]:
            gates_on[qubit].append(i)
    start = case["operations"][0]["gate"]
    return [network_of(tight_cone(operations, gates_on, edge), edge, start) for edge in case["edges"]]


def compiled(networks):
    """Traces all the contractions into one function of the gates' arrays, which computes equal steps once."""
    names = list(dict.fromkeys(name for tensors, _ in networks for name, _ in tensors))
    results = []
    with autoray.lazy.shared_intermediates():
        arrays = {name: autoray.lazy.Variable(array_of(name).shape, backend="numpy") for name in names}
        for tensors, output in networks:
            inputs = [indices for _, indices in tensors]
            sizes = {index: 2 for indices in inputs for index in indices}
            tree = cotengra.array_contract_tree(inputs, output, sizes, optimize="greedy")
            results.append(tree.contract([arrays[name] for name, _ in tensors]))
        chances = autoray.do("stack", results)
    contract = chances.get_function(list(arrays.values()))
    return lambda: contract([array_of(name) for name in names])


def own_cones(case):
    """The X mixer's gates that `local_expectation` keeps, without its simplifying for each edge and angle."""
    operations = in_rounds([op for op in case["operations"] if op["gate"] not in PREPARED])
    circuit = qtn.Circuit(case["qubits"], gate_contract=False, gate_propagate_tags=False)
    for op in operations:
        circuit.apply_gate(op["gate"], params=op["angles"], qubits=op["qubits"])
    by_tag = {circuit.gate_tag(i): op for i, op in enumerate(operations)}
    networks = []
    for edge in case["edges"]:
        cone = [by_tag[tag] for tag in circuit.get_reverse_lightcone_tags(edge) if tag in by_tag]
        networks.append(network_of(cone, edge, case["operations"][0]["gate"]))
    return compiled(networks)


def tight_cones(case):
    return compiled(tight_networks(case))


def shape_of(tensors, output):
    """A Weisfeiler-Leman hash of the ket. A clash would fail the comparison of the values."""
    ket = [(name, indices) for name, indices in tensors if name[2] == 0]
    colours = {
        index: (index[1], index in output and 1 + output.index(index)) for _, ixs in ket for index in ixs
    }
    count = 0
    while count < len(set(colours.values())):
        count = len(set(colours.values()))
        seen = {index: [colour] for index, colour in colours.items()}
        for name, indices in ket:
            # The ends of a phase are alike, and so are controls. A turn's own indices differ in their turns left.
            colour = hash((name[0], *sorted(hash(colours[index]) for index in indices)))
            for place, index in enumerate(indices):
                seen[index].append(hash((colour, name[0][0] in TURNING and place == len(indices) - 1)))
        colours = {index: hash((first, *sorted(rest))) for index, (first, *rest) in seen.items()}
    return hash(tuple(sorted(colours.values())))


def distinct_cones(case):
    places, networks, chosen = {}, [], []
    for tensors, output in tight_networks(case):
        shapes = [shape_of(tensors, ends) for ends in (output, output[::-1])]
        is_reversed = shapes[1] < shapes[0]
        if min(shapes) not in places:
            places[min(shapes)] = len(networks)
            networks.append((tensors, output[::-1] if is_reversed else output))
        chosen.append((places[min(shapes)], is_reversed))
    evaluate = compiled(networks)
    rows = np.array([[place] for place, _ in chosen])
    columns = np.array([[0, 2, 1, 3] if is_reversed else [0, 1, 2, 3] for _, is_reversed in chosen])
    return lambda: evaluate().reshape(-1, 4)[rows, columns]


SET_UPS = {"own": own_cones, "tight": tight_cones, "distinct": distinct_cones}


def measure(set_up, case):
    """Values are Z of each end, and ZZ, for each edge. One edge goes first, to load and compile what is lazy."""
    set_up({**case, "edges": case["edges"][:1]})()

    def timed(evaluate):
        start = time.perf_counter()
        values = np.reshape(evaluate(), (-1, 4)).real @ SIGNS.T
        return values, 1000 * (time.perf_counter() - start)

    start = time.perf_counter()
    evaluate = set_up(case)
    timed(evaluate)
    with_set_up = 1000 * (time.perf_counter() - start)
    times = []
    while sum(times) < 1000 * case["seconds"]:
        values, ms = timed(evaluate)
        times.append(ms)
    return {"values": values.tolist(), "ms": median(times), "withSetUp": with_set_up}


request = json.load(sys.stdin)
json.dump(measure(SET_UPS[request["setUp"]], request), sys.stdout)
