"""Draws `docs/figures/`. `python -m manual.figures NAME...` draws only the figures named."""

import sys
from pathlib import Path

from manual.figures import differential, lines, plant, sequences, stages
from manual.figures.drawing import save

FOLDER = Path(__file__).parents[2] / "docs/figures"
FIGURES = {
    draw.__name__.replace("_", "-"): draw
    for module in (stages, plant, lines, differential, sequences)
    for draw in module.FIGURES
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - FIGURES.keys():
        sys.exit(f"no figure is called {', '.join(sorted(unknown))}; there are {', '.join(FIGURES)}")
    for name in sys.argv[1:] or FIGURES:
        save(FIGURES[name], FOLDER / f"{name}.svg")
