"""The Divisor from the implicit equation of step (b), as a cross-check on the cubic."""

import numpy as np

from reportgen.working import Value


def implicit_divisor(log_fetch: Value) -> Value:
    """0.42 + ln m_0, where m_0 (ln m_0 - 1) = 0.32 X/z_0 and `log_fetch` is ln(X/z_0)."""
    # With ln m_0 = 1 + e^s the equation is e^s + s = y, on which Newton's method converges from any start.
    y = log_fetch + np.log(0.32) - 1
    s = np.log(np.maximum(y, 1))
    for _ in range(8):
        s = s - (np.exp(s) + s - y) / (np.exp(s) + 1)
    return 1.42 + np.exp(s)
