"""Times the Python example on a NumPy pair of 2^20 beside the Java call on arrays that are already there."""

import sys
import time
from pathlib import Path

import jpype
import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[4] / "examples/python"))
from analyze import analyze  # noqa: E402


def millis(work):
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


x, y = np.random.default_rng(1).normal(size=(2, 1 << 20))
analyze(x, y)
analysis = jpype.JClass("mfx.api.Analysis").defaults().withMethods("centered")
arrays = jpype.JArray.of(x), jpype.JArray.of(y)
turns = [(millis(lambda: analyze(x, y)), millis(lambda: analysis.analyze(*arrays))) for _ in range(300)]
python, java = np.median(turns[150:], axis=0)
print(f"From Python {python:.1f} ms, the Java call {java:.1f} ms: {python / java:.2f}×")
