"""The six factors that the annex gives only as charts. These are an approximation to them."""

from dataclasses import dataclass

from reportgen.wind.profile import COUNTRY_Z0, SEA_Z0, URBAN_Z0
from reportgen.wind.uk_na import equations as eq
from reportgen.working import Value, Working

# Within the charts, three rounds and the printed step give ln m_0 to ten figures.
_NEWTON_ROUNDS = 3


@dataclass(frozen=True)
class Chart:
    symbol: str
    description: str
    figure: str
    # True if it is read by the distance into the town, and not by that to the sea.
    of_town: bool


# By the factor's key in a study and in the JSON.
CHARTS = {
    "c_e": Chart("c_e", "Exposure factor", "Figure NA.7", False),
    "c_e_T": Chart("c_e,T", "Exposure correction for town", "Figure NA.8", True),
    "c_r": Chart("c_r", "Roughness factor", "Figure NA.3", False),
    "c_r_T": Chart("c_r,T", "Roughness correction for town", "Figure NA.4", True),
    "I_v_flat": Chart("I_v,flat", "Turbulence intensity over flat country", "Figure NA.5", False),
    "k_I_T": Chart("k_I,T", "Turbulence correction for town", "Figure NA.6", True),
}


@dataclass(frozen=True)
class ChartFactors:
    """Figures NA.3 to NA.8 in turn. The three corrections for town are 1 in country."""

    c_r: Value
    c_r_T: Value
    I_v_flat: Value
    k_I_T: Value
    c_e: Value
    c_e_T: Value


def charts_needed(z: float, c_o: float, X_c: float) -> list[str]:
    """The keys of the factors that enter q_p at `z` m above ground, `X_c` m into a town."""
    names = ("c_e", "c_e_T") if c_o == 1 or z <= eq.ROUTE_HEIGHT else ("c_r", "c_r_T", "I_v_flat", "k_I_T")
    return [name for name in names if X_c >= eq.NEAREST or not CHARTS[name].of_town]


def approximate_charts(w: Working, z: Value, X_s: Value, X_c: Value) -> ChartFactors:
    """The factors at heights `z` of 2 to 200 m above the zero plane, `X_s` from the sea and `X_c` into a town."""
    sea, S_s, G_s = _equilibrium(w.section("UK annex: sea in equilibrium", "s"), z, SEA_Z0)
    country, S_c, G_c = _equilibrium(w.section("UK annex: country in equilibrium", "c"), z, COUNTRY_Z0)
    coast = w.section("UK annex: fetch from the sea")
    F_s = _fetch_factor(coast, "s", coast(eq.chart_sea_distance, X_s), country, sea)
    town, S_t, G_t = _equilibrium(w.section("UK annex: town in equilibrium", "t"), z, URBAN_Z0)
    edge = w.section("UK annex: fetch into the town")
    F_t = _fetch_factor(edge, "t", edge(eq.chart_town_distance, X_c), town, country)

    w = w.section("UK annex: approximation to Figures NA.3 to NA.8")
    c_e, c_e_T = w(eq.exposure_factor, F_s, G_c, G_s), w(eq.town_exposure_factor, X_c, F_t, G_t, G_c)
    c_r, c_r_T = w(eq.roughness_factor, F_s, S_c, S_s), w(eq.town_roughness_factor, X_c, F_t, S_t, S_c)
    I_v_flat = w(eq.flat_intensity, c_e, c_r)
    k_I_T = w(eq.town_turbulence_factor, X_c, w(eq.country_gust_ratio, G_c, S_c), c_e_T, c_r_T)
    return ChartFactors(c_r, c_r_T, I_v_flat, k_I_T, c_e, c_e_T)


def _equilibrium(w: Working, z: Value, roughness: float) -> tuple[Value, Value, Value]:
    z_0 = w.given("z_0", roughness, "m", "Roughness length")
    u = w(eq.friction_velocity, z_0)
    y = w(eq.relative_depth, z, u)
    S = w(eq.mean_factor, u, z, z_0, y)
    return z_0, S, w(eq.gust_factor, S, w(eq.turbulence_velocity, u, z, z_0, y))


def _fetch_factor(w: Working, tag: str, X: Value, z_0: Value, upwind_z_0: Value) -> Value:
    def ratio(fetch: Value, subscript: str, description: str | None = None) -> Value:
        rounds = w.named(f"M_{subscript}").unprinted()
        M = rounds(eq.first_estimate, fetch, z_0)
        for _ in range(_NEWTON_ROUNDS):
            M = rounds(eq.better_estimate, M, fetch, z_0)
        M = w.named(f"M_{subscript}")(eq.log_m0, M, fetch, z_0)
        return w.named(f"K_{subscript}", description)(eq.fetch_ratio, upwind_z_0, z_0, M)

    here, far = ratio(X, tag), ratio(eq.FARTHEST_SEA, f"{tag},100", "The same ratio at 100 km")
    return w.named(f"F_{tag}")(eq.fetch_factor, here, far)
