"""Arrays with a chosen axis, and those of xarray and MNE. Expected numbers come from the definition of DFA."""

import pickle
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import mfx
from common import exponent, library

pytestmark = pytest.mark.filterwarnings("ignore::mfx.MfxWarning")
SCALES = [4, 8, 16, 32]
DFA: dict[str, Any] = {"method": "dfa", "scales": SCALES, "fit": "all"}
CUBE = np.random.default_rng(5).normal(size=(128, 3, 4))
MAP = np.apply_along_axis(exponent, 0, CUBE, SCALES)


@pytest.mark.parametrize("rows", [1, 100, 400])
def test_the_axis_decides_and_not_the_shape(rows: int) -> None:
    records = np.random.default_rng(rows).normal(size=(rows, 128))
    expected = np.array([exponent(one, SCALES) for one in records])
    for data, axis in ((records, -1), (records.T, 0), (list(records), 1), (pd.DataFrame(records), 1)):
        assert mfx.each(data, axis=axis, **DFA).h() == pytest.approx(expected)


def test_h_has_the_shape_of_the_other_axes() -> None:
    result = mfx.each(np.moveaxis(CUBE, 0, 1), axis=1, **DFA)
    assert result.h() == pytest.approx(MAP)
    assert pickle.loads(pickle.dumps(result)).h(-3) == pytest.approx(np.apply_along_axis(exponent, 0, CUBE, SCALES, -3))
    assert mfx.each(CUBE[:, 0, 0], axis=0, **DFA).h() == pytest.approx(MAP[0, 0])
    assert mfx.each([CUBE[:, 0, 0], CUBE[1:, 0, 1]], axis=-1, **DFA).h()[0] == pytest.approx(MAP[0, 0])
    with pytest.raises(ValueError, match="out of bounds"):
        mfx.each(CUBE, axis=3)


def test_the_rows_of_an_array_may_be_grouped() -> None:
    result = mfx.each(CUBE.reshape(128, 12).T, axis=1, groups=["a"] * 5 + ["b"] * 7, **DFA)
    assert result.table["group"].tolist() == ["a"] * 5 + ["b"] * 7 and len(result.tables["comparisons"])


def grid() -> Any:
    coords = {"time": pd.date_range("2000", periods=128), "lat": ("lat", [30.0, 20.0, 10.0], {"units": "degrees_north"})}
    array = library("xarray").DataArray(CUBE.copy(), {**coords, "lon": [0, 2, 4, 6]}, ("time", "lat", "lon"), "sst")
    array[:, 1, 2] = np.nan
    return array


def test_a_grid_becomes_a_map(tmp_path: Path) -> None:
    array = grid()
    expected = np.where(np.isnan(array[0]), np.nan, MAP)
    h = mfx.each(array.transpose("lat", "time", "lon"), **DFA).to_xarray()["h"]
    assert h.dims == ("lat", "lon") and h["lat"].identical(array["lat"]) and h["lon"].identical(array["lon"])
    assert h.to_numpy() == pytest.approx(expected, nan_ok=True)
    assert h.plot().axes.get_ylabel().startswith("lat")
    mfx.each(array, **DFA).to_xarray().to_netcdf(tmp_path / "h.nc", engine="scipy")
    array.to_netcdf(tmp_path / "sst.nc", engine="scipy")
    from_file = mfx.each(tmp_path / "sst.nc", **DFA).to_xarray()["h"]
    assert from_file.sel(lat=h["lat"], lon=h["lon"]).to_numpy() == pytest.approx(expected, nan_ok=True)


def test_the_axis_of_time_is_found_or_asked_for() -> None:
    array = grid().fillna(0.5)
    assert mfx.each(array.rename(time="day"), **DFA).h()[0] == pytest.approx(MAP[0])
    unnamed = array.drop_vars("time").rename(time="depth")
    assert mfx.each(unnamed, along="depth", **DFA).h()[0] == pytest.approx(MAP[0])
    with pytest.raises(ValueError, match="along="):
        mfx.each(unnamed)
    assert mfx.analyze(array[:, 0, 1], **DFA).to_xarray()["h"].sel(q=2) == pytest.approx(MAP[0, 1])


