"""Makes control modifiers work in Braket's local simulator.

It writes a controlled gate's result through a reshaped slice of the state. Where NumPy has to copy the
slice to reshape it, the gate is silently lost. Here each kernel gets contiguous arrays.
"""

import numpy as np
from braket.default_simulator import linalg_utils


def mend():
    original = linalg_utils._multiply_matrix

    def multiply(state, matrix, targets, out, *rest):
        out[...] = original(state.copy(), matrix, targets, np.zeros(out.shape, complex), *rest)[0]
        return out, True

    linalg_utils._multiply_matrix = multiply
