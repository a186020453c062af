"""Prints the edges of NetworkX's random 3-regular graph for each [vertices, seed]. Reads and prints JSON."""

import json
import sys

import networkx

requests = json.load(sys.stdin)
json.dump([list(networkx.random_regular_graph(3, size, seed).edges) for size, seed in requests], sys.stdout)
