"""The peer of benches/solve.rs: HiGHS, from PyPI's highspy.

    highs.py solve SECONDS < weights.json   Algorithm 1 on the paper's IP Problem 2
    highs.py read FILE.lp                   the optimum of a program in LP format

Each prints one line of JSON. Only the time inside HiGHS counts, and not that of building a model.
"""

import heapq
import json
import math
import sys
import time

import highspy
import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]


def exact_solver() -> highspy.Highs:
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 1e-9)
    highs.setOptionValue("mip_abs_gap", 1e-9)
    return highs


def huffman_depth(weights: list[float]) -> int:
    heap = [(weight, 0) for weight in weights]
    heapq.heapify(heap)
    while len(heap) > 1:
        (a, depth_a), (b, depth_b) = heapq.heappop(heap), heapq.heappop(heap)
        heapq.heappush(heap, (a + b, max(depth_a, depth_b) + 1))
    return heap[0][1]


def program(weights: Vector, tree: int, cost: float, limit: int) -> highspy.Highs:
    """IP Problem 2 as the paper writes it, with no master at the last two depths."""
    shape = (len(weights), limit + 1, 2)
    symbol, depth, master = (axis.ravel() for axis in np.indices(shape))
    barred = (depth < tree) | ((master == 1) & (depth >= limit - 1))
    # Scaled to whole numbers, as HiGHS would drop the smallest coefficients.
    kraft = 2.0 ** (limit - depth) * np.where(master, 3, 4)
    highs, count = exact_solver(), len(depth)
    columns = np.arange(count, dtype=np.int32)
    highs.addVars(count, np.zeros(count), np.where(barred, 0.0, 1.0))
    highs.changeColsCost(count, columns, weights[symbol] * (depth + cost * master))
    highs.changeColsIntegrality(count, columns, np.full(count, highspy.HighsVarType.kInteger))

    def require(low: float, row: Vector, high: float) -> None:
        used = np.flatnonzero(row).astype(np.int32)
        highs.addRow(low, high, len(used), used, row[used])

    whole = 2.0**limit * (4 - tree)
    require(whole, kraft, whole)
    for t in range(len(weights)):
        require(1, np.where(symbol == t, 1.0, 0.0), 1)
    for d in range(limit - 1):
        masters = master * ((depth == d) + 0.5 * (depth == d + 1))
        require(-math.inf, masters * 2.0 ** (limit - d) - kraft * (depth >= d + 2), 0)
    return highs


def solve(weights: list[float], allowed: float) -> dict[str, float | None]:
    """The length is None if the time ran out."""
    # The least limit that holds the optimal trees of every benchmark source.
    limit = huffman_depth(weights) + 2
    counts = np.array(weights, dtype=np.float64)
    p, cost, seconds = counts / counts.sum(), 2 - math.log2(3), 0.0
    while True:
        lengths, masters = [], []
        for tree in (0, 1):
            highs = program(counts, tree, cost, limit)
            highs.setOptionValue("time_limit", max(allowed - seconds, 0.001))
            start = time.perf_counter()
            highs.run()
            seconds += time.perf_counter() - start
            if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
                return {"seconds": seconds, "length": None}
            chosen = np.round(highs.getSolution().col_value).reshape(len(p), limit + 1, 2)
            lengths.append(float(p @ chosen.sum(axis=2) @ np.arange(limit + 1)))
            masters.append(float(p @ chosen[:, :, 1].sum(axis=1)))
        balanced = (lengths[1] - lengths[0]) / (masters[0] + 1 - masters[1])
        if abs(balanced - cost) < 1e-9:
            return {"seconds": seconds, "length": lengths[0] + balanced * masters[0]}
        cost = balanced


def read(path: str) -> dict[str, float]:
    highs = exact_solver()
    if highs.readModel(path) != highspy.HighsStatus.kOk:
        sys.exit(f"HiGHS cannot read {path}")
    highs.run()
    return {"objective": highs.getObjectiveValue()}


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["solve", allowed]:
            print(json.dumps(solve(json.load(sys.stdin), float(allowed))))
        case ["read", path]:
            print(json.dumps(read(path)))
        case _:
            sys.exit(__doc__)
