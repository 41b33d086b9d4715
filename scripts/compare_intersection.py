#!/usr/bin/env python3
"""Times matroid intersection beside cplib-cpp, SciPy, lapjv and OR-tools, and prints a table.

    cargo build --release --example rainbow_forest
    scripts/compare_intersection.py target/release/examples [--cplib BINARY] [--fastmurty BINARY]

BINARY is cplib-cpp's Dijkstra-based solver behind a driver that takes a file with rows
`u v weight colour` and prints the optimum and the seconds that it took. The others are
specialised solvers, so they show what generality costs. Times are the best of several runs, from
the input in memory to the answer. Optima that differ are an error. Needs cargo, numpy, scipy,
lap and ortools.
"""

import argparse
import re
import subprocess
import sys
import tempfile
import time
from bisect import bisect_left
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import lap
import numpy as np
from numpy.typing import NDArray
from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching, min_weight_full_bipartite_matching

Integers = NDArray[np.int64]
DEGREE = 10
COURSES = 50


class Run(NamedTuple):
    """What one solver found, ordered by its time."""

    seconds: float
    optimum: int


Solver = Callable[[], Run]


def rainbow(size: int) -> Integers:
    """A random multigraph with ten edges and one colour for each vertex."""
    rng, count = np.random.default_rng(1), DEGREE * size
    ends = rng.integers(0, size, count)
    other_ends = (ends + rng.integers(1, size, count)) % size
    weights, colors = rng.integers(1, 10**6, count), rng.integers(0, size, count)
    return np.stack([ends, other_ends, weights, colors], 1)


def assignment(size: int) -> Integers:
    """Up to ten random columns for each row, among them a perfect matching."""
    rng = np.random.default_rng(2)
    rows = np.tile(np.arange(size), DEGREE)
    columns = np.r_[rng.permutation(size), rng.integers(0, size, len(rows) - size)]
    cells = np.unique(np.stack([rows, columns], 1), axis=0)
    return np.c_[cells, rng.integers(1, 10**6, len(cells))]


def matching(size: int) -> Integers:
    """Up to five random columns for each row, with no costs."""
    rng = np.random.default_rng(3)
    return np.unique(rng.integers(0, size, (5 * size, 2)), axis=0)


def matrix(height: int, width: int, kind: str) -> Integers:
    """Every cell, at a random cost, the distance of two points, or its row times its column."""
    rng = np.random.default_rng(4)
    rows, columns = np.divmod(np.arange(height * width), width)
    offsets = rng.random((height, 2))[rows] - rng.random((width, 2))[columns]
    costs = {
        "random": rng.integers(1, 10**6, len(rows)),
        "distances": (10**6 * np.hypot(*offsets.T)).astype(np.int64),
        "products": (rows + 1) * (columns + 1),
    }
    return np.stack([rows, columns, costs[kind]], 1)


def enrolment(size: int) -> Integers:
    """Up to five courses for each student: four popular ones, and one that has room."""
    rng, students = np.random.default_rng(5), np.arange(size)
    popular = rng.integers(0, COURSES, (2, 4 * size)).min(0)
    wishes = np.stack([np.tile(students, 5), np.r_[students % COURSES, popular]], 1)
    cells = np.unique(wishes, axis=0)
    return np.c_[cells, rng.integers(1, 10**6, len(cells))]


def wishes(people: int, items: int) -> Integers:
    """Up to three people for each item, a few of whom accept most."""
    chosen = (people * np.random.default_rng(6).random(3 * items) ** 3).astype(np.int64)
    return np.unique(np.stack([chosen, np.repeat(np.arange(items), 3)], 1), axis=0)


def output_of(*command: Path | str) -> str:
    """What a command prints."""
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def run_example(program: Path, file: Path) -> Run:
    """Reads the last two lines of an example's output."""
    *_, summary, optimum = output_of(program.resolve(), file).splitlines()
    (seconds,) = re.findall(r"in ([\d.]+) s", summary)
    return Run(float(seconds), int(optimum))


def run_driver(*command: Path | str) -> Run:
    """Runs a command that prints the optimum and the seconds."""
    optimum, seconds = output_of(*command).split()
    return Run(float(seconds), int(optimum))


