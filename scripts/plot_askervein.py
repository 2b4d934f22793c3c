"""Draw measured against calculated speed-up on Askervein, for docs/methods/real-ground.md.

Run from the checkout, with the measurements where the tests look for them: python -m scripts.plot_askervein
"""

import sys
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure

from tests.published.askervein import FOLDER, traverses

TARGET = Path(__file__).parents[1] / "docs" / "methods" / "real-ground-askervein.svg"
PANELS = {
    "A": ("Line A, across the top", "Distance from the top, towards the lee (m)"),
    "AA": ("Line AA, across the centre", "Distance from the centre, towards the lee (m)"),
    "B": ("Line B, along the crest", "Distance from the top (m)"),
    "mast": ("Mast on the top", "Height above ground (m)"),
}


def main() -> None:
    if not FOLDER.is_dir():
        sys.exit(f"The measurements are not in {FOLDER}.")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "askervein", "font.size": 9}):
        figure = Figure(figsize=(8, 5.6), layout="constrained")
        for axes, (line, (title, label)) in zip(figure.subplots(2, 2).flat, PANELS.items(), strict=True):
            place, measured, calculated = traverses()[line].T
            axes.plot(place, calculated, "k.-", linewidth=1, label="Calculated")
            axes.plot(place, measured, "ko", markerfacecolor="none", label="Measured")
            axes.set(title=title, xlabel=label, ylabel="Speed-up" if line == "mast" else "Speed-up at 10 m")
            axes.grid(color="0.88")
        figure.axes[0].legend()
        figure.savefig(TARGET, metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
