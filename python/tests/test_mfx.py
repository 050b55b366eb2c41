"""The package as its users call it. Expected numbers come from the command line, NumPy and SciPy."""

import json
import os
import pickle
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
import pytest
import scipy.stats

import mfx

matplotlib.use("agg")
pytestmark = pytest.mark.filterwarnings("ignore::mfx.MfxWarning")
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


def test_dfa_is_that_of_numpy() -> None:
    scales = [10, 30, 100, 300]
    boxes = [(X - X.mean()).cumsum().reshape(-1, s).T for s in scales]
    sizes = [np.sqrt(np.polyfit(range(len(box)), box, 1, full=True)[1].mean() / len(box)) for box in boxes]
    result = mfx.analyze(list(X), method="dfa", scales=scales, fit="all")
    assert result.by_scale["F"].to_numpy() == pytest.approx(sizes, 1e-10)
    assert result.h(2) == pytest.approx(np.polyfit(np.log(scales), np.log(sizes), 1)[0])
    assert result.h(-4) == result.by_q["h"][0]


@pytest.mark.parametrize("command, options, flags", [
    ("analyze", {"surrogates": 39, "fit": [(4, 16), (16, 64)]}, "--surrogates 39 --fit 4:16 --fit 16:64"),
    ("analyze", {"x": "b", "q": [-2, 2], "from_": pd.Timestamp("2002-01-01")}, "--x b --q=-2,2 --from 2002-01-01"),
    ("each", {"method": ["dfa", "centered"]}, "--method dfa --method centered"),
    ("matrix", {"rho_only": True, "partial": False}, "--rho-only"),
    ("rolling", {"window": 500, "step": 250}, "--window 500 --step 250"),
    ("compare", {"at": np.datetime64("2004-01-01"), "surrogates": 39}, "--at 2004-01-01 --surrogates 39"),
])
def test_a_frame_gives_what_its_file_gives(tmp_path: Path, command: str, options: Any, flags: str) -> None:
    frame = PRICES.copy()
    frame.iloc[700, 1] = np.nan
    frame.to_csv(tmp_path / "prices.csv", float_format="%.17e")
    line = [sys.executable, "-m", "mfx", command, tmp_path / "prices.csv", "--transform", "log-return", "--format", "json"]
    expected = json.loads(subprocess.run([*line, *flags.split()], capture_output=True, check=True).stdout)

    def numbers(part: Any) -> list[float]:
        if isinstance(part, (dict, list)):
            return [one for item in (part.values() if isinstance(part, dict) else part) for one in numbers(item)]
        return [part] if isinstance(part, (int, float)) else []

    for data in (frame, tmp_path / "prices.csv"):
        result = getattr(mfx, command)(data, transform="log-return", **options)
        assert numbers(result.to_dict()) == pytest.approx(numbers(expected), rel=1e-6, abs=1e-9)
        assert len(result.table) and "--" not in result.summary()
        assert len(result.plot().axes) > 0


@pytest.mark.parametrize("index", [
    PRICES.index, PRICES.index.tz_localize("Asia/Tokyo"), PRICES.index.date, pd.period_range("1900", periods=1500, freq="M"),
    pd.RangeIndex(1500), pd.to_timedelta(np.arange(1500), "ms"),
])
def test_series_are_joined_on_their_index(index: Any) -> None:
    x, y = pd.Series(X, index, name="rain"), pd.Series(Y, index, name="flow")
    result = mfx.analyze(x.iloc[:-1], y.iloc[1:])
    assert result.h() == pytest.approx(mfx.analyze(X[1:-1], Y[1:-1]).h(), 1e-12)
    assert "rain and flow" in repr(result)


def test_names_and_dates_come_back() -> None:
    returns = mfx.read(PRICES, transform="log-return")
    assert list(returns) == ["a", "b"] and (returns.index == PRICES.index[1:]).all()
    assert returns["a"].to_numpy() == pytest.approx(X[1:] / 99)
    assert mfx.rolling(returns["a"], window=500, step=500).table["to"].tolist() == list(returns.index[[499, 999]])
    long = PRICES.rename_axis("date").melt(ignore_index=False, var_name="ticker").reset_index()
    assert mfx.analyze(long, by="ticker", transform="log-return").h() == pytest.approx(mfx.analyze(returns).h())


