"""Who signs, and in what order. The sheets have a box for each, so the roles are defined with what a PDF carries."""

from reportgen.embedded.roles import ROLES, Role

__all__ = ["ROLES", "Role"]
