"""Small guests, and ways to run them."""

import json
import sys

import evrp_cli

ALONE = "def search(problem, run, tries=1):\n    return [[c] for c in problem.customers]\n"
# A program for the instance STOPS, which needs no start of Numba.
WRITER = "import sys\nopen(sys.argv[1], 'w').write('D A B D')\n"


def program(*words):
    """The settings of a Python script as a command, in YAML's flow style."""
    return f"algorithm: command, command: {json.dumps([sys.executable, *words])}"


def inside(look, instance="demo-10", **arguments):
    """What `look(problem, run)` gives when it is called as a method."""
    seen = []

    def method(problem, run):
        seen.append(look(problem, run))
        return []

    evrp_cli.solve(instance, algorithm=method, **{"iterations": 5} | arguments)
    return seen[0]