def run_cells(file: Path, task: int | str) -> Run:
    """Runs this crate on two partition matroids."""
    manifest = Path(__file__).resolve().parent.parent / "Cargo.toml"
    bench = ["bench", "--quiet", "--manifest-path", str(manifest), "--bench", "intersection"]
    return run_driver("cargo", *bench, "--", "cells", file, str(task))


def sparse(cells: Integers) -> csr_array:
    """The costs as SciPy takes them, or ones where there are none."""
    costs = cells[:, 2] if cells.shape[1] > 2 else np.ones(len(cells))
    return csr_array((costs.astype(float), tuple(cells[:, :2].T.astype(np.int32))))


def scipy_matching(cells: Integers) -> Run:
    """Hopcroft and Karp's algorithm."""
    graph, start = sparse(cells), time.perf_counter()
    partners = maximum_bipartite_matching(graph)
    return Run(time.perf_counter() - start, int((partners >= 0).sum()))


def scipy_sparse(cells: Integers) -> Run:
    """Shortest augmenting paths in a sparse matrix."""
    costs, start = sparse(cells), time.perf_counter()
    chosen = min_weight_full_bipartite_matching(costs)
    return Run(time.perf_counter() - start, int(costs[chosen].sum()))


def scipy_dense(cells: Integers) -> Run:
    """Shortest augmenting paths in a dense matrix."""
    costs, start = sparse(cells).toarray(), time.perf_counter()
    chosen = linear_sum_assignment(costs)
    return Run(time.perf_counter() - start, int(costs[chosen].sum()))


def scipy_bisection(cells: Integers) -> Run:
    """The least greatest cost of an assignment, by bisection over matchings."""
    costs, start = sparse(cells).toarray(), time.perf_counter()
    values = np.unique(costs)

    def is_enough(limit: float) -> bool:
        return bool((maximum_bipartite_matching(csr_array(costs <= limit)) >= 0).all())

    optimum = values[bisect_left(values, True, key=is_enough)]
    return Run(time.perf_counter() - start, int(optimum))


def ortools_convex(cells: Integers) -> Run:
    """The least sum of squared loads, with an arc for each further item of each person."""
    people, items = cells.T
    first_item, count, solver = people.max() + 1, items.max() + 1, SimpleMinCostFlow()
    sink, ones = first_item + count, np.ones_like(people)
    loads = np.arange(len(people)) - np.searchsorted(people, people)
    solver.add_arcs_with_capacity_and_unit_cost(first_item + items, people, ones, 0 * ones)
    solver.add_arcs_with_capacity_and_unit_cost(people, sink * ones, ones, 2 * loads + 1)
    solver.set_nodes_supplies(np.arange(first_item, sink + 1), np.r_[np.ones(count, int), -count])
    start = time.perf_counter()
    solver.solve()
    return Run(time.perf_counter() - start, solver.optimal_cost())


def lapjv(cells: Integers) -> Run:
    """Jonker and Volgenant's algorithm."""
    costs, start = sparse(cells).toarray(), time.perf_counter()
    optimum = lap.lapjv(costs, extend_cost=costs.shape[0] != costs.shape[1])[0]
    return Run(time.perf_counter() - start, round(optimum))


def ortools_assignment(cells: Integers) -> Run:
    """Cost scaling for assignments."""
    solver = SimpleLinearSumAssignment()
    solver.add_arcs_with_cost(*cells.T)
    start = time.perf_counter()
    solver.solve()
    return Run(time.perf_counter() - start, solver.optimal_cost())


