"""Spearman's rank correlation of each pair of lists, by SciPy."""

import json
import sys

from scipy.stats import spearmanr

json.dump([spearmanr(x, y).statistic for x, y in json.load(sys.stdin)], sys.stdout)
