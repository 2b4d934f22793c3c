"""The Irish National Annex. It is based on the UK's, whose factors, charts and tables stand in for its own."""

from dataclasses import replace

from reportgen.annexes.table import CodeRule, Confirmation, Table
from reportgen.annexes.uk import OWN_RULES, UkAnnex
from reportgen.annexes.uk.territory import in_uk

_LEAST_SPEED = 24.0
_RULES = (
    CodeRule(
        "ie-factors",
        "Irish NA to 4.2",
        "The altitude, direction and season factors are the UK annex's: (NA.2a), (NA.2b), and Tables NA.1 and NA.2.",
        Confirmation.ONE,
    ),
    CodeRule(
        "ie-peak-pressure",
        "Irish NA to 4.5",
        "The expressions for q_p are those of UK NA 2.17.",
        Confirmation.ONE,
    ),
    CodeRule(
        "ie-charts",
        "Irish NA to 4.3 to 4.5",
        "The charts of roughness, turbulence and exposure are the UK annex's Figures NA.3 to NA.8.",
        Confirmation.RECALLED,
    ),
    CodeRule("ie-air-density", "Irish NA to 4.5", "The air density is 1.226 kg/m³.", Confirmation.RECALLED),
)


def _taken_for_ireland(table: Table, confirmation: Confirmation) -> Table:
    """A UK table under an Irish name, so that confirming it against one annex does not confirm it for the other."""
    name = table.name.replace("uk-", "ie-", 1)
    return replace(table, name=name, clause=f"{table.clause}, taken for Ireland", confirmation=confirmation)


# One source gives Ireland the UK's roof tables. None was found for its walls and size factors.
_REPLACEMENTS = {
    default: _taken_for_ireland(table, Confirmation.RECALLED if default == "en-7.1" else Confirmation.ONE)
    for default, table in UkAnnex.replacements.items()
}
_SIZE_FACTORS = {zone: _taken_for_ireland(table, Confirmation.RECALLED) for zone, table in UkAnnex.size_factors.items()}


class IrishAnnex(UkAnnex):
    name = "ie"
    is_inferred = False
    title = "Irish National Annex"
    short_title = "Irish annex"
    code = "I.S. EN 1991-1-4 and its Irish annex"
    references = (
        "I.S. EN 1991-1-4:2005. Eurocode 1: Actions on structures. General actions. Wind actions.",
        "Irish National Annex to I.S. EN 1991-1-4 (Irish NA).",
        UkAnnex.references[-1],
    )
    assumed = (
        "The Irish annex to I.S. EN 1991-1-4 was not to hand. Its altitude, direction and season factors, its "
        "expressions for q_p and its roof tables are taken from the UK annex, as one secondary source has them. Its "
        "charts, its air density, its wall and size factors and its other choices are assumed to be the UK's too. "
        "So the references are to the UK annex's clauses."
    )
    method_title = "Irish National Annex (approximation to the UK annex's figures)"
    method_status = (
        "The code in force, as far as it follows the UK annex. Unless the engineer has read them, its factors come "
        "from an approximation to that annex's Figures NA.3 to NA.8."
    )
    cited_as = "Irish NA"
    territory = "the Republic of Ireland"
    map_figure = "the Irish NA's wind map"
    # The map was not to hand. Its least speed is recalled, and the UK's greatest only bounds a slip of units.
    map_speeds = (_LEAST_SPEED, UkAnnex.map_speeds[1])
    latitudes, longitudes = (51.2, 55.5), (-10.8, -5.9)
    altitudes = (-5.0, 1039.0)

    tables_name = "ie"
    replacements = _REPLACEMENTS
    size_factors = _SIZE_FACTORS
    direction_factors = _taken_for_ireland(UkAnnex.direction_factors, Confirmation.ONE)
    season_factors = _taken_for_ireland(UkAnnex.season_factors, Confirmation.ONE)
    rules = (*_RULES, *OWN_RULES)
    # What Ireland uses for vortex shedding was not found, so Annex E is not taken to be in force.
    annex_e_replaced_by = "the guidance that the Irish annex names"

    def covers(self, latitude: float, longitude: float) -> bool:
        (south, north), (west, east) = self.latitudes, self.longitudes
        return south <= latitude <= north and west <= longitude <= east and not in_uk(latitude, longitude)

    def estimated_map_speed(self, latitude: float, longitude: float) -> None:
        return None


ANNEX = IrishAnnex()
