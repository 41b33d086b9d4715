#!/usr/bin/env python3
"""Times the greedy engine beside arbok, LEMON, networkx, HiGHS and ufal.chu_liu_edmonds.

    cargo build --release --features cli
    cargo bench --bench workloads -- target/workloads
    scripts/compare_branching.py target/release/bbranch target/workloads [--arbok BINARY]

Every time runs from arcs in memory to the answer. Programs take turns, the least time of each
counts, and any difference in the optimum is an error. Needs scripts/requirements.txt, and for LEMON
a C++ compiler and Debian's liblemon-dev.
"""

import argparse
import json
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import networkx
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components
from ufal.chu_liu_edmonds import chu_liu_edmonds

SHAPES = ["uniform", "skewed", "geometric", "dense", "hub", "nested"]
HERE = Path(__file__).resolve().parent
LEMON_SECONDS = 60

Arcs = NDArray[np.int64]
Outcome = tuple[int, float]
"""An optimum, and the seconds that it took."""


def run(*command: object, timeout: float | None = None) -> str:
    """The standard output of a command that must succeed."""
    words = [str(word) for word in command]
    return subprocess.run(words, capture_output=True, text=True, check=True, timeout=timeout).stdout


def fastest(contenders: dict[str, Callable[[], Outcome]], rounds: int) -> dict[str, float]:
    """The least seconds of each contender, once they have all agreed on the optimum."""
    outcomes = [(name, solve()) for _ in range(rounds) for name, solve in contenders.items()]
    if len({optimum for _, (optimum, _) in outcomes}) != 1:
        raise SystemExit(f"the optima differ: {outcomes}")
    return {name: min(s for who, (_, s) in outcomes if who == name) for name in contenders}


def bbranch(binary: Path, path: Path, *options: object) -> Outcome:
    """Solves a file with this crate."""
    answer = json.loads(run(binary, "solve", path, "--json", *options))
    return answer["weight"], answer["solve_seconds"]


def arbok(binary: Path, path: Path, solver: str) -> Outcome:
    """Solves a file that starts with `n m` with one of arbok's solvers."""
    output = run(binary, "-input", path, "-algo", solver, "-root", 0, "-check", 0)
    (weight,) = re.findall(r"^w +=(\d+)", output, re.MULTILINE)
    (milliseconds,) = re.findall(r"^total finished in (\d+)", output, re.MULTILINE)
    return int(weight), int(milliseconds) / 1000


def lemon(binary: Path, path: Path) -> Outcome:
    """Solves a file that starts with `n m` with LEMON."""
    with path.open() as file:
        output = subprocess.check_output([binary], stdin=file, timeout=LEMON_SECONDS).split()
    return int(output[0]), float(output[1])


def with_size_line(path: Path, folder: Path) -> Path:
    """A copy of an arc list under the line `n m`."""
    arcs = np.fromfile(path, dtype=np.int64, sep=" ").reshape(-1, 3)
    copy = folder / "arcs.wsoap"
    copy.write_bytes(f"{arcs[:, :2].max() + 1} {len(arcs)}\n".encode() + path.read_bytes())
    return copy


def compare_arbok(options: argparse.Namespace, folder: Path) -> None:
    """The cheapest arborescence of each workload, against the best of arbok's solvers."""
    print("| shape | ours, ms | arbok's best, ms | its solver | ratio |")
    ratios = []
    for shape in SHAPES:
        path = options.workloads / f"{shape}.txt"
        sized = with_size_line(path, folder)
        solvers = ["pq", "felerius"] + ["matrix"] * (shape == "dense")
        contenders = {solver: partial(arbok, options.arbok, sized, solver) for solver in solvers}
        ours = partial(bbranch, options.bbranch, path, "--min", "--root", 0)
        seconds = fastest({"ours": ours, **contenders}, options.rounds)
        best = min(solvers, key=seconds.__getitem__)
        ratios.append(seconds[best] / seconds["ours"])
        times = f"{seconds['ours'] * 1000:.0f} | {seconds[best] * 1000:.0f}"
        print(f"| {shape} | {times} | {best} | {ratios[-1]:.1f} |", flush=True)
    print(f"geometric mean: {statistics.geometric_mean(ratios):.2f}")


def compare_lemon(options: argparse.Namespace, folder: Path) -> None:
    """The same against LEMON, once, since it can take quadratic time."""
    binary = folder / "lemon"
    run("c++", "-O3", "-march=native", HERE / "lemon_arborescence.cpp", "-o", binary, "-llemon")
    for shape in SHAPES:
        path = options.workloads / f"{shape}.txt"
        ours = partial(bbranch, options.bbranch, path, "--min", "--root", 0)
        theirs = partial(lemon, binary, with_size_line(path, folder))
        try:
            report(shape, fastest({"ours": ours, "LEMON": theirs}, 1))
        except subprocess.TimeoutExpired:
            print(f"{shape}: LEMON did not finish in {LEMON_SECONDS} s", flush=True)


