"""`data get`: finds what is missing or out of date, states the sizes, then downloads and takes in each file."""

import errno

from reportgen.errors import BadValue, Refusal
from reportgen.site.data import archives, postcodes, store
from reportgen.site.data.adding import install
from reportgen.site.data.download import BY_HAND, NotOffered, Offer, Progress, download, find_offer
from reportgen.site.data.products import NATIONAL, NATIONAL_PRODUCTS, POSTCODES, WATER, Product
from reportgen.site.survey.location import as_postcode, read_location
from reportgen.site.survey.os_water import squares_needed
from reportgen.site.survey.projection import Plane


def get_data(at: str | None, progress: Progress) -> None:
    """The national files and, for a location, its water. A file that fails does not stop the rest; the Refusal at
    the end gives every failure."""
    check_location(at)
    postcode = as_postcode(at) if at is not None else None
    with store.changing():
        failures: list[str] = []
        offers = _offers([(product, NATIONAL) for product in NATIONAL_PRODUCTS], progress, failures)
        # A postcode waits for the newest postcodes, since it may be new itself.
        waiting = postcode is not None and any(each.product is POSTCODES and not each.is_held for each in offers)
        if not waiting:
            offers += _water_offers(at, progress, failures)
        _state_sizes(offers, progress)
        if waiting:
            progress.say("The water's size follows once the postcode has been looked up.")
        _take(offers, progress, failures)
        if waiting and store.find(POSTCODES):
            offers = _water_offers(at, progress, failures)
            _state_sizes(offers, progress)
            _take(offers, progress, failures)
    if failures:
        raise Refusal(*failures)


def check_location(at: str | None) -> None:
    """Refuse what is plainly wrong before anything is downloaded. A postcode is not looked up."""
    if at is not None and (postcode := as_postcode(at)):
        postcodes.require_covered(postcode)
    elif at is not None:
        _squares(at)


def _squares(at: str) -> list[str]:
    location = read_location(at)
    squares = squares_needed(Plane(location.latitude, location.longitude))
    if not squares:
        raise BadValue(
            "Ordnance Survey's data covers Great Britain only, and that location is outside it.",
            "Check the location. A survey there needs no download: it uses the coastline and your own map files.",
        )
    return squares


def _water_offers(at: str | None, progress: Progress, failures: list[str]) -> list[Offer]:
    try:
        return _offers([(WATER, each) for each in (_squares(at) if at else ())], progress, failures)
    except BadValue as error:
        failures += error.reasons
        return []


def _offers(wanted: list[tuple[Product, str]], progress: Progress, failures: list[str]) -> list[Offer]:
    offers = []
    for count, (product, area) in enumerate(wanted):
        try:
            offers.append(find_offer(product, area, progress))
        except NotOffered as error:
            # The site's own square comes first. One beside it may be all sea.
            if product is WATER and count:
                progress.say(f"{product.title(area)} is not offered, so the coastline will serve there.")
            else:
                failures.append(f"{product.title(area)} was not found. {error.cause} {BY_HAND}")
    return offers


def _state_sizes(offers: list[Offer], progress: Progress) -> None:
    for offer in offers:
        size = f"{store.size_text(offer.size)} to download" if offer.size else "to download; its size is not stated"
        release = f", release {offer.release}" if offer.release else ""
        progress.say(f"{offer.title}{release}: {'already held' if offer.is_held else size}.")
    sizes = [offer.size or 0 for offer in offers if not offer.is_held]
    if len(sizes) > 1 and all(sizes):
        progress.say(f"In all, {store.size_text(sum(sizes))}.")


def _take(offers: list[Offer], progress: Progress, failures: list[str]) -> None:
    for offer in offers:
        try:
            if not offer.is_held:
                data = _download_and_install(offer, progress)
                progress.say(f"{data.source} is now held ({store.size_text(data.size)}).")
        except BadValue as error:
            failures += error.reasons
        except OSError as error:
            remedy = "Free some space" if error.errno in (errno.ENOSPC, errno.EFBIG) else "Put that right"
            failures.append(
                f"{offer.title} could not be written to {store.data_folder()}: {error.strerror}. {remedy} and run "
                "the command again, or name another folder with REPORTGEN_CACHE."
            )


def _download_and_install(offer: Offer, progress: Progress) -> store.DataSet:
    path = download(offer, progress)
    try:
        data = install(path, f"The download of {offer.title}", (offer.product, offer.area), offer.release)
    except archives.BadArchive:
        # Any other failure, such as a full disk, keeps the download for the next run.
        path.unlink()
        raise
    path.unlink()
    return data
