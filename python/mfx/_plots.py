"""Draws with Matplotlib the plots that Java describes."""

from __future__ import annotations

import functools
import itertools
import re
import sys
from typing import Any

import numpy as np

try:
    import matplotlib.pyplot as plt
    from matplotlib import cbook, colors, dates, font_manager, lines, text, ticker
except ImportError:
    raise ImportError("plot() needs Matplotlib: pip install matplotlib. save_figures() works without it.") from None

_MOST_PANELS = 4
_SUBSCRIPT = re.compile(r"\b([hF])_(xx|xy|yy)\b")


def _label(words: str) -> str:
    """Returns a label for Matplotlib. It sets the subscripts of h and F, and escapes a name's $ and leading _."""
    plain = ("\u200b" if words.startswith("_") else "") + words.replace("$", r"\$")
    if max(words, default="") >= "\u0590":
        # A text with a formula cannot fall back on other fonts, which scripts from Hebrew onwards may need.
        return _SUBSCRIPT.sub(lambda found: found[1] + found[2].translate(str.maketrans("xy", "ₓᵧ")), plain)
    return _SUBSCRIPT.sub(r"\1$_\\mathrm{\2}$", plain)


def _colours(ax: Any, traces: list[dict[str, Any]]) -> dict[int, str]:
    """Returns the colour to draw for each of a plot's own, so that it differs from all that the axes already show."""
    taken = {colors.to_hex(line.get_color()) for line in ax.lines}
    own = {trace["colour"]: f"#{trace['colour']:06x}" for trace in traces}
    palette = [colors.to_hex(one) for name in ("tab10", "tab20b", "tab20c") for one in plt.get_cmap(name)(range(20))]
    # The palette's first colour is left out, because it is close to the first of mfx.
    free = [one for one in dict.fromkeys(palette) if one not in {*taken, *own.values(), palette[0]}]
    spare = itertools.cycle(free or palette)
    return {key: next(spare) if colour in taken else colour for key, colour in own.items()}


def _tick_logarithmically(axis: Any) -> None:
    """Labels a logarithmic axis with plain numbers, and sparsely enough that they do not overlap."""
    low, high = axis.get_view_interval()
    decades = abs(np.log10(high / low))
    if decades < 3:
        axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)) if decades > 0.7 else ticker.MaxNLocator(5))
    else:
        axis.set_major_locator(ticker.LogLocator())
    axis.set_major_formatter(ticker.FormatStrFormatter("%g"))
    axis.set_minor_formatter(ticker.NullFormatter())


def _curves(ax: Any, plot: dict[str, Any], label: str | None, style: dict[str, Any]) -> None:
    style = cbook.normalize_kwargs(style, lines.Line2D)
    palette = _colours(ax, plot["traces"])
    listed = set()
    for trace in plot["traces"]:
        x = np.array(trace["x"], "datetime64[ms]" if plot["xAxis"] == "dates" else float)
        name = _label(trace["label"])
        if label is not None:
            name = label if trace["label"] == plot["traces"][0]["label"] else f"{label}: {name}"
        colour = style.get("color", palette[trace["colour"]])
        own: dict[str, Any] = {"color": colour, "label": "_nolegend_" if name in listed else name}
        listed.add(name)
        if trace["opacity"]:
            ax.fill(x, trace["y"], alpha=trace["opacity"] / 255, linewidth=0, **own)
            continue
        stroke = trace.get("stroke") or {"width": 0, "dashes": []}
        dashes = (0, [length / stroke["width"] for length in stroke["dashes"]]) if stroke["dashes"] else "-"
        own.update(linestyle=dashes if stroke["width"] else "none", linewidth=0.6 * stroke["width"], markersize=4)
        ax.plot(x, trace["y"], **{**own, "marker": "os^Dv"[trace["marker"]] if trace["marker"] >= 0 else None, **style})
    ax.set(xlabel=_label(plot["xLabel"]), ylabel=_label(plot["yLabel"]))
    for letter, axis in (("x", ax.xaxis), ("y", ax.yaxis)):
        if plot[letter + "Axis"] == "log":
            ax.set(**{letter + "scale": "log"})
            _tick_logarithmically(axis)
        elif plot[letter + "Axis"] == "dates":
            axis.set_major_formatter(dates.ConciseDateFormatter(axis.get_major_locator()))
    if plot["xNames"]:
        ax.set_xticks(range(1, len(plot["xNames"]) + 1), [_label(name) for name in plot["xNames"]])
    ax.legend(fontsize="small")


