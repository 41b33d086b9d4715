"""Writes the reference answers that tests/families compares the matroid families with.

    python scripts/matroid_cases.py tests/cases

sage.jsonl has a random matroid a line: its recipe, and its bases according to SageMath as bit
masks. pyrigi.jsonl has a random graph a line, with the greedy base and the sparse subsets of its
edges according to PyRigi. frameworks.jsonl has its rigid components and redundant edges of graphs in
the plane. Needs passagemath-modules, passagemath-graphs and pyrigi.
"""

import argparse
import json
import random
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pyrigi
import sage.all__sagemath_graphs
import sage.all__sagemath_modules  # noqa: F401
from sage.graphs.graph import Graph
from sage.matrix.constructor import matrix
from sage.matroids.constructor import Matroid
from sage.matroids.database_matroids import Uniform
from sage.matroids.transversal_matroid import TransversalMatroid
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

Recipe = dict[str, Any]
# A recipe, and the SageMath matroid on 0..n that it describes.
Instance = tuple[Recipe, Any]


def mask(elements: Iterable[int]) -> int:
    return sum(1 << int(element) for element in elements)


def some_of(rng: random.Random, size: int, share: float) -> list[int]:
    return [element for element in range(size) if rng.random() < share]


def renumbered(matroid: Any, order: list[Any]) -> Any:
    """The same matroid, in which order[i] is called i."""
    number = {element: index for index, element in enumerate(order)}
    bases = [[number[element] for element in base] for base in matroid.bases()]
    return Matroid(groundset=range(len(order)), bases=bases)


def truncated(matroid: Any, rank: int) -> Any:
    while matroid.rank() > rank:
        matroid = matroid.truncation()
    return matroid


def summed(parts: list[Any], order: list[tuple[int, int]]) -> Any:
    """The direct sum, in which (part, element) is numbered by its position in order."""
    return renumbered(parts[0].direct_sum(parts[1:]), order)


def uniform(rng: random.Random, size: int) -> Instance:
    rank = rng.randint(0, size)
    return {"family": "uniform", "size": size, "rank": rank}, Uniform(rank, size)


def partition(rng: random.Random, size: int) -> Instance:
    count = min(size, 3)
    # SageMath skips empty summands, so every group gets an element.
    groups = rng.sample([*range(count), *rng.choices(range(count), k=size - count)], size)
    quotas = rng.choices([0, 1, 1, 2, 2], k=count)
    parts = [Uniform(min(quotas[g], groups.count(g)), groups.count(g)) for g in range(count)]
    order = [(group, groups[:element].count(group)) for element, group in enumerate(groups)]
    return {"family": "partition", "groups": groups, "quotas": quotas}, summed(parts, order)


