"""Who signs, and in what order."""

from typing import Literal

Role = Literal["originator", "checker", "approver"]
ROLES: tuple[Role, ...] = ("originator", "checker", "approver")