def test_a_model_calendar_counts_as_even_steps() -> None:
    library("cftime")
    array = grid().assign_coords(time=library("xarray").date_range("2000", periods=128, calendar="360_day", use_cftime=True))
    assert mfx.each(array, **DFA).h()[0] == pytest.approx(MAP[0])
    assert mfx.analyze(array[:, 0, 0], **DFA).h() == pytest.approx(MAP[0, 0])


def test_mne_brings_its_channels_and_its_rate() -> None:
    mne = library("mne")
    info = mne.create_info(["Fz", "Cz", "Pz", "Oz"], 4.0, "eeg")
    raw = mne.io.RawArray(1e-5 * CUBE[:, 0].T, info, verbose=False)
    in_seconds = {**DFA, "fit": ("1s", "8s")}
    h = mfx.each(raw, **in_seconds).to_xarray()["h"]
    assert h["channel"].to_numpy().tolist() == raw.ch_names and h.to_numpy() == pytest.approx(MAP[0])
    assert mfx.analyze(raw, x="Pz", **in_seconds).h() == pytest.approx(MAP[0, 2])
    epochs = mne.EpochsArray(1e-5 * CUBE.transpose(1, 2, 0), info, verbose=False)
    assert mfx.each(epochs, **in_seconds).h() == pytest.approx(MAP)
    assert mfx.each(epochs, pool="epoch", **in_seconds).h().shape == (4,)
    grouped = mfx.each([raw, raw, raw, raw], groups=["a", "a", "b", "b"], **DFA)
    assert grouped.table["group"].tolist() == ["a"] * 8 + ["b"] * 8
    raw.set_annotations(mne.Annotations([16], [4], ["BAD_blink"]))
    assert mfx.each(raw, **DFA).table["points"].tolist() == [112] * 4


def test_the_manuals_envelope_runs_as_written() -> None:
    mne = library("mne")
    manual = (Path(__file__).parents[2] / "docs/python.md").read_text("utf-8")
    code = next(block for block in manual.split("```") if "apply_hilbert" in block).removeprefix("python")
    noise = np.random.default_rng(6).normal(size=(2, 60_000))
    scope = {"mfx": mfx, "raw": mne.io.RawArray(noise, mne.create_info(["O1", "O2"], 100.0, "eeg"), verbose=False)}
    exec(code, scope)
    # The envelope of filtered white noise has no memory beyond the filter's length.
    assert scope["result"].h() == pytest.approx([0.5, 0.5], abs=0.12)


def test_chosen_columns_keep_their_own_labels() -> None:
    array = library("xarray").DataArray(CUBE[:, 0], dims=("time", "site"), coords={"site": list("abcd")})
    found = mfx.each(array, columns=[4, 1, 2, 3], **DFA).to_xarray()["h"]
    assert found.sel(site=list("abcd")).values == pytest.approx(MAP[0])


def test_columns_choose_among_the_variables_of_a_dataset() -> None:
    dims = ("time", "lat", "lon")
    dataset = library("xarray").Dataset({"a": (dims, CUBE.cumsum(0)), "b": (dims, CUBE)})
    assert mfx.each(dataset, columns="b", **DFA).h() == pytest.approx(MAP)


def test_a_stacked_dimension_can_be_unstacked() -> None:
    array = library("xarray").DataArray(CUBE, dims=("time", "lat", "lon"), coords={"lat": [1, 2, 3], "lon": [4, 5, 6, 7]})
    result = pickle.loads(pickle.dumps(mfx.each(array.stack(cell=("lat", "lon")), **DFA)))
    assert result.to_xarray()["h"].unstack().transpose("lat", "lon").values == pytest.approx(MAP)


@pytest.mark.parametrize("dim", ["h", "level"])
def test_a_coordinate_does_not_hide_the_exponents(dim: str) -> None:
    array = library("xarray").DataArray(CUBE, dims=("time", dim, "lon"), coords={"h": (dim, [10, 20, 30])})
    with pytest.warns(mfx.MfxWarning, match="'h_'"):
        assert mfx.each(array, **DFA).to_xarray()["h_"].values == pytest.approx(MAP)


def test_errors_name_their_real_cause() -> None:
    with pytest.raises(ValueError, match="on one axis"):
        mfx.each(CUBE, axis=0, groups=list("ab" * 6))
    with pytest.raises(ValueError, match="single series"):
        mfx.each(CUBE, axis=0, against=CUBE[:, 0])
    with pytest.raises(AttributeError, match="in the other tables"):
        mfx.each(CUBE, axis=0, **DFA).tests
