"""Routes the X-mixer ansatz by a swap strategy on a line, with the initial mapping of arXiv:2212.05666."""

import functools
import itertools
import math

from pysat.card import CardEnc, EncType
from pysat.solvers import Solver
from qiskit import QuantumCircuit
from qiskit.converters import circuit_to_dag
from qiskit.transpiler import PassManager
from qiskit.transpiler.passes.routing.commuting_2q_gate_routing import Commuting2qGateRouter, SwapStrategy
from qiskit.transpiler.passes.routing.commuting_2q_gate_routing.commuting_2q_block import Commuting2qBlock

# The limit on one SAT problem. It counts conflicts and not seconds, so that a busy machine finds the same mapping.
# Past 50 vertices it shrinks as the formula grows, which keeps a problem to about ten seconds.
SAT_CONFLICTS = 20_000
# How many partial lines the search for a good line keeps for each qubit on which they end.
LINES_PER_END = 200
# About how many gates each coupler of the line carries, which weighs their errors against the readout's.
GATES_PER_COUPLER = 20


def best_line(target, two_qubit_gate, length):
    """A path of working qubits with low gate and readout errors, or None if the search finds none so long."""

    def loss(gate, qubits):
        return -math.log1p(-min(target[gate][qubits].error, 0.99))

    steps = {qubit: {} for (qubit,) in target["measure"]}
    for pair in target[two_qubit_gate]:
        for a, b in (pair, pair[::-1]):
            steps[a][b] = GATES_PER_COUPLER * loss(two_qubit_gate, pair) + loss("measure", (b,))
    # A partial line is its loss, its path and a mask of its qubits.
    beam = [(loss("measure", (qubit,)), (qubit,), 1 << qubit) for qubit in steps]
    for _ in range(length - 1):
        by_end = {qubit: [] for qubit in steps}
        for total, path, used in beam:
            for qubit, step in steps[path[-1]].items():
                if not used >> qubit & 1:
                    by_end[qubit].append((total + step, (*path, qubit), used | 1 << qubit))
        beam = [line for lines in by_end.values() for line in sorted(lines)[:LINES_PER_END]]
    return list(min(beam)[1]) if beam else None


def mapping_within(layers, edges, distances):
    """A place on the line for each vertex, such that every edge's ends meet within so many swap layers."""
    places = range(len(distances))
    at = [[1 + vertex * len(places) + place for place in places] for vertex in places]
    meeting = [[b for b in places if b != a and distances[a][b] <= layers] for a in places]
    with Solver(name="cadical195") as solver:
        top = len(places) ** 2
        for literals in [*at, *zip(*at)]:
            one = CardEnc.equals(list(literals), top_id=top, encoding=EncType.seqcounter)
            solver.append_formula(one.clauses)
            top = max(top, one.nv)
        for edge, place in itertools.product(edges, places):
            for u, v in (edge, edge[::-1]):
                solver.add_clause([-at[u][place], *(at[v][other] for other in meeting[place])])
        solver.conf_budget(round(SAT_CONFLICTS * min(1, (50 / len(places)) ** 2)))
        if not solver.solve_limited():
            return None
        true = set(solver.get_model())
    return [next(place for place in places if row[place] in true) for row in at]


@functools.cache
def fewest_layers_mapping(size, edges):
    """Bisects the number of swap layers. A problem that runs past its limit counts as having no solution."""
    distances = SwapStrategy.from_line(range(size)).distance_matrix.tolist()

    def layers_of(mapping):
        return max(distances[mapping[u]][mapping[v]] for u, v in edges)

    best, low = list(range(size)), 0
    while low < layers_of(best):
        middle = (low + layers_of(best)) // 2
        if mapping := mapping_within(middle, edges, distances):
            best = mapping
        else:
            low = middle + 1
    return best


def route_layer(size, edges):
    """One cost layer, as the vertex that starts on each place and a list of (gate, place, place)."""
    mapping = fewest_layers_mapping(size, edges)
    terms = QuantumCircuit(size)
    for u, v in edges:
        terms.rzz(1, mapping[u], mapping[v])
    block = Commuting2qBlock(circuit_to_dag(terms).op_nodes())
    layer = QuantumCircuit(size)
    layer.append(block, sorted({mapping[vertex] for edge in edges for vertex in edge}))
    # The pairs that swap first come last, so that each rzz merges with the swap after it.
    colours = {pair: (a + 1) % 2 for a in range(size - 1) for pair in [(a, a + 1), (a + 1, a)]}
    routed = PassManager(Commuting2qGateRouter(SwapStrategy.from_line(range(size)), colours)).run(layer)
    gates = [(op.name, *(routed.find_bit(qubit).index for qubit in op.qubits)) for op in routed]
    standing = sorted(range(size), key=mapping.__getitem__)
    # Once from each end: a swap is unused if neither vertex has had an rzz yet, or will have another.
    for _ in range(2):
        gates, standing = without_leading_swaps(gates, standing)
        gates.reverse()
    return standing, gates


def without_leading_swaps(gates, standing):
    """Drops swaps of two vertices that have had no rzz. Returns the other gates, and who stands where at the end."""
    standing, started, kept = list(standing), set(), []
    for name, a, b in gates:
        pair = {standing[a], standing[b]}
        if name == "swap":
            standing[a], standing[b] = standing[b], standing[a]
        else:
            started |= pair
        if pair & started:
            kept.append((name, a, b))
    return kept, standing


def on_line(source):
    """The ansatz on places 0 to n - 1 of a line, with every second layer run backwards."""
    size, operations = source["qubitCount"], source["operations"]
    edges = tuple(sorted({tuple(sorted(op["qubits"])) for op in operations if op["gate"] == "rzz"}))
    standing, gates = route_layer(size, edges)
    circuit = QuantumCircuit(size, len(source["measurements"]))
    for is_mixer, group in itertools.groupby(operations, lambda op: op["gate"] in ("h", "rx")):
        group = list(group)
        for op in group:
            if op["gate"] != "rzz":
                getattr(circuit, op["gate"])(*op["angles"], standing.index(*op["qubits"]))
        if is_mixer:
            continue
        angles = {frozenset(op["qubits"]): op["angles"] for op in group}
        for name, a, b in gates:
            if name == "swap":
                circuit.swap(a, b)
                standing[a], standing[b] = standing[b], standing[a]
            else:
                circuit.rzz(*angles[frozenset((standing[a], standing[b]))], a, b)
        gates.reverse()
    circuit.measure([standing.index(qubit) for qubit in source["measurements"]], circuit.clbits)
    return circuit
