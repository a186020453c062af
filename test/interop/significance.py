"""SciPy's values for the study's tests and intervals."""

import json
import sys

from scipy import stats


def slope_interval(ys):
    fit = stats.linregress(range(len(ys)), ys)
    return stats.t.interval(0.95, len(ys) - 2, fit.slope, fit.stderr)


request = json.load(sys.stdin)
tests = [stats.binomtest(a, a + b) for a, b in request["pairs"]]
reply = {
    "mcNemar": [test.pvalue for test in tests],
    "wilson": [tuple(test.proportion_ci(method="wilson")) for test in tests],
    "mean": [tuple(stats.ttest_1samp(ys, 0).confidence_interval()) for ys in request["samples"]],
    "slope": [slope_interval(ys) for ys in request["samples"]],
}
json.dump(reply, sys.stdout)
