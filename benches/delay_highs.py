"""The peer of benches/delay.rs: Algorithm 1 for interval codes, on HiGHS (PyPI's highspy).

    delay_highs.py DELAY < weights.json

Each tree is a count program: an integer for each depth, slot and choice, and a row for each depth
and slot. Symbols are shared out among the places by continuous variables. It prints one line of
JSON. Only the processor time inside HiGHS counts, and not that of building a model.
"""

import json
import math
import sys
import time
from collections import defaultdict

import highspy
import numpy as np
from highs import Vector, exact_solver

Margins = tuple[int, int]
# A depth, and a slot or a mode. Of two mirror images, the one with the larger left margin.
Spot = tuple[int, Margins]

# HiGHS is stopped after this much processor time, which understates its ratio.
SECONDS = 20.0
# Trees go this many levels past the lightest symbol's ideal length.
SPARE_LEVELS = 3
# Keeps HiGHS's absolute tolerances below the differences between trees.
SCALE = 1e4


def descend(depth: int, start: int, end: int, half: int) -> Spot:
    """Follows some cells of a node down to the first node whose middle they hold."""
    while end <= half or start >= half:
        offset = half * (start // half)
        depth, start, end = depth + 1, 2 * (start - offset), 2 * (end - offset)
    return depth, (max(start, 2 * half - end), min(start, 2 * half - end))


class Program:
    """The count program of one mode. Its costs change from round to round."""

    def __init__(self, p: Vector, mode: Margins, half: int) -> None:
        limit = math.ceil(-math.log2(p.min())) + SPARE_LEVELS
        # Each row's coefficients: of a slot, uses less makings; of a place, symbols less makings.
        slots: dict[Spot, dict[int, float]] = defaultdict(lambda: defaultdict(float))
        places: dict[Spot, dict[int, float]] = defaultdict(dict)
        slots[0, mode], count = defaultdict(float), 0
        for depth in range(limit + 1):
            for a, b in [slot for at, slot in slots if at == depth]:
                modes = [(x, y) for x in range(a, half) for y in range(b, half) if a > b or x >= y]
                for x, y in [(half, half), *modes]:
                    slots[depth, (a, b)][count] += 1
                    for start, end in ((a, x), (b, y)):
                        if start < end:
                            slots[descend(depth, start, end, half)][count] -= 1
                    if x < half:
                        places[depth, (max(x, y), min(x, y))][count] = -1
                    count += 1
        self.p, self.places, self.highs = p, list(places), exact_solver()
        self.shares = count + np.arange(len(p) * len(places), dtype=np.int32).reshape(len(p), -1)
        columns = count + self.shares.size
        self.highs.addVars(columns, np.zeros(columns), np.full(columns, float(len(p))))
        integer = np.full(count, highspy.HighsVarType.kInteger)
        self.highs.changeColsIntegrality(count, np.arange(count, dtype=np.int32), integer)
        for slot, row in slots.items():
            self.require(-math.inf, row, float(slot == (0, mode)))
        for shares, row in zip(self.shares.T, places.values(), strict=True):
            self.require(-math.inf, row | dict.fromkeys(shares, 1.0), 0)
        for shares in self.shares:
            self.require(1, dict.fromkeys(shares, 1.0), 1)
        self.last: highspy.HighsSolution | None = None

    def require(self, low: float, row: dict[int, float], high: float) -> None:
        columns, values = np.array(list(row), dtype=np.int32), np.array(list(row.values()), float)
        self.highs.addRow(low, high, len(row), columns, values)

    def solve(self, costs: dict[Margins, float], allowed: float) -> tuple[float, Vector | None]:
        """The time, and the weight in each place unless the time ran out."""
        prices = np.outer(self.p, [depth + costs[mode] for depth, mode in self.places])
        self.highs.changeColsCost(prices.size, self.shares.ravel(), SCALE * prices.ravel())
        if self.last is not None:
            self.highs.setSolution(self.last)
        start = time.process_time()
        # HiGHS's own limit goes by the clock, which a busy machine would run out early.
        self.highs.cbMipInterrupt.clear()
        self.highs.cbMipInterrupt.subscribe(
            lambda event: event.interrupt(time.process_time() - start > allowed)
        )
        self.highs.run()
        seconds = time.process_time() - start
        if self.highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return seconds, None
        self.last = self.highs.getSolution()
        return seconds, self.p @ np.array(self.last.col_value)[self.shares]


def solve(weights: list[float], delay: int) -> dict[str, float | None]:
    """The length is None if the time ran out."""
    p, half = np.array(weights) / sum(weights), 2 ** (delay - 1)
    modes = [(a, b) for a in range(half) for b in range(a + 1)]
    programs = [Program(p, mode, half) for mode in modes]
    costs = np.array([-math.log2(1 - (a + b) / (2 * half)) for a, b in modes])
    seconds = 0.0
    while True:
        lengths, transitions = np.zeros(len(modes)), np.zeros((len(modes), len(modes)))
        for k, program in enumerate(programs):
            spent, shares = program.solve(dict(zip(modes, costs, strict=True)), SECONDS - seconds)
            seconds += spent
            if shares is None:
                return {"seconds": seconds, "length": None}
            for (depth, mode), share in zip(program.places, shares, strict=True):
                lengths[k] += share * depth
                transitions[k, modes.index(mode)] += share
        bound = (lengths + transitions @ costs - costs).min()
        # The length takes the column of T₀'s cost, which is 0.
        balance = np.eye(len(modes)) - transitions
        balance[:, 0] = 1
        costs = np.linalg.lstsq(balance, lengths)[0].astype(np.float64)
        length, costs[0] = float(costs[0]), 0
        if length - bound < 1e-8:
            return {"seconds": seconds, "length": length}


if __name__ == "__main__":
    match sys.argv[1:]:
        case [delay]:
            print(json.dumps(solve(json.load(sys.stdin), int(delay))))
        case _:
            sys.exit(__doc__)
