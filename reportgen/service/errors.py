"""The ways in which the service refuses. Each reason is written for the user."""

from reportgen.errors import Refusal


class RequestRefused(Refusal):
    """Its reply has this `status` and `title`."""

    status = 422
    title = "That cannot be done"


class NotLoggedIn(RequestRefused):
    status, title = 401, "Log in first"


class Forbidden(RequestRefused):
    status, title = 403, "That is not yours to do"


class StaleToken(Forbidden):
    """The request's CSRF token is not that of the session, as after a new login in another tab."""


class WrongSecret(Forbidden):
    """A wrong password or passphrase, which counts against the limit on tries."""


class NotFound(RequestRefused):
    status, title = 404, "Not found"


class Conflict(RequestRefused):
    status, title = 409, "That cannot be done now"


class TooLarge(RequestRefused):
    status, title = 413, "Too large"


class TooManyTries(RequestRefused):
    status, title = 429, "Too many tries"


class Busy(RequestRefused):
    status, title = 503, "The service is busy"
