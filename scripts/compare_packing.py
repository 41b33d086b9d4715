#!/usr/bin/env python3
"""Times the cheapest k disjoint arborescences with `bbranch` and with HiGHS, side by side.

    cargo build --release --features cli
    scripts/compare_packing.py target/release/bbranch

HiGHS solves an integer programme with the indegree equations; every cut that its answer violates
is added, and it solves again. Only the time inside HiGHS counts, not that of finding the cuts.
`bbranch` is timed as a whole process, reading the file included. Both are CPU times. The size
doubles until HiGHS runs out of time, which on a busy machine may be early: it is stopped after twice
the limit by the clock. Needs numpy and scipy.
"""

import argparse
import json
import resource
import subprocess
import tempfile
import time
from collections import deque
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array
from scipy.spatial import cKDTree

Integers = NDArray[np.int64]
ARCS_PER_VERTEX = 15


@dataclass
class Network:
    """A digraph with costs, whose root is vertex 0."""

    size: int
    tails: Integers
    heads: Integers
    costs: Integers


def generate(shape: str, size: int, k: int, seed: int) -> Network:
    """Random or nearest-neighbour arcs, and k costly random trees that make a packing exist."""
    rng = np.random.default_rng(seed)
    degree = ARCS_PER_VERTEX - k
    heads = np.repeat(np.arange(size), degree)
    if shape == "uniform":
        tails = (heads + rng.integers(1, size, len(heads))) % size
        costs = rng.integers(1, 10**6, len(heads))
    else:
        points = rng.random((size, 2))
        distances, near = cKDTree(points).query(points, degree + 1)
        tails = near[:, 1:].ravel()
        costs = (distances[:, 1:].ravel() * 10**6).astype(np.int64) + 1
    for _ in range(k):
        order = np.r_[0, 1 + rng.permutation(size - 1)]
        parents = order[(rng.random(size - 1) * np.arange(1, size)).astype(np.int64)]
        tails, heads = np.r_[tails, parents], np.r_[heads, order[1:]]
        costs = np.r_[costs, rng.integers(10**6, 2 * 10**6, size - 1)]
    return Network(size, tails, heads, costs)


def violated_sets(network: Network, chosen: Integers, k: int) -> list[list[int]]:
    """Sets that fewer than k chosen arcs enter, from one flow to each vertex in random order."""
    feeding: list[list[int]] = [[] for _ in range(network.size)]
    for tail, head in zip(network.tails[chosen].tolist(), network.heads[chosen].tolist()):
        feeding[head].append(tail)
    sources, found = {0}, []
    for sink in (1 + np.random.default_rng(0).permutation(network.size - 1)).tolist():
        reversed_arcs = []
        for _ in range(k):
            towards, queue = {sink: sink}, deque([sink])
            while queue and queue[0] not in sources:
                vertex = queue.popleft()
                for tail in feeding[vertex]:
                    if tail not in towards:
                        towards[tail] = vertex
                        queue.append(tail)
            if not queue:
                found.append(list(towards))
                break
            tail = queue[0]
            while tail != sink:
                head = towards[tail]
                feeding[head].remove(tail)
                feeding[tail].append(head)
                reversed_arcs.append((tail, head))
                tail = head
        for tail, head in reversed(reversed_arcs):
            feeding[tail].remove(head)
            feeding[head].append(tail)
        sources.add(sink)
    return found


def solve_with_highs(network: Network, k: int, limit: float) -> tuple[int, float, int] | None:
    """The optimum, the seconds inside HiGHS and the number of solves; None after `limit` seconds."""
    arc_count = len(network.costs)
    shape = (network.size, arc_count)
    entering = csr_array((np.ones(arc_count), (network.heads, np.arange(arc_count))), shape=shape)
    indegrees = np.r_[0, np.full(network.size - 1, k)]
    cuts: list[Integers] = []
    seconds, solves = 0.0, 0
    while seconds < limit:
        constraints = [LinearConstraint(entering, indegrees, indegrees)]
        if cuts:
            starts = np.cumsum([0] + [len(cut) for cut in cuts])
            cells = (np.ones(starts[-1]), np.concatenate(cuts), starts)
            constraints.append(LinearConstraint(csr_array(cells, shape=(len(cuts), arc_count)), k))
        start = time.process_time()
        result = milp(
            network.costs,
            constraints=constraints,
            integrality=np.ones(arc_count),
            bounds=Bounds(0, 1),
            options={"mip_rel_gap": 0, "time_limit": 2 * (limit - seconds)},
        )
        seconds, solves = seconds + time.process_time() - start, solves + 1
        if not result.success or seconds > limit:
            break
        chosen = np.flatnonzero(result.x > 0.5)
        violated = violated_sets(network, chosen, k)
        if not violated:
            return int(network.costs[chosen].sum()), seconds, solves
        for vertices in violated:
            arcs = entering[vertices].indices
            cuts.append(arcs[~np.isin(network.tails[arcs], vertices)])
    return None


def solve_with_bbranch(binary: Path, network: Network, k: int) -> tuple[int, float]:
    """The optimum, and the least seconds of three runs."""

    def children_seconds() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "network.txt"
        np.savetxt(path, np.c_[network.tails, network.heads, network.costs], fmt="%d")
        command = [str(binary), "pack", str(path), "-k", str(k), "--root", "0", "--min-cost"]
        times = []
        for _ in range(3):
            start = children_seconds()
            output = subprocess.run([*command, "--json"], capture_output=True, check=True).stdout
            times.append(children_seconds() - start)
    return json.loads(output)["weight"], min(times)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("bbranch", type=Path, help="the path of a release build")
    parser.add_argument("--shape", choices=["uniform", "geometric"], action="append")
    parser.add_argument("--start", type=int, default=250, help="vertices at first")
    parser.add_argument("--limit", type=float, default=60, help="seconds that HiGHS may take")
    parser.add_argument("-k", type=int, default=3, choices=range(1, ARCS_PER_VERTEX))
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if options.start <= ARCS_PER_VERTEX:
        parser.error(f"--start must be above {ARCS_PER_VERTEX}")

    print("shape      vertices     arcs  solves  HiGHS s  bbranch s   ratio")
    for shape in options.shape or ["uniform", "geometric"]:
        size = options.start
        while True:
            network = generate(shape, size, options.k, options.seed)
            row = f"{shape:10} {size:8} {len(network.costs):8}"
            answer = solve_with_highs(network, options.k, options.limit)
            if answer is None:
                print(f"{row}  HiGHS needs more than {options.limit:g} s", flush=True)
                break
            optimum, theirs, solves = answer
            weight, ours = solve_with_bbranch(options.bbranch.resolve(), network, options.k)
            if weight != optimum:
                raise SystemExit(f"{row}  HiGHS found {optimum} and bbranch {weight}")
            print(f"{row} {solves:7} {theirs:8.2f} {ours:10.3f} {theirs / ours:7.0f}", flush=True)
            size *= 2


if __name__ == "__main__":
    main()
