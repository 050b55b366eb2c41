"""What Java does to the process that it runs in. Each test starts a Python of its own."""

import os
from pathlib import Path

import pytest

from common import python


def test_long_work_shows_progress_and_stops_on_an_interrupt() -> None:
    printed = python("""
        import os, signal, sys, threading, time
        # A shell starts a background job with this signal ignored, and Python then installs no handler for it.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        x = mfx.generate("fgn", length=50_000)
        interrupt = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))

        class Terminal:
            flush = sys.stdout.flush

            def write(self, text):
                sys.stdout.write(text)
                if "surrogates" in text and interrupt.ident is None:
                    interrupt.start()

        sys.stderr = Terminal()
        try:
            mfx.analyze(x, surrogates=99_999)
        except KeyboardInterrupt:
            import jpype
            def is_busy():
                stacks = jpype.JClass("java.lang.Thread").getAllStackTraces().values()
                return any("embedded.Call" in str(frame) for stack in stacks for frame in stack)
            for _ in range(100):
                time.sleep(0.1 * is_busy())
            print("busy" if is_busy() else "idle", mfx.analyze(x).h() > 0)
    """)
    assert "idle True" in printed and "surrogates" in printed


def test_a_fork_fails_at_once_with_the_cure() -> None:
    assert "get_context('spawn')" in python("""
        import multiprocessing
        x = np.random.default_rng(1).normal(size=999)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            assert pool.apply(mfx.analyze, (x,)).h() == mfx.analyze(x).h()
        with multiprocessing.get_context("fork").Pool(1) as pool:
            try:
                pool.apply(mfx.analyze, (x,))
            except RuntimeError as fault:
                print(fault)
    """)


def test_it_joins_a_running_jvm_and_needs_neither_pandas_nor_matplotlib() -> None:
    assert "(33,) needs Matplotlib" in python("""
        import sys, jpype
        sys.modules.update(pandas=None, matplotlib=None)
        jpype.startJVM(classpath=["/usr/share/java/org.jpype.jar"] if "dist-packages" in jpype.__file__ else [])
        result = mfx.analyze(mfx.generate("fgn", length=999), method="dfa")
        try:
            result.plot()
        except ImportError as fault:
            print(result.by_q["h"].shape, str(fault)[7:])
    """)


@pytest.mark.skipif(not os.environ.get("CI") and not Path("/etc/OpenCL/vendors/pocl.icd").exists(), reason="needs PoCL")
def test_the_jvm_keeps_its_signals_beside_opencl(tmp_path: Path) -> None:
    assert "opencl / by zero" in python("""
        import jpype
        x = mfx.generate("bfbm", length=5000)
        result = mfx.analyze(x, backend="opencl")
        assert abs(result.h() - mfx.analyze(x, backend="cpu").h()) < 1e-8
        try:
            jpype.JClass("java.lang.Math").floorDiv(1, 0)
        except jpype.JException as fault:
            print(result.to_dict()["results"][0]["backend"], fault.getMessage())
    """, POCL_CACHE_DIR=str(tmp_path), LD_PRELOAD="")


def test_the_main_thread_keeps_its_stack() -> None:
    assert "True 20000" in python("""
        import json, sys
        mfx.generate("fgn", length=99)
        square = 300 * np.eye(300) + np.random.default_rng(1).random((300, 300))
        # Parsing this takes about 2 MiB of the C stack. Python 3.12 and 3.13 stop at a fixed depth instead.
        sys.setrecursionlimit(50_000)
        try:
            json.loads("[" * 20_000)
        except (json.JSONDecodeError, RecursionError) as fault:
            print(np.allclose(np.linalg.inv(square) @ square, np.eye(300)), getattr(fault, "pos", 20_000))
    """)


def test_a_small_heap_and_a_narrow_encoding_raise_no_raw_error() -> None:
    printed = python("""
        try:
            mfx.analyze(np.zeros(20_000_000))
        except MemoryError as fault:
            print(fault)
        result = mfx.analyze(mfx.generate("bfbm", length=999, rho=0.5), method="dfa")
        print(result, result.summary(), mfx.options("analyze"))
    """, MFX_JAVA_OPTS="-Xmx64m", PYTHONIOENCODING="ascii")
    assert "MFX_JAVA_OPTS=-Xmx16g" in printed and "rho" in printed and "+/-" in printed and "\\u" not in printed
