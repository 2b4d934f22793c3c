"""The options of the offshore methods."""

from reportgen.study.fields import Section


class Offshore(Section):
    """Options of the offshore methods."""
