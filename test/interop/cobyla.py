"""Runs SciPy's COBYLA on sums of cosines, and reports every point it visits."""

import json
import sys

import numpy as np
from scipy.optimize import minimize


def solve(problem):
    waves, phases = np.array(problem["waves"]), np.array(problem["phases"])
    visited = []

    def objective(point):
        visited.append(point.tolist())
        return np.cos(waves @ point + phases).sum()

    result = minimize(objective, problem["start"], method="COBYLA", tol=1e-4, options={"maxiter": 100})
    return {"visited": visited, "value": result.fun}


json.dump([solve(problem) for problem in json.load(sys.stdin)], sys.stdout)