def ortools_flow(cells: Integers) -> Run:
    """Cost scaling for flows, with every course filled."""
    students, courses, costs = cells.T
    size, solver = students.max() + 1, SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(
        students, size + courses, np.ones_like(costs), costs
    )
    supplies = np.r_[np.ones(size, int), np.full(COURSES, -size // COURSES)]
    solver.set_nodes_supplies(np.arange(size + COURSES), supplies)
    start = time.perf_counter()
    solver.solve()
    return Run(time.perf_counter() - start, solver.optimal_cost())


def compare(name: str, repeats: int, ours: Solver, peers: dict[str, Solver]) -> None:
    """Prints a row of the table for each peer."""
    own = min(ours() for _ in range(repeats))
    row = f"| {name} | {own.optimum} | {own.seconds:.5f} |"
    if not peers:
        print(f"{row} | | |", flush=True)
    for peer, solver in peers.items():
        other = min(solver() for _ in range(repeats))
        if other.optimum != own.optimum:
            sys.exit(f"{name}: we find {own.optimum}, and {peer} finds {other.optimum}")
        ratio = other.seconds / own.seconds
        print(f"{row} {peer} | {other.seconds:.5f} | {ratio:.2f}x |", flush=True)


def compare_specialists(scratch: Path, repeats: int) -> None:
    """The problems with two partition matroids."""
    on_sparse = {"OR-tools": ortools_assignment, "SciPy": scipy_sparse}
    on_dense = {"lapjv": lapjv, "SciPy": scipy_dense}
    shapes = [(100, 100), (1_000, 1_000), (500, 1_000)]
    matrices = [(*shape, kind) for shape in shapes for kind in ("random", "distances")]
    on_worst = {"SciPy": scipy_bisection}
    problems: list[tuple[str, Integers, int | str, dict[str, Callable[[Integers], Run]]]] = [
        ("matching, 100,000 rows", matching(100_000), 1, {"SciPy": scipy_matching}),
        ("assignment, 2,000 rows", assignment(2_000), 1, {**on_sparse}),
        ("assignment, 20,000 rows", assignment(20_000), 1, {**on_sparse}),
        ("assignment, 100,000 rows", assignment(100_000), 1, {"OR-tools": ortools_assignment}),
        ("100,000 students", enrolment(100_000), 100_000 // COURSES, {"OR-tools": ortools_flow}),
        ("bottleneck, random", matrix(1_000, 1_000, "random"), "bottleneck", {**on_worst}),
        ("bottleneck, distances", matrix(1_000, 1_000, "distances"), "bottleneck", {**on_worst}),
        ("fair loads", wishes(2_000, 100_000), "fair", {"OR-tools": ortools_convex}),
    ]
    for height, width, kind in [*matrices, (1_000, 1_000, "products")]:
        name = f"{height:,} by {width:,}, {kind}"
        problems.append((name, matrix(height, width, kind), 1, {**on_dense}))
    for name, cells, task, peers in problems:
        np.savetxt(scratch, cells, fmt="%d")
        solvers: dict[str, Solver] = {peer: partial(run, cells) for peer, run in peers.items()}
        compare(name, repeats, partial(run_cells, scratch, task), solvers)


def main() -> None:
    """Writes the inputs to a temporary folder, and runs each comparison."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("examples", type=Path, help="the folder with the built examples")
    parser.add_argument("--cplib", type=Path, help="the cplib-cpp binary")
    parser.add_argument(
        "--fastmurty",
        type=Path,
        help="a driver that takes rows `row column cost`, and prints the 200th least total and the seconds",
    )
    parser.add_argument("--rainbow", type=Path, help="a file to use as the smaller rainbow input")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each solver (default 3)")
    options = parser.parse_args()
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")

    print("| problem | optimum | seconds | peer | its seconds | its time / ours |")
    print("|---|--:|--:|---|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder) / "input.txt"
        for size in 2_000, 20_000:
            np.savetxt(scratch, rainbow(size), fmt="%d")
            name, file = f"rainbow, {DEGREE * size:,} edges", scratch
            peers: dict[str, Solver] = {}
            if size == 2_000 and options.rainbow:
                name, file = options.rainbow.name, options.rainbow
            # Its time is at least quadratic, which rules out the larger input.
            if size == 2_000 and options.cplib:
                peers["cplib-cpp"] = partial(run_driver, options.cplib.resolve(), file)
            ours = partial(run_example, options.examples / "rainbow_forest", file)
            compare(name, options.repeats, ours, peers)
        if options.fastmurty:
            np.savetxt(scratch, matrix(100, 100, "random"), fmt="%d")
            peers = {"fastmurty": partial(run_driver, options.fastmurty.resolve(), scratch)}
            ours = partial(run_cells, scratch, "ranked")
            compare("the 200 best of 100 by 100", options.repeats, ours, peers)
        compare_specialists(scratch, options.repeats)


if __name__ == "__main__":
    main()
