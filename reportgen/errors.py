"""The one family of refusals. Each message is written for the user; any other exception is a defect."""


class Refusal(Exception):
    """Something cannot be done, for each of `reasons`."""

    @property
    def reasons(self) -> tuple[str, ...]:
        return self.args

    def __str__(self) -> str:
        return "\n".join(self.reasons)


class BadValue(Refusal, ValueError):
    """An input that cannot be used: its `cause`, and its `remedy`. Whoever catches it may know where it stands."""

    def __init__(self, cause: str, remedy: str = "") -> None:
        super().__init__(cause, remedy)
        self.cause, self.remedy = cause, remedy

    @property
    def reasons(self) -> tuple[str, ...]:
        return (f"{self.cause} {self.remedy}".strip(),)
