"""Times the most disjoint arborescences beside an implementation of Gabow's algorithm.

    python scripts/compare_arborescences.py BBRANCH PEER [FILE...]

PEER is Gabow_packing_dfs, built elsewhere. Each FILE is a further input in its format: the line
`p n m root`, and then the arcs, with vertices numbered from 1. Both times include finding the count.
"""

import argparse
import itertools
import json
import random
import re
import subprocess
import tempfile
from pathlib import Path

from compare_sparsity import Edges, cycles


def torus(rows: int, columns: int) -> Edges:
    cells = itertools.product(range(rows), range(columns), [(0, 1), (1, 0)])
    return [
        (r * columns + c, (r + dr) % rows * columns + (c + dc) % columns)
        for r, c, (dr, dc) in cells
    ]


def write_shapes(folder: Path) -> list[Path]:
    """Each edge gives both arcs."""
    rng = random.Random(1)
    shapes = {
        "random": cycles(rng, 100_000, 5),
        "torus": torus(316, 316),
        "tube": torus(25_000, 4),
        "complete": list(itertools.combinations(range(316), 2)),
    }
    for name, edges in shapes.items():
        rng.shuffle(edges)
        arcs = edges + [(v, u) for u, v in edges]
        rows = "".join(f"{u + 1} {v + 1}\n" for u, v in arcs)
        (folder / name).write_text(f"p {max(arcs)[0] + 1} {len(arcs)} 1\n{rows}")
    return [folder / name for name in shapes]


def ours(bbranch: Path, path: Path) -> tuple[int, float]:
    root = path.read_text().split(maxsplit=4)[3]
    command = [str(bbranch), "pack", str(path), "--skip-lines", "1", "--root", root, "--json"]
    run = subprocess.run([*command, "--verify"], capture_output=True, check=True)
    answer = json.loads(run.stdout)
    return len(answer["parts"]), answer["solve_seconds"]


def theirs(peer: Path, path: Path) -> float:
    output = subprocess.check_output([peer, path], stderr=subprocess.DEVNULL, text=True)
    (seconds,) = re.findall(r"Running time +([\d.e+-]+)", output)
    return float(seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description="Compares arborescence packing with a peer.")
    parser.add_argument("bbranch", type=Path)
    parser.add_argument("peer", type=Path)
    parser.add_argument("files", type=Path, nargs="*")
    parser.add_argument("--rounds", type=int, default=2)
    options = parser.parse_args()
    print("| digraph | trees | ours, ms | peer ÷ ours |\n|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for path in write_shapes(Path(folder)) + options.files:
            rounds = [
                (ours(options.bbranch, path), theirs(options.peer, path))
                for _ in range(options.rounds)
            ]
            count, seconds = min(own for own, _ in rounds)
            ratio = min(peer for _, peer in rounds) / seconds
            print(f"| {path.name} | {count} | {1000 * seconds:.0f} | {ratio:.1f} |", flush=True)


if __name__ == "__main__":
    main()
