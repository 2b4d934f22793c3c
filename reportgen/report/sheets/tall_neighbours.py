"""The line on sheet 1 about tall neighbours. Their working is with the governing direction's."""

from collections.abc import Iterator

from reportgen.analysis.tall_neighbours import neighbours_of
from reportgen.report.appendix import Appendix, SummaryRow


def summary_rows(appendix: Appendix) -> Iterator[SummaryRow]:
    study = appendix.study
    pairs = list(zip(study.building.tall_neighbours, neighbours_of(study), strict=True))
    if not pairs:
        return
    typed, found = max(pairs, key=lambda pair: float(pair[1].z_n))
    if not found.z_n:
        yield SummaryRow("Tall neighbour", "Too low or too far away to count by EN 1991-1-4 A.4.", "No effect")
        return
    text = (
        f"{typed.height:g} m high and {typed.width:g} m wide, {typed.distance:g} m away"
        f"{f' (the worst of {len(pairs)})' if len(pairs) > 1 else ''}. "
        "By EN 1991-1-4 A.4, every height below z_n takes the wind at z_n."
    )
    yield SummaryRow("Tall neighbour", text, f"z_n = {float(found.z_n):.1f} m")
