"""Declare an equation once; then compute it, print it, substitute into it and write it as a spreadsheet formula."""

from reportgen.working.equation import Array, Value, equation
from reportgen.working.record import UNRECORDED, Note, Step, Working

__all__ = ["UNRECORDED", "Array", "Note", "Step", "Value", "Working", "equation"]
