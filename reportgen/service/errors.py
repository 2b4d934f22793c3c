"""The ways in which the service refuses. Each reason is written for the user."""


class Refusal(Exception):
    status = 422
    title = "That cannot be done"

    def __init__(self, *reasons: str) -> None:
        super().__init__(*reasons)
        self.reasons = reasons

    def __str__(self) -> str:
        return "\n".join(self.reasons)


class NotLoggedIn(Refusal):
    status, title = 401, "Log in first"


class Forbidden(Refusal):
    status, title = 403, "That is not yours to do"


class WrongSecret(Forbidden):
    """A wrong password or passphrase, which counts against the limit on tries."""


class NotFound(Refusal):
    status, title = 404, "Not found"


class Conflict(Refusal):
    status, title = 409, "That cannot be done now"


class TooLarge(Refusal):
    status, title = 413, "Too large"


class TooManyTries(Refusal):
    status, title = 429, "Too many tries"


class Busy(Refusal):
    status, title = 503, "The service is busy"
