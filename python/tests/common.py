"""The data and the helpers that the tests share."""

import importlib
import os
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parents[2]
os.environ["PYTHONPATH"] = str(ROOT / "python")
# A cache that cannot be written keeps the launcher from archiving its classes, which takes longer than it saves here.
COMMAND_LINE = {**os.environ, "MFX_CACHE": os.devnull}

NOISE = np.random.default_rng(1).normal(size=(2, 1500))
X, Y = NOISE[0], 0.8 * NOISE[0] + 0.6 * NOISE[1]
PRICES = pd.DataFrame({"a": 50 * np.exp(X.cumsum() / 99), "b": np.exp(Y.cumsum() / 99)}, pd.bdate_range("2001", periods=1500))


def python(code: str, **environment: str) -> str:
    """Runs code in a process of its own, and returns what it prints."""
    done = subprocess.run(
        [sys.executable, "-W", "ignore", "-c", "import mfx, numpy as np\n" + textwrap.dedent(code)],
        capture_output=True, text=True, timeout=120, env={**os.environ, **environment},
    )
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


def library(name: str) -> Any:
    """Imports an optional library. Without it the test is skipped, except under scripts/test-current-python."""
    return importlib.import_module(name) if os.environ.get("ALL_LIBRARIES") else pytest.importorskip(name)


def dfa(series: Any, scales: list[int], q: float = 2) -> Any:
    """Returns F(q, s) of DFA-1 with boxes from the front, straight from its definition."""
    profile = (series - series.mean()).cumsum()
    boxes = [profile[:len(profile) // s * s].reshape(-1, s).T for s in scales]
    variances = [np.polyfit(range(len(box)), box, 1, full=True)[1] / len(box) for box in boxes]
    return np.array([np.mean(one ** (q / 2)) ** (1 / q) for one in variances])


def exponent(series: Any, scales: list[int], q: float = 2) -> float:
    return float(np.polyfit(np.log(scales), np.log(dfa(series, scales, q)), 1)[0])
