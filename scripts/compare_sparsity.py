"""Times the (2, 3) rank beside each heuristic of a sparsity code for LEMON.

    python scripts/compare_sparsity.py PEER [--vertices N]

PEER is a program, built elsewhere, that takes a file of `u v` rows and the number of a heuristic.
It prints the rank and its seconds, and exits with 1 past the last heuristic.
"""

import argparse
import itertools
import math
import random
import subprocess
import tempfile
from pathlib import Path

Edges = list[tuple[int, int]]

OURS = ["cargo", "bench", "--quiet", "--bench", "intersection", "--", "rank"]


def cycles(rng: random.Random, n: int, count: int) -> Edges:
    orders = [rng.sample(range(n), n) for _ in range(count)]
    return [(order[i - 1], order[i]) for order in orders for i in range(n)]


def mesh(n: int) -> Edges:
    side = math.isqrt(n)
    cells = itertools.product(range(side), range(side), [(0, 1), (1, 0), (1, 1)])
    return [(r * side + c, (r + dr) % side * side + (c + dc) % side) for r, c, (dr, dc) in cells]


def shapes(rng: random.Random, n: int) -> dict[str, Edges]:
    ends = [(int(n * rng.random() ** 3), int(n * rng.random() ** 3)) for _ in range(5 * n)]
    return {
        "random, 5n edges": cycles(rng, n, 5),
        "random, 2n edges": cycles(rng, n, 2),
        "triangulated torus": mesh(n),
        "random, 1.9n edges": rng.sample(cycles(rng, n, 2), n * 19 // 10),
        "the torus, 66% of its edges": [edge for edge in mesh(n) if rng.random() < 0.66],
        "skewed, 5n edges": [(u, v) for u, v in ends if u != v],
    }


def run(command: list[str], patience: float | None) -> tuple[int, float]:
    output = subprocess.run(command, capture_output=True, check=True, timeout=patience).stdout
    rank, seconds = output.split()
    return int(rank), float(seconds)


def best_of_peer(peer: Path, path: Path, rank: int) -> float:
    """Each heuristic gets a little longer than the best so far, and the best runs twice more."""
    best, winner = math.inf, ["", "", ""]
    for heuristic in itertools.count():
        command = [str(peer), str(path), str(heuristic)]
        try:
            found, seconds = run(command, min(20, 1 + best))
        except subprocess.TimeoutExpired:
            continue
        except subprocess.CalledProcessError:
            break
        if found != rank:
            raise SystemExit(f"heuristic {heuristic} finds the rank {found}, and we {rank}")
        if seconds < best:
            best, winner = seconds, command
    return best if best == math.inf else min(best, *(run(winner, None)[1] for _ in range(2)))


def main() -> None:
    parser = argparse.ArgumentParser(description="Compares the (2, 3) rank with a peer.")
    parser.add_argument("peer", type=Path)
    parser.add_argument("--vertices", type=int, default=100_000)
    options, rng = parser.parse_args(), random.Random(1)
    print("| graph | rank | ours, ms | peer ÷ ours |\n|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges.txt"
        for name, edges in shapes(rng, options.vertices).items():
            rng.shuffle(edges)
            path.write_text("".join(f"{u} {v}\n" for u, v in edges))
            rank, ours = min(run([*OURS, str(path)], None) for _ in range(3))
            peer = best_of_peer(options.peer, path, rank)
            print(f"| {name} | {rank:,} | {1000 * ours:.0f} | {peer / ours:.1f} |", flush=True)


if __name__ == "__main__":
    main()
