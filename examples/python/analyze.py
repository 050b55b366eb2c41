"""mfx from Python, in this process, through JPype. Copy this file, and set MFX_HOME to where mfx is."""

import os
import subprocess
from pathlib import Path

import jpype
import jpype.nio
import numpy as np

HOME = Path(os.environ.get("MFX_HOME") or Path(__file__).resolve().parents[2])


def _start():
    lib = HOME / "lib"
    if not lib.is_dir():
        # A checkout builds itself when it is first run.
        subprocess.run([HOME / "mfx", "--version"], check=True, stdout=subprocess.DEVNULL)
        lib = HOME / "cli/target/lib"
    # Debian's JPype keeps its own jar where it does not look for it.
    own = ["/usr/share/java/org.jpype.jar"] if jpype.__file__.startswith("/usr/lib/python3/dist-packages") else []
    # Without these two flags the JVM cuts the main thread's stack down to 1 MiB, and other libraries crash.
    stack = ["-XX:+UnlockExperimentalVMOptions", "-XX:+DisablePrimordialThreadGuardPages"]
    jpype.startJVM("--add-modules=jdk.incubator.vector", *stack, classpath=[f"{lib}/*", *own], convertStrings=True)


def _doubles(values):
    """Copies an array to Java in one block, which is far quicker than number by number."""
    values = np.require(values, np.float64, ["C", "W"])
    if values.ndim != 1:
        raise ValueError(f"A series needs one axis, but this array has the shape {values.shape}.")
    array = jpype.JDouble[values.size]
    order = jpype.JClass("java.nio.ByteOrder").nativeOrder()
    jpype.nio.convertToDirectBuffer(values).order(order).asDoubleBuffer().get(array)
    return array


def analyze(x, y, method="centered", q=None):
    """Analyses two series of increments.

    Returns a dict of two record arrays, by_q and by_scale, and a dict of warnings by code.
    Bad input raises ValueError.
    """
    if not jpype.isJVMStarted():
        _start()
    try:
        analysis = jpype.JClass("mfx.api.Analysis").defaults().withMethods(method)
        if q is not None:
            analysis = analysis.withQ(_doubles(q))
        result = analysis.analyze(_doubles(x), _doubles(y))
        found = result.headline()
        xy = found.xy()
        by_q = [found.q(), found.xx().h(), xy.h(), found.yy().h(), xy.alpha(), xy.f()]
        by_scale = [found.scales().values(), found.rho(2.0)]
    except jpype.JClass("mfx.api.InvalidInputException") as fault:
        raise ValueError(fault.getMessage()) from None
    warnings = {}
    for warning in result.warnings():
        warnings.setdefault(warning.code(), []).append(warning.message())
    return {
        "by_q": np.rec.fromarrays([np.array(column) for column in by_q], names="q,h_xx,h_xy,h_yy,alpha,f"),
        "by_scale": np.rec.fromarrays([np.array(column) for column in by_scale], names="scale,rho"),
        "warnings": warnings,
    }


if __name__ == "__main__":
    answer = analyze(*np.loadtxt(HOME / "examples/synthetic-pair.csv", delimiter=",", skiprows=3, unpack=True))
    table = answer["by_q"]
    print(f"h_xy(2) = {table.h_xy[table.q == 2][0]:.6f}")
    for code, messages in answer["warnings"].items():
        print(f"warning {code}:", *messages)
