"""Times mfx on short records beside NumPy, antropy and a released commit. scripts/benchmark runs it.

It prints one Markdown table. A ratio above one means that mfx is faster.
"""

import argparse
import csv
import importlib
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import types
import warnings
from pathlib import Path
from typing import Any, Callable, Optional

import numpy as np

Array = np.ndarray
GRID = 1000, 20_000


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def mean_squares(profiles: Array, size: int) -> Array:
    """Returns the DFA-1 value of each box from the front of each row."""
    boxes = profiles[:, :profiles.shape[1] // size * size].reshape(len(profiles), -1, size)
    ramp = np.arange(size) - (size - 1) / 2
    basis = np.column_stack([np.full(size, size ** -0.5), ramp / np.linalg.norm(ramp)])
    return (np.einsum("rbi,rbi->rb", boxes, boxes) - np.square(boxes @ basis).sum(axis=2)) / size


def profiles_of(records: Array) -> Array:
    return np.cumsum(records - records.mean(axis=1, keepdims=True), axis=1)


def numpy_hurst(records: Array, scales: list[int]) -> Array:
    """Returns h(2) of each row, with all rows in one batch."""
    profiles = profiles_of(records)
    logs = [np.log(mean_squares(profiles, size).mean(axis=1)) / 2 for size in scales]
    return np.polyfit(np.log(scales), logs, 1)[0]


def numpy_grid(file: str) -> None:
    """Does the arithmetic of `mfx each --method dfa` for the grid's fit range, and prints each h(2)."""
    values = np.load(file)["values"]
    scales, orders = [20, 25, 32, 40, 50, 63, 79, 100], np.linspace(-4, 4, 33)
    for first in range(0, values.shape[1], 500):
        profiles = profiles_of(np.ascontiguousarray(values[:, first:first + 500].T))
        table = []
        for size in scales:
            sides = [mean_squares(profiles[:, start:], size) for start in {0, profiles.shape[1] % size}]
            logs = np.log(np.concatenate(sides, axis=1)) / 2
            table.append([np.log(np.exp(q * logs).mean(axis=1)) / q if q else logs.mean(axis=1) for q in orders])
        slopes = np.polyfit(np.log(scales), np.reshape(table, (len(scales), -1)), 1)[0].reshape(orders.size, -1)
        print(*slopes[orders == 2][0], sep="\n")


def warm_millis(work: Callable[[], object], warm_up: float) -> float:
    """Returns the median time of a call over one second, after some seconds of warming up."""
    times: list[float] = []
    for seconds in warm_up, 1:
        times, end = [], time.perf_counter() + seconds
        while time.perf_counter() < end or len(times) < 3:
            start = time.perf_counter()
            work()
            times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def compare(title: str, peer: str, theirs: Callable[[], Any], ours: Callable[[], Any]) -> None:
    if not np.allclose(theirs(), ours(), rtol=0, atol=1e-6):
        row(title, peer, "the answers differ, so the times are not compared", "", "")
        return
    peer_time, own_time = warm_millis(theirs, 0.5), warm_millis(ours, 4)
    row(title, peer, f"{peer_time:.3g} ms", f"{own_time:.3g} ms", f"{peer_time / own_time:.2f}×")


def antropy_options(length: int) -> dict[str, Any]:
    """Returns the options that make mfx do what antropy does: its scales, front boxes and q = 2."""
    sizes = np.unique(np.floor(4 * 1.2 ** np.arange(60))[4 * 1.2 ** np.arange(60) <= length / 10])
    return {"method": "dfa", "scales": sizes.astype(int).tolist(), "fit": "all", "boxes": "front", "q": [2], "quiet": True}


def from_python(antropy: Optional[str]) -> None:
    import mfx

    warnings.simplefilter("ignore")
    random = np.random.default_rng(1)
    records, options = random.normal(size=(5000, 1000)), antropy_options(1000)
    compare("`mfx.each` on 5,000 records of 1,000, with its table", "batched NumPy",
            lambda: numpy_hurst(records, options["scales"]), lambda: mfx.each(list(records), **options).table["h"])
    if antropy is None:
        print("The rows beside antropy need --antropy FOLDER.", file=sys.stderr)
        return
    # Only the one module is loaded, since the package as a whole imports libraries that DFA does not need.
    package = sys.modules["antropy"] = types.ModuleType("antropy")
    package.__path__ = [antropy]
    dfa = importlib.import_module("antropy.fractal").detrended_fluctuation
    for length in 300, 1000, 10_000:
        x, options = random.normal(size=length), antropy_options(length)
        compare(f"`mfx.analyze(x).h()` on {length:,} points", "antropy", lambda: dfa(x), lambda: mfx.analyze(x, **options).h())


def process(command: list[str], output: Path, runs: int) -> tuple[float, int]:
    """Returns the median seconds of a whole process, and its peak memory in MB."""
    times, peak = [], output.with_suffix(".peak")
    for _ in range(runs):
        with output.open("wb") as out:
            start = time.perf_counter()
            subprocess.run(["/usr/bin/time", "-f", "%M", "-o", str(peak), *command], check=True, stdout=out,
                           stderr=subprocess.DEVNULL)
            times.append(time.perf_counter() - start)
    return statistics.median(times), int(peak.read_text()) // 1000


def process_row(title: str, peer: str, theirs: tuple[float, int], ours: tuple[float, int]) -> None:
    row(title, peer, *(f"{seconds:.2f} s, {peak} MB" for seconds, peak in (theirs, ours)), f"{theirs[0] / ours[0]:.2f}×")


def grid(folder: Path, release: str) -> None:
    file, title = str(folder / "grid.npz"), "`each --method dfa --format csv` on a dated `.npz` of 1,000 × 20,000"
    np.savez(file, time=np.datetime64("2000-01-01") + np.arange(GRID[0]), values=np.random.default_rng(2).normal(size=GRID))
    arguments = ["each", file, "--method", "dfa", "--format", "csv"]
    ours = process(["./mfx", *arguments], folder / "ours.csv", 3)
    theirs = process([sys.executable, __file__, "--numpy-grid", file], folder / "numpy.txt", 1)
    with (folder / "ours.csv").open(encoding="utf-8-sig") as table:
        found = [float(line["h dfa:order=1"]) for line in csv.DictReader(table)]
    if np.allclose(found, np.loadtxt(folder / "numpy.txt"), rtol=0, atol=1e-6):
        process_row(title, "NumPy", theirs, ours)
    else:
        row(title, "NumPy", "the answers differ, so the times are not compared", "", "")
    if release:
        process_row(title, "the release", process([release + "/mfx", *arguments], folder / "release.csv", 1), ours)


def indices(folder: Path, release: str, prices: list[str]) -> None:
    arguments = ["analyze", *prices, "--transform", "log-return", "--surrogates", "199", "--force",
                 "--report", str(folder / "page.html")]
    theirs, ours = (process([tree + "/mfx", *arguments], folder / "text", 3) for tree in (release, "."))
    process_row("two daily indices, `--surrogates 199 --report`", "the release", theirs, ours)


def first_run(folder: Path) -> None:
    """Times the first run of a copy of the build that is laid out as the archive is."""
    home = shutil.copytree("cli/src/dist", folder / "archive")
    shutil.copytree("cli/target/lib", home / "lib")
    (home / "examples").mkdir()
    example = shutil.copy("examples/synthetic-pair.csv", home / "examples")
    seconds, peak = process([str(home / "bin/mfx"), "analyze", example], folder / "text", 1)
    row("the first run of a fresh archive", "", "", f"{seconds:.2f} s, {peak} MB", "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--release", default="", help="a built checkout of a released commit")
    parser.add_argument("--prices", action="append", default=[], help="a file of daily prices; give two")
    parser.add_argument("--antropy", help="the folder src/antropy of raphaelvallat/antropy")
    parser.add_argument("--numpy-grid", help=argparse.SUPPRESS)
    given = parser.parse_args()
    if given.numpy_grid:
        numpy_grid(given.numpy_grid)
        return
    print("\n| Work | Beside | It takes | mfx takes | Ratio |\n|---|---|---|---|---|")
    from_python(given.antropy)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        grid(Path(name), given.release)
        if given.release and given.prices:
            indices(Path(name), given.release, given.prices)
        else:
            print("The row of the indices needs --release COMMIT and --prices FILE twice.", file=sys.stderr)
        first_run(Path(name))


if __name__ == "__main__":
    main()
