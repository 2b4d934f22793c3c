"""Plots around the compass: the terrain upwind, and q_p by direction."""

import math
from collections.abc import Iterator

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon, Rectangle, Wedge
from matplotlib.ticker import MaxNLocator

from reportgen.analysis.results import DirectionResult, Results
from reportgen.report.plots.canvas import plot
from reportgen.study.schema.directions import Direction
from reportgen.text import kilopascals

_NEAREST, _FARTHEST = 10.0, 1e5
_RINGS = {100: "100 m", 1000: "1 km", 10_000: "10 km", 100_000: "100 km"}
# The greatest roughness length of each kind of ground, its name, and a colour that is also a distinct grey.
_GROUNDS = (
    (0.009, "Sea or smooth", "#e9f2fa"),
    (0.09, "Country", "#b5c99a"),
    (0.45, "Town", "#85776c"),
    (math.inf, "City or forest", "#453d38"),
)
_MAX_LABELLED = 16
_ON_WHITE = {"facecolor": "white", "edgecolor": "none", "pad": 0.8}


def _place(bearing: float, radius: float) -> tuple[float, float]:
    return radius * math.sin(math.radians(bearing)), radius * math.cos(math.radians(bearing))


def _beyond(bearing: float, radius: float) -> tuple[float, float]:
    """The middle of a label that stands clear of this radius. A label is wider than it is tall."""
    return _place(bearing, radius + 0.09 + 0.07 * abs(math.sin(math.radians(bearing))))


def _sector(direction: Direction, inner: float, outer: float) -> Wedge:
    middle, half = (0.0, 180.0) if direction.from_ == "all" else (90 - direction.from_, direction.width / 2)
    return Wedge((0, 0), outer, middle - half, middle + half, width=outer - inner if inner else None)


def _compass(figure: Figure, rings: dict[float, str], label_bearing: float) -> Axes:
    """A circle of radius 1 on the figure's left, with its bearings and labelled rings."""
    width, height = figure.get_size_inches()
    axes = figure.add_axes((0, 0, height / width, 1), xlim=(-1.26, 1.26), ylim=(-1.26, 1.26))
    axes.set_axis_off()
    circles = [Circle((0, 0), radius) for radius in (*rings, 1)]
    axes.add_collection(PatchCollection(circles, facecolors="none", edgecolors="#555555", linewidths=0.35, zorder=3))
    ticks = [(_place(bearing, 1), _place(bearing, 1.025)) for bearing in range(0, 360, 30)]
    axes.add_collection(LineCollection(ticks, colors="black", linewidths=0.5))
    for bearing in range(0, 360, 30):
        axes.text(*_beyond(bearing, 1), f"{bearing}°" if bearing else "N", ha="center", va="center")
    for radius, name in rings.items():
        axes.text(*_place(label_bearing, radius), name, ha="center", va="center", size=7, bbox=_ON_WHITE, zorder=4)
    return axes


def _key(axes: Axes, entries: list[tuple[str, str]]) -> None:
    handles = [Rectangle((0, 0), 1, 1, facecolor=colour, edgecolor="black", label=name) for name, colour in entries]
    axes.legend(handles=handles, loc="center left", bbox_to_anchor=(1.0, 0.5), frameon=False, handlelength=1.8)


def _radius_of(distance: float) -> float:
    """Logarithmic, but for the first few metres, so that the site is at the centre."""
    return min(math.log1p(distance / _NEAREST) / math.log1p(_FARTHEST / _NEAREST), 1.0)


def _kind_of(z0: float) -> int:
    return next(index for index, (most, _, _) in enumerate(_GROUNDS) if z0 <= most)


def _patches(result: DirectionResult) -> Iterator[tuple[int, Wedge]]:
    reached = 0.0
    for patch in result.profile.fetch:
        inner, reached = _radius_of(reached), math.inf if patch.length is None else reached + patch.length
        if _radius_of(reached) > inner:
            yield _kind_of(patch.z0), _sector(result.direction, inner, _radius_of(reached))


def has_varied_terrain(results: Results) -> bool:
    """Whether the fetch diagram says anything. One case for all directions would ring the site with its nearest sea."""
    if results.governing.direction.from_ == "all":
        return False
    return len({kind for result in results.directions for kind, _ in _patches(result)}) > 1


@plot(112, 68)
def fetch_diagram(figure: Figure, results: Results) -> None:
    """It ends at 100 km, so a sea that is "> 100 km" away is not drawn."""
    axes = _compass(figure, {_radius_of(distance): name for distance, name in _RINGS.items()}, 15)
    kinds, wedges = zip(*(each for result in results.directions for each in _patches(result)), strict=True)
    colours, edge = [_GROUNDS[kind][2] for kind in kinds], 0.4 if len(results.directions) <= 72 else 0
    axes.add_collection(PatchCollection(wedges, facecolors=colours, edgecolors="black", linewidths=edge))
    entries = [(_ground_name(kind, results), _GROUNDS[kind][2]) for kind in sorted(set(kinds))]
    _key(axes, [*entries, ("Not calculated", "white")] if results.uncovered else entries)


def _ground_name(kind: int, results: Results) -> str:
    lengths = [each.z0 for result in results.directions for each in result.profile.fetch if _kind_of(each.z0) == kind]
    span = dict.fromkeys(f"{length:.2g}" for length in (min(lengths), max(lengths)))
    return f"{_GROUNDS[kind][1]},\n{' to '.join(span)} m"


@plot(112, 68)
def pressure_rose(figure: Figure, results: Results) -> None:
    pressures = [each.q_p[results.reference_index] for each in results.directions]
    labelled = len(pressures) <= _MAX_LABELLED
    # Where each sector has its own figure, it needs room for that and no scale.
    whole, rings = 1.45 * max(pressures), {}
    if not labelled:
        ticks = MaxNLocator(5, steps=[1, 2, 2.5, 4, 5, 10]).tick_values(0, max(pressures) / 1000)
        whole = 1000 * ticks[-1]
        rings = {1000 * tick / whole: f"{tick:g}" for tick in ticks[1:]}
    axes = _compass(figure, rings, 15)
    wedges = [_sector(each.direction, 0, q_p / whole) for each, q_p in zip(results.directions, pressures, strict=True)]
    colours = ["#6b7f93" if each is results.governing else "#dde4ea" for each in results.directions]
    edge = "black" if len(pressures) <= 72 else "face"
    axes.add_collection(PatchCollection(wedges, facecolors=colours, edgecolors=edge, linewidths=0.5))
    for result, q_p in zip(results.directions, pressures, strict=True) if labelled else ():
        bearing = 0.0 if result.direction.from_ == "all" else result.direction.from_
        axes.text(*_beyond(bearing, max(q_p / whole, 0.45)), kilopascals(q_p), ha="center", va="center", size=8)
    entries = [("Governing", "#6b7f93"), *([("Other directions", "#dde4ea")] if len(pressures) > 1 else [])]
    if (orientation := results.study.building.orientation) is not None:
        corners = [_place(orientation + 45 + 90 * turn, 0.11) for turn in range(4)]
        axes.add_patch(Polygon(corners, facecolor="black", edgecolor="white", zorder=5))
        entries.append(("The building", "black"))
    _key(axes, entries)
