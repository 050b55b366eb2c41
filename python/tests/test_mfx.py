"""The package as its users call it. Expected numbers come from the command line, NumPy and SciPy."""

import json
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
import scipy.stats

import mfx
from common import COMMAND_LINE, NOISE, PRICES, X, Y, dfa

pytestmark = pytest.mark.filterwarnings("ignore::mfx.MfxWarning")
HOURS = pd.Timestamp("2020") + pd.to_timedelta(np.arange(1500), "h")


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
    expected = json.loads(subprocess.run([*line, *flags.split()], capture_output=True, check=True, env=COMMAND_LINE).stdout)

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
    pd.period_range("1990", periods=1500, freq="W"), pd.period_range("0500", periods=1500, freq="Y"),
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
    ([X], {"q": (5, -5)}, "lowest order first"),
    ([pd.Series(X, HOURS), pd.Series(Y, HOURS.tz_localize("Asia/Tokyo"))], {}, "time zone"),
    ([pd.DataFrame({"t": HOURS.tz_localize("UTC"), "x": X}), pd.DataFrame({"t": HOURS, "y": Y})], {}, "time zone"),
    ([pd.Series(X, HOURS)], {"control": pd.Series(Y, HOURS.tz_localize("Asia/Tokyo"))}, "time zone"),
    ([pd.Series(X, pd.period_range("1800", periods=1500, freq=one)) for one in "MQ"], {}, "different lengths"),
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


def test_the_fluctuations_come_as_arrays() -> None:
    scales = [10, 30, 100, 300]
    result = mfx.analyze(X, Y, method="dfa", scales=scales, q=[-3, 2], fit="all")
    assert result.q.tolist() == [-3, 2] and result.scales.tolist() == scales
    assert result.F("xx") == pytest.approx(np.array([dfa(X, scales, -3), dfa(X, scales)]), 1e-9)
    assert result.F("yy")[1] == pytest.approx(dfa(Y, scales), 1e-9)
    assert np.polyfit(np.log(scales), np.log(result.F()[0]), 1)[0] == pytest.approx(result.h(-3))


def test_the_tests_come_as_tables() -> None:
    result = mfx.analyze(X, method="dfa", surrogates=39)
    assert len(result.tests) and len(result.lambda2) and len(result.intervals)
    with pytest.raises(AttributeError, match="surrogates=199"):
        mfx.analyze(X).tests


def test_a_tuple_is_a_range_and_a_list_is_a_list() -> None:
    spanned = mfx.analyze(X, method="dfa", scales=(10, 50), q=(-1.1, 0.5), fit="all")
    assert spanned.scales.tolist() == list(range(10, 51))
    assert spanned.q.tolist() == [-1.1, -1, -0.75, -0.5, -0.25, 0, 0.25, 0.5]
    listed = mfx.analyze(X, method="dfa", scales=[10, 50], q=[-1.1, 0.5], fit="all")
    assert listed.scales.tolist() == [10, 50] and listed.q.tolist() == [-1.1, 0.5]
    assert mfx.analyze(X, fit=range(4, 17)).h() == mfx.analyze(X, fit="4:16").h()
    for lags, expected in ((range(-1, 2), [-1, 0, 1]), (range(-4, 5, 2), [-4, -2, 0, 2, 4]), ((-6, 6, 6), [-6, 0, 6])):
        assert mfx.analyze(X, Y, lags=lags).to_dict()["results"][0]["lags"]["lag"] == expected


def test_a_range_may_be_in_seconds() -> None:
    in_points = mfx.analyze(X, fit=(20, 100)).h()
    assert mfx.analyze(X, fit=("2s", "10s"), rate=10).h() == in_points
    assert mfx.analyze(X, fit=(pd.Timedelta(seconds=2), np.timedelta64(10, "s")), rate=10).h() == in_points


def test_a_period_is_dated_by_its_start() -> None:
    quarters = pd.Series(X[:100], pd.period_range("2001Q1", periods=100, freq="Q-MAR"))
    assert list(mfx.read(quarters).index[:2]) == [pd.Timestamp("2000-04-01"), pd.Timestamp("2000-07-01")]


def test_masks_in_a_list_are_kept() -> None:
    spoilt = np.ma.masked_array(np.r_[X, 7.0], np.arange(1501) == 1500)
    assert mfx.analyze([spoilt, np.r_[Y, 0]]).h() == mfx.analyze(X, Y).h()
    assert mfx.each([spoilt, np.r_[Y, 0]]).table["points"].tolist() == [1500, 1501]


def test_a_failed_series_has_nan_and_its_reason() -> None:
    result = mfx.each([X, X[:3], np.ones(500)], method="dfa")
    for again in (result, pickle.loads(pickle.dumps(result))):
        for h in (again.table["h"].to_numpy(), again.h(), again.h(-2)):
            assert np.isnan(h).tolist() == [False, True, True]
        assert "3 points" in again.table["failure"][1]
    assert result.h()[0] == mfx.analyze(X, method="dfa").h()


def test_repeated_options_give_each_record_its_own_result() -> None:
    records, scales = np.random.default_rng(3).normal(size=(40, 200)), [5, 10, 20]
    expected = [np.polyfit(np.log(scales), np.log(dfa(one, scales)), 1)[0] for one in records]
    assert [mfx.analyze(one, method="dfa", scales=scales, fit="all").h() for one in records] == pytest.approx(expected)
    with pytest.raises(ValueError):
        mfx.analyze(records[0, :4], method="dfa", scales=scales, fit="all")
    scales[0] = 4
    assert mfx.analyze(records[0], method="dfa", scales=scales, fit="all").scales[0] == 4


def test_a_list_of_images_says_how_it_was_read() -> None:
    images = list(np.random.default_rng(4).normal(size=(30, 64, 64)))
    with pytest.warns(mfx.MfxWarning, match=r"one volume of 30 x 64 x 64.*fields=True"):
        mfx.field(images, scales=[4, 5, 6, 7])
    with pytest.warns(mfx.MfxWarning, match=r"each of the 2 arrays .* many series.*fields=True"):
        mfx.each(images[:2], method="dfa")
    with pytest.raises(ValueError, match="differ in shape.*fields=True"):
        mfx.field([images[0], images[1][1:]])
    assert mfx.each(images[:3], fields=True).h() == pytest.approx([mfx.field(one).h() for one in images[:3]])


@pytest.mark.parametrize("step", ["60min", "1D"])
@pytest.mark.parametrize("zone", ["America/New_York", "Asia/Tokyo", "UTC"])
def test_a_local_midnight_cuts_where_pandas_does(step: str, zone: str) -> None:
    series = pd.Series(X[:60], pd.date_range("2020-01-01", periods=60, freq=step, tz=zone))
    first, last = pd.Timestamp("2020-01-02", tz=zone), pd.Timestamp("2020-01-03", tz=zone)
    assert mfx.read(series, from_=first, to=last).iloc[:, 0].tolist() == series[first:last].tolist()
