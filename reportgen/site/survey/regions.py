"""Which part of the UK a place on land is in. At sea the lines only have to pass between the coasts."""

from reportgen.annexes.uk.territory import in_uk


def in_northern_ireland(latitude: float, longitude: float) -> bool:
    on_kintyre = latitude > 55.26 and longitude > -6
    return 54 < latitude < 55.35 and longitude < -5.4 and not on_kintyre and in_uk(latitude, longitude)


def in_great_britain(latitude: float, longitude: float) -> bool:
    """With its islands, but not the Isle of Man or the Channel Islands: what Ordnance Survey maps."""
    on_man = 54 < latitude < 54.45 and -4.9 < longitude < -4.25
    return (
        latitude > 49.8 and not on_man and in_uk(latitude, longitude) and not in_northern_ireland(latitude, longitude)
    )
