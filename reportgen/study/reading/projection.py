"""Whether a grid's coordinate system has its distances in metres on the ground."""

import re

from reportgen.errors import BadValue

_WORLD_MAP = re.compile(
    r"(?<!transverse )(?<!oblique )mercator|equirectangular|plate carree|cylindrical|sinusoidal|mollweide|robinson"
    r"|eckert|winkel|equal earth|natural earth|gall|van der grinten|homolosine|behrmann"
)
REPROJECT = "Project it to a national grid or to UTM, in metres, for example with gdalwarp -t_srs EPSG:27700."


def check_projection(system: str) -> None:
    """Refuse a coordinate system whose distances are not metres on the ground. `system` is a .prj file's text."""
    text = re.sub(r"[\s_]+", " ", system.lower()).strip()
    if re.match(r'(compd cs\["[^"]*", ?|compoundcrs\["[^"]*", ?)?geo[gd](cs|crs)|projection geographic', text):
        raise BadValue("The grid is in degrees of latitude and longitude.", REPROJECT)
    if unit := re.search(r'(?:unit\["[^"]*?|units )(foot|feet|yard|link|chain|kilomet(?:re|er))', text):
        raise BadValue(f"The grid's unit is the {unit[1].replace('feet', 'foot')}, not the metre.", REPROJECT)
    method = re.search(r'method\["([^"]*)|projection\["([^"]*)|^projection (\w+)', text)
    if method and _WORLD_MAP.search(method[method.lastindex or 0]):
        raise BadValue("The grid is in a world map projection, which stretches distances and so slopes.", REPROJECT)
