"""How decisions and doubts reach the caller."""

import warnings
from collections.abc import Iterable


class PlanWarning(UserWarning):
    """Something to know about how a map was read or planned, such as that the start was moved."""


def warn(messages: Iterable[str]) -> None:
    """Warns at the line that called the public function that calls this."""
    for message in messages:
        warnings.warn(message, PlanWarning, stacklevel=3)
