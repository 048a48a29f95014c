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
from PIL import Image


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
    canvas, small = FigureCanvasAgg(figure), io.BytesIO()
    canvas.draw()  # savefig would draw twice: once more, unseen, for the layout
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    image.quantize(method=Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(small, "png")
    bundle = {"image/png": small.getvalue(), "text/plain": name}
    display(bundle, metadata={"image/png": {"alt": name.replace("_", " ")}}, raw=True)
    return small.getvalue()


def _text(value: Any, digits: int | str) -> str:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "–"
    if isinstance(value, float):
        return format(value, "z" + (digits if isinstance(digits, str) else f".{digits}f"))
    return str(value)