def laminar(rng: random.Random, size: int) -> Instance:
    """Each quota truncates the direct sum of what lies inside its set."""
    quotas: list[tuple[list[int], int]] = []

    def nest(elements: list[int]) -> Any:
        if len(elements) == 1:
            return Uniform(1, 1)
        cut = rng.randrange(1, len(elements))
        order = [(0, i) for i in range(cut)] + [(1, i) for i in range(len(elements) - cut)]
        inside = summed([nest(elements[:cut]), nest(elements[cut:])], order)
        if rng.random() < 0.3:
            return inside
        quotas.append((elements, rng.randint(len(elements) // 3, len(elements) - 1)))
        return truncated(inside, quotas[-1][1])

    elements = rng.sample(range(size), size)
    matroid = renumbered(nest(elements), [elements.index(e) for e in range(size)])
    rng.shuffle(quotas)
    return {"family": "laminar", "size": size, "quotas": quotas}, matroid


def transversal(rng: random.Random, size: int) -> Instance:
    sets = [some_of(rng, size, 0.4) for _ in range(rng.randint(2, 5))]
    matroid = TransversalMatroid(sets, groundset=range(size))
    return {"family": "transversal", "size": size, "sets": sets}, matroid


def graphic(rng: random.Random, size: int) -> Instance:
    vertices = rng.randint(2, 6)
    edges = [(rng.randrange(vertices), rng.randrange(vertices)) for _ in range(size)]
    labelled = [(u, v, label) for label, (u, v) in enumerate(edges)]
    matroid = Matroid(Graph(labelled, loops=True, multiedges=True))
    return {"family": "graphic", "vertices": vertices, "edges": edges}, matroid


def two_forests(rng: random.Random, size: int) -> Instance:
    """(2, 2)-sparsity, with the parallel edges that PyRigi lacks."""
    recipe, forests = graphic(rng, size)
    return {**recipe, "family": "two_forests"}, forests.union(forests)


def from_columns(field: Any, vectors: list[list[Any]]) -> Any:
    return Matroid(matrix=matrix(field, vectors).transpose())


def small_vectors(rng: random.Random, size: int, entries: list[int]) -> list[list[int]]:
    dimension = rng.randint(2, 5)
    return [rng.choices(entries, k=dimension) for _ in range(size)]


def binary(rng: random.Random, size: int) -> Instance:
    vectors = small_vectors(rng, size, [0, 1])
    return {"family": "binary", "vectors": vectors}, from_columns(GF(2), vectors)


def modulo(rng: random.Random, size: int) -> Instance:
    prime, vectors = rng.choice([2, 3, 5, 7]), small_vectors(rng, size, [-4, -1, 0, 0, 1, 2, 9])
    matroid = from_columns(GF(prime), vectors)
    return {"family": "modulo", "prime": prime, "vectors": vectors}, matroid


def rational(rng: random.Random, size: int) -> Instance:
    """The entries are sixths."""
    vectors = small_vectors(rng, size, [-6, -3, 0, 0, 0, 2, 3, 6])
    sixths = [[QQ(entry) / 6 for entry in vector] for vector in vectors]
    return {"family": "rational", "vectors": vectors}, from_columns(QQ, sixths)


OPERANDS = [uniform, partition, laminar, transversal, graphic, binary, modulo, rational]


def dual(rng: random.Random, size: int) -> Instance:
    recipe, matroid = rng.choice(OPERANDS)(rng, size)
    return {"family": "dual", "of": recipe}, matroid.dual()


def truncation(rng: random.Random, size: int) -> Instance:
    (recipe, matroid), rank = rng.choice(OPERANDS)(rng, size), rng.randint(1, 3)
    return {"family": "truncation", "of": recipe, "rank": rank}, truncated(matroid, rank)


def minor(rng: random.Random, size: int) -> Instance:
    recipe, matroid = rng.choice([*OPERANDS, dual])(rng, size + 2)
    gone = rng.sample(range(size + 2), 2)
    kept = [element for element in range(size + 2) if element not in gone]
    family = rng.choice(["restriction", "deletion", "contraction", "contraction"])
    if family == "restriction":
        rng.shuffle(kept)
    rest = matroid.contract(gone) if family == "contraction" else matroid.delete(gone)
    elements = kept if family == "restriction" else gone
    return {"family": family, "of": recipe, "elements": elements}, renumbered(rest, kept)


def direct_sum(rng: random.Random, size: int) -> Instance:
    sizes = [size // 2, size - size // 2]
    recipes, parts = zip(*(rng.choice(OPERANDS)(rng, part_size) for part_size in sizes))
    order = [(part, element) for part in range(2) for element in range(sizes[part])]
    return {"family": "direct_sum", "of": recipes}, summed(list(parts), order)


def sage_cases(rng: random.Random) -> Iterable[Recipe]:
    for make in [*OPERANDS, two_forests, dual, truncation, minor, minor, direct_sum]:
        for _ in range(30):
            size = rng.randint(4, 8)
            recipe, matroid = make(rng, size)
            assert matroid.groundset() == frozenset(range(size))
            yield {"recipe": recipe, "size": size, "bases": sorted(map(mask, matroid.bases()))}


def is_sparse(edges: list[tuple[int, int]], capacity: int, deficit: int) -> bool:
    return not edges or bool(pyrigi.Graph(edges).is_kl_sparse(capacity, deficit))


def pyrigi_cases(rng: random.Random) -> Iterable[Recipe]:
    counts = [(k, deficit) for k in (1, 2, 3) for deficit in range(2 * k)] + [(2, 3)] * 4
    for capacity, deficit in counts * 10:
        vertices = rng.randint(2 * capacity + 1, 2 * capacity + 6)
        pairs = [(u, v) for v in range(vertices) for u in range(v + (rng.random() < 0.3))]
        edges = rng.sample(pairs, min(len(pairs), capacity * vertices + 3))
        base: list[int] = []
        for edge in range(len(edges)):
            if is_sparse([edges[e] for e in [*base, edge]], capacity, deficit):
                base.append(edge)
        subsets = [some_of(rng, len(edges), rng.uniform(0.4, 0.9)) for _ in range(8)]
        yield {
            "vertices": vertices,
            "edges": edges,
            "capacity": capacity,
            "deficit": deficit,
            "base": base,
            "subsets": [mask(subset) for subset in subsets],
            "sparse": [is_sparse([edges[e] for e in s], capacity, deficit) for s in subsets],
        }


def framework_cases(rng: random.Random) -> Iterable[Recipe]:
    for _ in range(80):
        vertices, reach = rng.randint(4, 22), rng.choice([3, 4, 22])
        pairs = [(u, v) for v in range(vertices) for u in range(max(0, v - reach), v)]
        edges = rng.sample(pairs, min(len(pairs), int(vertices * rng.uniform(1.2, 2.3))))
        graph = pyrigi.Graph.from_vertices_and_edges(list(range(vertices)), edges)
        bodies = [sorted(body) for body in graph.rigid_components(dim=2) if len(body) > 1]
        rank = len(pyrigi.Graph(edges).spanning_kl_sparse_subgraph(2, 3).edges)
        rests = [pyrigi.Graph(edges[:e] + edges[e + 1 :]) for e in range(len(edges))]
        ranks = [len(rest.spanning_kl_sparse_subgraph(2, 3).edges) for rest in rests]
        yield {
            "vertices": vertices,
            "edges": edges,
            "components": sorted(bodies),
            "redundant": [edge for edge, left in enumerate(ranks) if left == rank],
            "rigid": bool(graph.is_rigid(dim=2)),
        }


def main() -> None:
    parser = argparse.ArgumentParser(description="Writes the reference answers.")
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    files = {"sage": sage_cases, "pyrigi": pyrigi_cases, "frameworks": framework_cases}
    for name, generate in files.items():
        lines = [json.dumps(case, separators=(",", ":")) for case in generate(random.Random(2018))]
        (folder / f"{name}.jsonl").write_text("".join(f"{line}\n" for line in lines))


if __name__ == "__main__":
    main()