def _picture(ax: Any, picture: dict[str, Any], label: str | None, style: dict[str, Any]) -> None:
    own: dict[str, Any] = {"aspect": "auto" if picture["axes"] else "equal"}
    scale = {"cmap": "RdBu_r", "vmin": -1, "vmax": 1} if picture["signed"] and "norm" not in style else {}
    image = ax.imshow(np.array(picture["cells"], float), **{**own, **scale, **style})
    if picture.get("marks"):
        rows, columns = np.transpose(picture["marks"])
        ax.scatter(columns, rows, s=9, color="black")
    for axis, labels in ((ax.xaxis, picture["columnLabels"]), (ax.yaxis, picture["rowLabels"])):
        step = 1 + len(labels) // 12
        axis.set_ticks(range(0, len(labels), step), [_label(one) for one in labels[::step]])
    ax.tick_params("x", rotation=90)
    ax.set(**dict(zip(("xlabel", "ylabel"), map(_label, picture["axes"]))))
    ax.figure.colorbar(image, ax=ax, label=label)


@functools.cache
def _characters(font: str) -> frozenset[int]:
    try:
        return frozenset(font_manager.get_font(font).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()


def _add_fallback_fonts(ax: Any) -> None:
    """Lets each text use a font of the system for the characters that its own lacks. If none has them, Matplotlib warns."""
    for one in ax.findobj(text.Text):
        missing = {ord(character) for character in one.get_text() if not character.isascii()}
        missing -= _characters(font_manager.findfont(one.get_fontproperties())) if missing else set()
        for font in font_manager.fontManager.ttflist if missing else ():
            # Matplotlib's font of last resort has a placeholder for every character.
            if missing and "Last Resort" not in font.name and missing & _characters(font.fname):
                one.set_fontfamily([*one.get_fontfamily(), font.name])
                missing -= _characters(font.fname)


def _show_once(shown: Any) -> None:
    """Shows a figure that is the value of a notebook's cell, and closes it, so that the cell's end does not show it again."""
    del shown._ipython_display_
    sys.modules["IPython.display"].display(shown)
    plt.close(shown)


def figure(plots: dict[str, Any], name: str | None, ax: Any, label: str | None, style: dict[str, Any]) -> Any:
    """Draws one plot or, with no name and no axes, the main ones."""
    if name is not None and name not in plots:
        raise ValueError(f"There is no plot {name!r}. Give one of: {', '.join(plots)}.")
    main = [*list(plots)[:1], *(one for one in ("h", "spectrum", "rho") if one in plots), *plots]
    names = [name] if name else list(dict.fromkeys(main))[:1 if ax else _MOST_PANELS]
    if ax is None:
        rows, columns = (len(names) + 1) // 2, min(2, len(names))
        made = plt.figure(figsize=(5 * columns, 3.8 * rows), layout="constrained")
        axes = [made.add_subplot(rows, columns, i + 1) for i in range(len(names))]
    else:
        axes = [ax]
    for one, panel in zip(names, axes):
        is_curves = "traces" in plots[one]
        # Among several panels, the keywords style the plots of the same sort as the first.
        own = style if is_curves == ("traces" in plots[names[0]]) else {}
        (_curves if is_curves else _picture)(panel, plots[one], label, own)
        panel.set_title(_label(plots[one]["title"]))
        _add_fallback_fonts(panel)
    drawn = axes[0].figure
    if "inline" in plt.get_backend() and "IPython.display" in sys.modules:
        drawn._ipython_display_ = functools.partial(_show_once, drawn)
    return drawn