def test_groups_are_compared_as_scipy_does() -> None:
    series = [mfx.generate("fgn", hurst=0.6 + i // 5 / 10, length=500 + i, seed=i) for i in range(10)]
    result = mfx.each(series, groups=["rest"] * 5 + ["walk"] * 5, method="dfa", fit=(4, 16))
    h = result.table["h"]
    assert result.tables["comparisons"]["p"][0] == pytest.approx(scipy.stats.ttest_ind(h[:5], h[5:], equal_var=False)[1])
    named = {f"{i % 5} {'rest' if i < 5 else 'walk'}": one for i, one in enumerate(series)}
    paired = mfx.each(named, groups={name: name[2:] for name in named}, paired=True, method="dfa", fit=(4, 16))
    assert paired.tables["comparisons"]["p"][0] == pytest.approx(scipy.stats.ttest_rel(h[:5], h[5:])[1])


def test_a_control_may_be_an_array() -> None:
    driver = 5 * np.random.default_rng(2).normal(size=1500)
    frame = pd.DataFrame({"x": NOISE[0] + driver, "y": NOISE[1] + driver, "z": driver})
    result = mfx.analyze(x=frame["x"].to_numpy(), y=frame["y"].to_numpy(), control=driver)
    assert abs(result.table["rho"][0]) < 0.2 and result.h() == mfx.analyze(frame, control="z").h()


def test_a_field_keeps_its_axes() -> None:
    cells = mfx.generate("cascade", levels=7)[:64]
    result = mfx.field(np.asfortranarray(cells), mean="keep")
    assert result.to_dict()["input"]["shape"] == [64, 128] and result.h() == mfx.field(cells, mean="keep").h()
    assert all(result.plot(name) for name in result.plots)


@pytest.mark.parametrize("data, options, message", [
    ([X], {"surogates": 9}, "Did you mean surrogates="),
    ([X], {"cross": ["abs", "cov"]}, "cross= takes one value"),
    ([X], {"transform": "log-return"}, 'transform="diff"'),
    ([X, Y[1:]], {}, "1500 and 1499 rows"),
    ([X + 1j], {}, "real numbers"),
    ([[]], {}, "empty"),
    ([], {}, r"mfx.analyze\(\) takes one or two"),
    ([pd.Series(X, map(str, X)), pd.Series(X, map(str, Y))], {}, "indexes differ"),
    (["absent.csv"], {}, "does not exist"),
])
def test_bad_input_is_a_value_error(data: Any, options: Any, message: str) -> None:
    with pytest.raises(ValueError, match=message):
        mfx.analyze(*data, **options)


def test_warnings_advise_keywords_and_the_data_stay_as_they_were() -> None:
    with pytest.warns(mfx.MfxWarning, match='looks-integrated.*transform="') as caught:
        mfx.analyze(PRICES["a"])
    assert caught[0].filename == __file__
    coded = np.ma.masked_array(np.r_[X, -9999, 5], np.arange(1502) == 1501)
    assert mfx.analyze(coded).h() == mfx.analyze(X).h() and coded[1500] == -9999
    assert "date_order (ORDER)" in mfx.options("analyze")


def test_a_result_is_saved_pickled_and_drawn(tmp_path: Path) -> None:
    result = mfx.analyze(pd.Series(X, name="<b>$a^$"), Y, surrogates=39, method="dfa")
    assert result.verdict and result.verdict["linked"] and "<b>$" not in result._repr_html_()
    result.save(tmp_path / "result.json")
    for again in (pickle.loads(pickle.dumps(result)), mfx.load(tmp_path / "result.json")):
        assert (again.to_dict(), again.h(), repr(again)) == (result.to_dict(), result.h(), repr(result))
    line = result.plot("spectrum").axes[0].lines[0]
    assert np.transpose(line.get_data()) == pytest.approx(result.by_q[["alpha", "f"]].to_numpy())
    result.plot().savefig(tmp_path / "main.png")
    result.save_figures(tmp_path, "pdf")
    assert (tmp_path / "spectrum.pdf").read_bytes().startswith(b"%PDF")
    with pytest.raises(ValueError, match="names no format"):
        result.save(tmp_path / "result.pdf")


def test_long_work_shows_progress_and_stops_on_an_interrupt() -> None:
    printed = python("""
        import os, signal, sys, threading, time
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
            time.sleep(3)
            before = time.process_time()
            time.sleep(1)
            print("idle" if time.process_time() - before < 0.8 else "busy", mfx.analyze(x).h() > 0)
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
        jpype.startJVM(classpath=["/usr/share/java/org.jpype.jar"])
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
