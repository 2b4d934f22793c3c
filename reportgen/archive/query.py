"""A search of the archive from what someone typed, at the command line or in a browser."""

from reportgen.archive.index import Query
from reportgen.errors import BadValue
from reportgen.study.schema.fields import one_of, read_distance
from reportgen.study.values.dates import read_date


def typed_query(
    words: str = "",
    client: str = "",
    signer: str = "",
    method: str = "",
    since: str = "",
    until: str = "",
    near: str = "",
    within: str = "",
    current: bool = False,
    limit: int | None = None,
) -> Query:
    """Raises BadValue."""
    if within and not near:
        raise BadValue("'within' is a distance from a point.", "Give the point too, as 'near'.")
    return Query(
        words,
        client,
        signer,
        _method(method) if method else "",
        since=read_date(since) if since else None,
        until=read_date(until) if until else None,
        near=_point(near) if near else None,
        within=read_distance(within) if within else Query.within,
        current_only=current,
        limit=limit,
    )


def _method(typed: str) -> str:
    from reportgen.methods import method_names

    return str(one_of(*method_names()).reader(typed))


def _point(typed: str) -> tuple[float, float]:
    from reportgen.site.survey.location import read_location

    location = read_location(typed)
    return location.latitude, location.longitude
