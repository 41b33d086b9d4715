#!/usr/bin/env python3
"""Times weighted matroid intersection beside cplib-cpp and SciPy, and prints a table.

    cargo build --release --example rainbow_forest --example assignment
    scripts/compare_intersection.py target/release/examples [--cplib BINARY] [--rainbow FILE]

BINARY is cplib-cpp's Dijkstra-based solver behind a driver that takes a file with rows
`u v weight colour` and prints the optimum and the seconds that it took. SciPy's sparse assignment
solver is a specialised code, so it shows what generality costs. Times are the best of several runs,
from the input in memory to the answer. Optima that differ are an error. Needs numpy and scipy.
"""

import argparse
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

Integers = NDArray[np.int64]
DEGREE = 10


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


def output_of(program: Path, file: Path) -> str:
    """What a program prints for one input file."""
    command = [program.resolve(), file]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def run_example(program: Path, file: Path) -> Run:
    """Reads the last two lines of an example's output."""
    *_, summary, optimum = output_of(program, file).splitlines()
    (seconds,) = re.findall(r"in ([\d.]+) s", summary)
    return Run(float(seconds), int(optimum))


def run_cplib(program: Path, file: Path) -> Run:
    """Runs the driver for cplib-cpp."""
    optimum, seconds = output_of(program, file).split()
    return Run(float(seconds), int(optimum))


def run_scipy(cells: Integers) -> Run:
    """Times SciPy on a matrix that is already built."""
    rows, columns, costs = cells.T
    matrix = csr_array((costs.astype(float), (rows.astype(np.int32), columns.astype(np.int32))))
    start = time.perf_counter()
    matching = min_weight_full_bipartite_matching(matrix)
    return Run(time.perf_counter() - start, int(matrix[matching].sum()))


def compare(name: str, repeats: int, ours: Solver, peer: tuple[str, Solver] | None) -> None:
    """Prints one row of the table."""
    own = min(ours() for _ in range(repeats))
    versus = "| | |"
    if peer:
        other = min(peer[1]() for _ in range(repeats))
        if other.optimum != own.optimum:
            sys.exit(f"{name}: we find {own.optimum}, and {peer[0]} finds {other.optimum}")
        versus = f"{peer[0]} | {other.seconds:.4f} | {other.seconds / own.seconds:.2f}x |"
    print(f"| {name} | {own.optimum} | {own.seconds:.4f} | {versus}", flush=True)


def main() -> None:
    """Writes the inputs to a temporary folder, and runs each comparison."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("examples", type=Path, help="the folder with the built examples")
    parser.add_argument("--cplib", type=Path, help="the cplib-cpp binary")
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
            name, file, peer = f"rainbow, {DEGREE * size:,} edges", scratch, None
            if size == 2_000 and options.rainbow:
                name, file = options.rainbow.name, options.rainbow
            # Its time is at least quadratic, which rules out the larger input.
            if size == 2_000 and options.cplib:
                peer = ("cplib-cpp", partial(run_cplib, options.cplib, file))
            ours = partial(run_example, options.examples / "rainbow_forest", file)
            compare(name, options.repeats, ours, peer)
        for size in 2_000, 20_000:
            cells = assignment(size)
            np.savetxt(scratch, cells, fmt="%d")
            ours = partial(run_example, options.examples / "assignment", scratch)
            scipy = ("SciPy", partial(run_scipy, cells))
            compare(f"assignment, {size:,} rows", options.repeats, ours, scipy)


if __name__ == "__main__":
    main()
