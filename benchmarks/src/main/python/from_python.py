"""Times warm calls of the Python package beside MFDFA: DFA-1 of one series, at the same scales and orders."""

import time
from typing import Callable

import numpy as np
from MFDFA import MFDFA

import mfx


def millis(work: Callable[[], object], runs: int) -> float:
    """Returns the median time of the later half of some runs."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - start))
    return float(np.median(times[runs // 2:]))


orders = np.linspace(-4, 4, 33)
all_scales = np.rint(10 ** (np.arange(13, 90) / 10)).astype(np.int64)
for length, runs in (10_000, 3000), (1 << 20, 100):
    x = np.random.default_rng(1).normal(size=length)
    ours = millis(lambda: mfx.analyze(x, method="dfa"), runs)
    theirs = millis(lambda: MFDFA(x, all_scales[4 * all_scales <= length], order=1, q=orders[orders != 0]), runs // 30)
    print(f"{length} points: MFDFA {theirs:.1f} ms, mfx {ours:.2f} ms, {theirs / ours:.1f}×")
