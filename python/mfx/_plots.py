"""Draws with Matplotlib the plots that Java describes."""

from __future__ import annotations

from typing import Any

import numpy as np

try:
    import matplotlib.pyplot as plt
except ImportError:
    raise ImportError("plot() needs Matplotlib: pip install matplotlib. save_figures() works without it.") from None

_MAIN = 4


def _plain(text: str) -> str:
    """Keeps Matplotlib from reading a name as a formula, or hiding it from the legend."""
    return ("\u200b" if text.startswith("_") else "") + text.replace("$", r"\$")


def _curves(ax: Any, plot: dict[str, Any]) -> None:
    keys: dict[str, list[Any]] = {}
    for trace in plot["traces"]:
        x = np.array(trace["x"], "datetime64[ms]" if plot["xAxis"] == "dates" else float)
        style = {"color": f"#{trace['colour']:06x}", "label": _plain(trace["label"])}
        if trace["opacity"]:
            drawn = ax.fill(x, trace["y"], alpha=trace["opacity"] / 255, linewidth=0, **style)
        else:
            stroke = trace.get("stroke", {"width": 0, "dashes": []})
            dashes = (0, [length / stroke["width"] for length in stroke["dashes"]]) if stroke["dashes"] else "-"
            marker = "os^Dv"[trace["marker"]] if trace["marker"] >= 0 else None
            line = dashes if stroke["width"] else "none"
            drawn = ax.plot(x, trace["y"], linestyle=line, linewidth=0.6 * stroke["width"], marker=marker, ms=4, **style)
        keys.setdefault(style["label"], drawn)
    ax.set(xlabel=_plain(plot["xLabel"]), ylabel=_plain(plot["yLabel"]))
    ax.set(**{f"{axis}scale": "log" for axis in "xy" if plot[f"{axis}Axis"] == "log"})
    if plot["xNames"]:
        ax.set_xticks(range(1, len(plot["xNames"]) + 1), map(_plain, plot["xNames"]))
    ax.legend([drawn[0] for drawn in keys.values()], list(keys), fontsize="small")


def _picture(ax: Any, picture: dict[str, Any]) -> None:
    colours = {"cmap": "RdBu_r", "vmin": -1, "vmax": 1} if picture["signed"] else {}
    image = ax.imshow(np.array(picture["cells"], float), aspect="auto" if picture["axes"] else "equal", **colours)
    for axis, labels in ((ax.xaxis, picture["columnLabels"]), (ax.yaxis, picture["rowLabels"])):
        step = 1 + len(labels) // 12
        axis.set_ticks(range(0, len(labels), step), [_plain(label) for label in labels[::step]])
    ax.tick_params("x", rotation=90)
    ax.set(**dict(zip(("xlabel", "ylabel"), picture["axes"])))
    ax.figure.colorbar(image, ax=ax)


def figure(plots: dict[str, Any], name: str | None, ax: Any) -> Any:
    """Draws one plot or, with no name and no axes, the main ones."""
    if name is not None and name not in plots:
        raise ValueError(f"There is no plot {name!r}. Give one of: {', '.join(plots)}.")
    main = [*list(plots)[:1], *(one for one in ("h", "spectrum", "rho") if one in plots), *plots]
    names = [name] if name else list(dict.fromkeys(main))[:1 if ax else _MAIN]
    if ax is None:
        rows, columns = (len(names) + 1) // 2, min(2, len(names))
        made = plt.figure(figsize=(5 * columns, 3.8 * rows), layout="constrained")
        axes = [made.add_subplot(rows, columns, i + 1) for i in range(len(names))]
    else:
        axes = [ax]
    for one, panel in zip(names, axes):
        (_curves if "traces" in plots[one] else _picture)(panel, plots[one])
        panel.set_title(_plain(plots[one]["title"]))
    return axes[0].figure