def report(title: str, seconds: dict[str, float]) -> None:
    """Prints our time, a peer's, and their ratio."""
    (_, ours), (peer, theirs) = seconds.items()
    times = f"ours {ours * 1000:.4g} ms, {peer} {theirs * 1000:.4g} ms"
    print(f"{title}: {times}, ratio {theirs / ours:.1f}", flush=True)


def random_arcs(size: int, path: Path) -> Arcs:
    """Writes and returns ten random arcs a vertex, without loops."""
    rng = np.random.default_rng(1)
    heads = rng.integers(0, size, 10 * size)
    tails = (heads + rng.integers(1, size, len(heads))) % size
    arcs: Arcs = np.c_[tails, heads, rng.integers(1, 10**6, len(heads))]
    np.savetxt(path, arcs, fmt="%d")
    return arcs


def with_networkx(arcs: Arcs) -> Outcome:
    """The heaviest branching, without the time to build networkx's graph."""
    graph = networkx.MultiDiGraph()
    graph.add_weighted_edges_from(arcs.tolist())
    start = time.perf_counter()
    branching = networkx.maximum_branching(graph)
    seconds = time.perf_counter() - start
    return sum(weight for _, _, weight in branching.edges(data="weight")), seconds


def with_highs(arcs: Arcs, b: int) -> Outcome:
    """The heaviest b-branching by lazy cuts. Only the time inside HiGHS counts."""
    tails, heads, weights = arcs.T
    size, ones = arcs[:, :2].max() + 1, np.ones(len(arcs))
    entering = csr_array((ones, (heads, np.arange(len(arcs)))), shape=(size, len(arcs)))
    constraints, seconds = [LinearConstraint(entering, ub=b)], 0.0
    while True:
        start = time.perf_counter()
        exact = {"mip_rel_gap": 0}
        result = milp(
            -weights, constraints=constraints, integrality=ones, bounds=Bounds(0, 1), options=exact
        )
        seconds += time.perf_counter() - start
        chosen = result.x > 0.5
        support = csr_array((ones[chosen], (tails[chosen], heads[chosen])), shape=(size, size))
        count, component = connected_components(support, connection="strong")
        inside = component[tails] == component[heads]
        room = b * np.bincount(component)
        held = np.bincount(component[heads[inside & chosen]], minlength=count)
        if not (held >= room).any():
            return int(weights[chosen].sum()), seconds
        for overfull in np.flatnonzero(held >= room):
            row = csr_array([inside & (component[heads] == overfull)], dtype=float)
            constraints.append(LinearConstraint(row, ub=room[overfull] - 1))


def compare_networkx(options: argparse.Namespace, folder: Path) -> None:
    """The heaviest branching of a small random digraph."""
    path = folder / "small.txt"
    theirs = partial(with_networkx, random_arcs(500, path))
    seconds = fastest({"ours": partial(bbranch, options.bbranch, path), "networkx": theirs}, 2)
    report("500 vertices, b = 1", seconds)


def compare_highs(options: argparse.Namespace, folder: Path) -> None:
    """The heaviest 2-branching of a random digraph."""
    path = folder / "medium.txt"
    theirs = partial(with_highs, random_arcs(5000, path), 2)
    ours = partial(bbranch, options.bbranch, path, "--b", 2)
    report("5,000 vertices, b = 2", fastest({"ours": ours, "HiGHS": theirs}, 2))


def compare_ufal(options: argparse.Namespace, _: Path) -> None:
    """Random score matrices. Our side is the `matrix` benchmark, on matrices of the same kind."""
    for size in [30, 100]:
        bench = ["cargo", "bench", "--manifest-path", HERE.parent / "Cargo.toml"]
        case = f"matrix/n={size}/one_call"
        matrices = np.random.default_rng(1).random((100, size, size))
        ours, theirs = [], []
        for _round in range(options.rounds):
            output = run(*bench, "--bench", "branching", "--", case, "--output-format", "bencher")
            ours.append(int(re.findall(r"([\d,]+) ns/iter", output)[0].replace(",", "")) / 1e9)
            start = time.perf_counter()
            for matrix in matrices:
                chu_liu_edmonds(matrix)
            theirs.append((time.perf_counter() - start) / len(matrices))
        report(f"matrix of {size}", {"ours": min(ours), "ufal.chu_liu_edmonds": min(theirs)})


def main() -> None:
    """Runs the chosen comparisons."""
    peers = {
        "arbok": compare_arbok,
        "lemon": compare_lemon,
        "networkx": compare_networkx,
        "highs": compare_highs,
        "ufal": compare_ufal,
    }
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("bbranch", type=Path, help="this crate's command line")
    parser.add_argument("workloads", type=Path, help="the folder of the six NAME.txt")
    parser.add_argument("--arbok", type=Path, help="arbok-cli, built elsewhere")
    parser.add_argument("--peers", nargs="+", choices=list(peers), default=list(peers))
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    for peer in options.peers:
        if peer == "arbok" and options.arbok is None:
            print("arbok is left out: give --arbok")
            continue
        with tempfile.TemporaryDirectory() as folder:
            peers[peer](options, Path(folder))


if __name__ == "__main__":
    main()
