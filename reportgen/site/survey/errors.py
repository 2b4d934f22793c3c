from reportgen.study.faults import BadValue


class SurveyError(BadValue):
    """A site that cannot be surveyed. The message gives the cause and the remedy."""

    def __init__(self, cause: str, remedy: str = "") -> None:
        super().__init__(cause, remedy)

    def __str__(self) -> str:
        return super().__str__().rstrip()
