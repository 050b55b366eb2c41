"""The Matplotlib figures, also in a notebook."""

import itertools
import warnings

import matplotlib.pyplot as plt
import pandas as pd
import pytest

import mfx
from common import ROOT, X, Y, library

pytestmark = pytest.mark.filterwarnings("ignore::mfx.MfxWarning")


@pytest.mark.parametrize("scales", [None, (10, 60), (16, 30)])
def test_the_labels_of_the_scales_do_not_overlap(scales: tuple[int, int] | None) -> None:
    figure = mfx.analyze(X, Y, scales=scales, fit="all").plot()
    figure.canvas.draw()
    panel = figure.axes[0]
    low, high = panel.get_xlim()
    labels = [one for one in panel.get_xticklabels(which="both") if one.get_text() and low <= one.get_position()[0] <= high]
    boxes = [one.get_window_extent() for one in labels]
    assert len(boxes) > 1 and not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    assert panel.get_legend().get_texts()[0].get_text().startswith(r"F$_\mathrm{xx}$")


def test_results_share_axes() -> None:
    _, ax = plt.subplots()
    mfx.analyze(X, method="dfa").plot("spectrum", ax=ax, label="DJIA")
    mfx.analyze(Y, method="dfa").plot("spectrum", ax=ax, label="NASDAQ", lw=3)
    mfx.analyze(X + Y, method="dfa").plot("spectrum", ax=ax, label="both", c="red")
    assert [one.get_text() for one in ax.get_legend().get_texts()] == ["DJIA", "NASDAQ", "both"]
    assert len({line.get_color() for line in ax.lines}) == 3
    assert ax.lines[1].get_linewidth() == 3 and ax.lines[2].get_color() == "red"


def test_a_chinese_name_is_drawn_with_a_font_that_has_it() -> None:
    figure = mfx.analyze(pd.Series(X, name="上海"), Y, method="dfa").plot("fluctuation")
    assert figure.axes[0].get_legend().get_texts()[0].get_text() == "Fₓₓ, 上海"
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        figure.canvas.draw()


def test_a_notebook_shows_each_figure_once_and_no_warning() -> None:
    formats, client = library("nbformat"), library("nbclient")
    notebook = formats.read(ROOT / "examples/python/stocks.ipynb", 4)
    cells = ["moving.plot()", "kept = moving.plot()", "kept", "import matplotlib.pyplot as plt\nresult.plot('h', ax=plt.gca())"]
    notebook.cells += map(formats.v4.new_code_cell, cells)
    client.NotebookClient(notebook).execute()
    outputs = [cell.get("outputs", []) for cell in notebook.cells]
    assert [one["text"] for cell in outputs for one in cell if one.get("name") == "stderr"] == []
    assert [sum("image/png" in one.get("data", {}) for one in cell) for cell in outputs[-4:]] == [1, 1, 1, 1]
