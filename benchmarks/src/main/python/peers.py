"""Times one peer on a two-column CSV: peers.py numpy|numpy-dfa|MFDFA|fathon|MFDFALIB FILE [RUNS]

Prints the median milliseconds, then a line for each q: q and F at mfx's default scales.
It fails if the peer is not installed.
"""

import ctypes
import os
import sys
import time
from functools import partial
from typing import Callable

import numpy as np

Array = np.ndarray
Answer = tuple[Array, Array]
ORDERS = np.linspace(-4, 4, 33)


def both_ends(rows: Array, size: int) -> list[Array]:
    """Cuts each row into boxes from the front and, if some points are left over, from the back."""
    count = rows.shape[1]
    used = count - count % size
    return [rows[:, start:start + used].reshape(2, -1, size) for start in {0, count - used}]


def dma_residuals(profiles: Array, totals: Array, size: int) -> list[Array]:
    count = profiles.shape[1] - size + 1
    return both_ends(profiles[:, size // 2:][:, :count] - (totals[:, size:] - totals[:, :count]) / size, size)


def dfa_residuals(profiles: Array, _totals: Array, size: int) -> list[Array]:
    ramp = np.arange(size) - (size - 1) / 2
    ramp /= np.linalg.norm(ramp)
    return [side - side.mean(axis=2, keepdims=True) - (side @ ramp)[..., None] * ramp
            for side in both_ends(profiles, size)]


def baseline(residuals: Callable[..., list[Array]], x: Array, y: Array, scales: Array) -> Answer:
    """The NumPy baseline: xx, xy and yy at O(N) a scale."""
    profiles = np.cumsum(np.stack([x - x.mean(), y - y.mean()]), axis=1)
    totals = np.pad(np.cumsum(profiles, axis=1), ((0, 0), (1, 0)))
    table = np.empty((3, ORDERS.size, scales.size))
    for column, size in enumerate(scales):
        sides = [np.abs(side) for side in residuals(profiles, totals, size)]
        for row, (a, b) in enumerate([(0, 0), (0, 1), (1, 1)]):
            values = np.concatenate([np.einsum("bi,bi->b", side[a], side[b]) for side in sides])
            logs = np.log(values / size) / 2
            for k, q in enumerate(ORDERS):
                table[row, k, column] = np.mean(np.exp(q * logs)) ** (1 / q) if q else np.exp(logs.mean())
    return ORDERS, table[1]


def mfdfa(x: Array, _y: Array, scales: Array) -> Answer:
    from MFDFA import MFDFA

    orders = ORDERS[ORDERS != 0]
    return orders, MFDFA(x, scales, order=1, q=orders)[1].T


def fathon_mfdcca(x: Array, y: Array, scales: Array) -> Answer:
    import fathon
    from fathon.fathonUtils import toAggregated

    # Without revSeg it would take boxes from the front only.
    analysis = fathon.MFDCCA(toAggregated(x), toAggregated(y))
    return ORDERS, analysis.computeFlucVec(scales, ORDERS, polOrd=1, revSeg=True)[1]


def mfdfalib(x: Array, _y: Array, scales: Array) -> Answer:
    """The variable MFDFALIB names its header, compiled as a shared library."""
    boxes, most_q = 200, 201
    number, whole = ctypes.c_double, ctypes.c_int

    class Settings(ctypes.Structure):
        _fields_ = [("limits", whole * 2), ("ratio", number), ("sizes", whole * boxes), ("positions", ctypes.c_void_p),
                    ("mean", number * boxes), ("squares", number * (2 * most_q * boxes)),
                    ("order", whole), ("count", whole), ("slides", whole), ("both_ends", whole)]

    positions = np.arange(1.0, scales[-1] + 1)
    settings = Settings(sizes=tuple(scales), positions=positions.ctypes.data, order=1, count=scales.size, both_ends=1)
    # It sums its input in place, and writes four results for each q.
    arrays = [x - x.mean(), *np.empty((4, most_q))]
    series, *results = (ctypes.c_void_p(array.ctypes.data) for array in arrays)
    ctypes.CDLL(os.environ["MFDFALIB"]).mfdfa(
        ctypes.byref(settings), x.size, series, number(-4), number(4.1), number(0.25), *results)
    squares = np.array(settings.squares).reshape(-1, boxes)[:ORDERS.size, :scales.size]
    return ORDERS[ORDERS != 0], np.sqrt(squares[ORDERS != 0])


def main(name: str, file: str, runs: str = "5") -> None:
    peers: dict[str, Callable[[Array, Array, Array], Answer]] = {
        "numpy": partial(baseline, dma_residuals), "numpy-dfa": partial(baseline, dfa_residuals),
        "MFDFA": mfdfa, "fathon": fathon_mfdcca, "MFDFALIB": mfdfalib}
    x, y = np.ascontiguousarray(np.loadtxt(file, delimiter=",", skiprows=1).T)
    scales = np.rint(10 ** (np.arange(13, 90) / 10)).astype(np.int64)
    times: list[float] = []
    while len(times) < int(runs) and sum(times) < 15:
        start = time.perf_counter()
        orders, table = peers[name](x, y, scales[4 * scales <= x.size])
        times.append(time.perf_counter() - start)
    print(1000 * np.median(times))
    for q, row in zip(orders, table):
        print(*map(float, [q, *row]))


if __name__ == "__main__":
    main(*sys.argv[1:])
