"""Notebook output that is the same on every machine, so that strict nbval can compare it."""

import io
import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from IPython.display import display
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from numpy.typing import NDArray
from PIL import Image

_EXACT_COLOURS = 48


def say(text: str) -> None:
    """Show a paragraph of Markdown: the way for computed numbers to enter the prose."""
    display({"text/markdown": text, "text/plain": text}, raw=True)


def show(table: Any, digits: int | str | Mapping[str, int | str] = 2) -> None:
    """Show a whole table, rounded. `digits` is a count of decimals or a format such as `.3g`.

    A mapping gives them by column; other columns get two decimals.
    """
    frame = pd.DataFrame(table).astype(object)
    for index, column in enumerate(frame.columns):
        wanted = digits.get(column, 2) if isinstance(digits, Mapping) else digits
        frame.iloc[:, index] = [_text(value, wanted) for value in frame.iloc[:, index]]
    with pd.option_context("display.max_colwidth", None):
        display(
            {
                "text/html": frame.to_html(border=0),
                "text/plain": frame.to_csv(sep="|", lineterminator="\n"),
            },
            raw=True,
        )


def show_figure(name: str, figure: Figure) -> bytes:
    """Show the figure, and return it as a PNG of 256 colours: a third of the size."""
    own_canvas, png = figure.canvas, io.BytesIO()
    canvas = FigureCanvasAgg(figure)
    canvas.draw()  # savefig would draw twice: once more, unseen, for the layout
    figure.set_canvas(own_canvas)  # a pyplot figure stays tied to its window
    _with_palette(np.asarray(canvas.buffer_rgba())).save(png, "png")
    bundle = {"image/png": png.getvalue(), "text/plain": name}
    display(bundle, metadata={"image/png": {"alt": name.replace("_", " ")}}, raw=True)
    return png.getvalue()


def _with_palette(rgba: NDArray[np.uint8]) -> Image.Image:
    """(height, width, 4) pixels in 256 colours.

    The commonest stay exact, or one series' pale band could take another's hue. The rest of the
    palette is spread over the smoothed edges.
    """
    pixels = rgba.view(np.uint32)[..., 0]
    packed, counts = np.unique(pixels, return_counts=True)
    colours = packed.view(np.uint8).reshape(-1, 4)[:, :3]
    exact = np.argsort(-counts, kind="stable")[:_EXACT_COLOURS]
    spread = Image.fromarray(colours[None]).quantize(256 - len(exact), Image.Quantize.MAXCOVERAGE)
    entries = np.asarray(spread)[0] + len(exact)
    entries[exact] = range(len(exact))
    image = Image.fromarray(entries[np.searchsorted(packed, pixels)])
    image.putpalette([*colours[exact].ravel().tolist(), *(spread.getpalette() or [])])
    return image


def _text(value: Any, digits: int | str) -> str:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "–"
    if isinstance(value, float):
        return format(value, "z" + (digits if isinstance(digits, str) else f".{digits}f"))
    return str(value)
