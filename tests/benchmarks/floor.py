"""Draws a report's charts and typesets its pages with matplotlib and WeasyPrint alone, from what was saved of it."""

import gc
import io
import pickle
import sys
from pathlib import Path

import matplotlib
from matplotlib import font_manager
from weasyprint import HTML
from weasyprint.text.fonts import FontConfiguration

folder = Path(sys.argv[1])
settings, figures = pickle.loads((folder / "charts.pickle").read_bytes())
font_manager.fontManager.addfont(folder / "Roboto-Regular.ttf")
matplotlib.rcParams.update(settings)
for figure in figures:
    pickle.loads(figure).savefig(io.StringIO(), format="svg", dpi=150)
gc.disable()
HTML(folder / "report.html").write_pdf(font_config=FontConfiguration())
