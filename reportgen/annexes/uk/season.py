"""The season factor of Table NA.2."""

from reportgen.study.schema.works import Works, months_from, months_touched

# Table NA.2, by the period's length in months and then by its first month. Two secondary sources agree on the periods
# of six months; the others rest on one.
SEASON_FACTORS = {
    1: dict(enumerate((0.98, 0.83, 0.82, 0.75, 0.69, 0.66, 0.62, 0.71, 0.82, 0.82, 0.88, 0.94), 1)),
    2: dict(enumerate((0.98, 0.86, 0.83, 0.75, 0.71, 0.67, 0.71, 0.82, 0.85, 0.89, 0.95, 1.00), 1)),
    4: dict(enumerate((0.98, 0.87, 0.83, 0.76, 0.73, 0.87, 0.90, 0.90, 0.96, 1.00, 1.00, 1.00), 1)),
    6: {4: 0.84, 10: 1.00},
}


def tabulated_season_factor(works: Works | None) -> float:
    """The least value of any period that holds every month that the works touch, and otherwise 1."""
    months = set(months_touched(works))
    return min(
        (
            factor
            for length, factors in SEASON_FACTORS.items()
            for first, factor in factors.items()
            if months <= set(months_from(first, length))
        ),
        default=1.0,
    )
