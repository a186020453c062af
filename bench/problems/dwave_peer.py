"""D-Wave's simulated annealing on an Ising model, for as long as it is given."""

import json
import sys
import time

import dimod
from dwave.samplers import SimulatedAnnealingSampler

# More than any of these models allows, so that the deadline ends the search and not the number of reads.
SWEEPS_A_SECOND = 20_000_000

request = json.load(sys.stdin)
model = dimod.BinaryQuadraticModel(request["variables"], "SPIN")
for term in request["terms"]:
    if len(term["bits"]) == 1:
        model.add_linear(term["bits"][0], term["coefficient"])
    else:
        model.add_quadratic(*term["bits"], term["coefficient"])

sampler = SimulatedAnnealingSampler()
# Long anneals pay on large models, and many short ones on small.
sweeps = max(1000, 10 * request["variables"])
deadline = time.perf_counter() + request["seconds"]
samples = sampler.sample(
    model,
    num_reads=max(1, int(SWEEPS_A_SECOND * request["seconds"] / sweeps)),
    num_sweeps=sweeps,
    seed=request["seed"],
    interrupt_function=lambda: time.perf_counter() > deadline,
)
best = samples.first.sample
json.dump([int(best[v] < 0) for v in range(request["variables"])], sys.stdout)
